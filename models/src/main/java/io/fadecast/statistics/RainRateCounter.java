package io.fadecast.statistics;

import io.fadecast.station.StatisticsSettings;

/** Counts one instrument's rain rates, each for the whole seconds of its interval. */
final class RainRateCounter {
  private static final long SECOND_MS = 1000;

  private final Timeline timeline;

  RainRateCounter(Subject subject, StatisticsSettings settings) {
    timeline = new Timeline(subject, Basis.plain(SECOND_MS, "rain_rate"), settings);
  }

  void adopt(Timeline.State state) {
    timeline.adopt(state);
  }

  /**
   * No time is counted twice: a reading that overlaps the one before counts for the rest of its
   * interval, and an older one not at all, unless it is so much older that a clock was put right.
   */
  void reading(
      Timeline.State state, long endMs, double intervalS, double rateMmH, StatisticsSink sink) {
    if (Double.isNaN(rateMmH) || !(intervalS > 0)) {
      return;
    }
    long seconds = Math.max(1, Math.round(intervalS));
    long missing = 0;
    if (state.basis != null && endMs > state.endMs - Span.DAY_MS) {
      long sinceS = Math.floorDiv(endMs, SECOND_MS) - Math.floorDiv(state.endMs, SECOND_MS);
      if (sinceS <= 0) {
        return;
      }
      // Less than half an interval more is jitter, and no gap.
      missing = 2 * sinceS >= 3 * seconds ? sinceS - seconds : 0;
      seconds = sinceS - missing;
    }
    long startMs = (Math.floorDiv(endMs, SECOND_MS) - seconds) * SECOND_MS;
    timeline.advance(state, startMs, seconds * SECOND_MS, missing, sink);
    state.minute.add(Cell.MEASURED, seconds);
    Quantity.RAIN_RATE.count(state.minute, rateMmH, false, seconds);
  }

  void finish(Timeline.State state, StatisticsSink sink) {
    timeline.finish(state, sink);
  }
}
