package io.fadecast.wire;

/** Bytes that are not a record of the expected kind. The message says what is wrong with them. */
public final class WireException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Has no stack trace, so that a burst of garbage stays cheap. */
  WireException(String message) {
    super(message, null, false, false);
  }
}
