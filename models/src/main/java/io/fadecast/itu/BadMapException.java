package io.fadecast.itu;

import io.fadecast.input.BadInputException;

/** A map or table that the user supplied is damaged. Unlike a missing one, it ends the work. */
public final class BadMapException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public BadMapException(String message) {
    super(message);
  }

  public BadMapException(String message, Throwable cause) {
    super(message, cause);
  }
}
