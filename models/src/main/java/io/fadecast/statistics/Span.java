package io.fadecast.statistics;

/**
 * The time that a summary covers, from {@code startMs} up to {@code endMs}. Calendars are in UTC.
 *
 * @param window one of the constants here, or a rolling window's length such as 1h, 24h or 30d
 * @param period the month (2022-05), year (2022) or hour of the day (09); otherwise empty
 * @param closed whether the period or the input has ended, so that no later summary replaces it
 */
public record Span(String window, String period, long startMs, long endMs, boolean closed) {
  public static final String SINCE_START = "since_start";
  public static final String MONTH = "month";
  public static final String YEAR = "year";
  public static final String WORST_MONTH = "worst_month";
  public static final String HOUR_OF_DAY = "hour_of_day";

  static final long MINUTE_MS = 60_000;
  static final long HOUR_MS = 60 * MINUTE_MS;
  static final long DAY_MS = 24 * HOUR_MS;

  Span join(Span other) {
    return new Span(
        window,
        period,
        Math.min(startMs, other.startMs),
        Math.max(endMs, other.endMs),
        closed && other.closed);
  }
}
