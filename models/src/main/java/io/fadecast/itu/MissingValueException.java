package io.fadecast.itu;

import io.fadecast.input.BadInputException;

/** A model lacks a value. The message names its key and where to get it. */
public final class MissingValueException extends BadInputException {
  private static final long serialVersionUID = 1L;

  MissingValueException(String key, String where) {
    super("needs " + key + " (" + where + ")");
  }
}
