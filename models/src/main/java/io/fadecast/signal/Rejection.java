package io.fadecast.signal;

import java.util.Locale;

/**
 * A sample or reading that was not used. It may be an earlier one than the one just offered.
 *
 * @param link the link's id; empty for another instrument's reading
 * @param source the file or partition that the caller named with the sample
 * @param position its line or offset there
 */
public record Rejection(
    Reason reason,
    String detail,
    String link,
    long timeMs,
    double valueDb,
    String source,
    long position) {

  /** The kinds of unusable input. */
  public enum Reason {
    NON_FINITE,
    OUT_OF_RANGE,
    DUPLICATE,
    LATE,
    WILD_STAMP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
