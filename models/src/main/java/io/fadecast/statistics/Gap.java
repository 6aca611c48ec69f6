package io.fadecast.statistics;

/** Lost steps, evenly spaced, of which the last lies one step before {@code endMs}. */
record Gap(long endMs, long steps, long stepMs) {
  static final Gap NONE = new Gap(0, 0, 1);

  /** The lost steps at or after a time. */
  long from(long timeMs) {
    return Math.max(0, Math.min(steps, Math.floorDiv(endMs - timeMs, stepMs)));
  }

  long between(long fromMs, long toMs) {
    return toMs > fromMs ? from(fromMs) - from(toMs) : 0;
  }

  /** The lost steps of an interval, as packed counts. */
  byte[] counts(long fromMs, long toMs) {
    return Packed.of(Cell.MISSING, between(fromMs, toMs));
  }
}
