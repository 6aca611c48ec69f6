package io.fadecast.radiometry;

import java.util.Arrays;

/** The rules that turn rainy samples into rain intervals (Resteghini 2014, §4.3.2). */
final class RainIntervals {
  /** A value further than this from an interval says nothing about it. */
  private static final long REACH_MS = 3_600_000;

  private RainIntervals() {}

  /** Drops rain shorter than five minutes, then joins intervals less than ten minutes apart. */
  static boolean[] mark(long[] timesMs, boolean[] rainy, long stepMs) {
    boolean[] rain = new boolean[rainy.length];
    int lastRain = -1;
    int end;
    for (int start = 0; start < rainy.length; start = end + 1) {
      end = start;
      if (!rainy[start]) {
        continue;
      }
      while (end + 1 < rainy.length
          && rainy[end + 1]
          && timesMs[end + 1] - timesMs[end] <= Radiometer.SHORTEST_DRY_MS) {
        end++;
      }
      if (timesMs[end] + stepMs - timesMs[start] >= Radiometer.SHORTEST_RAIN_MS) {
        boolean joins =
            lastRain >= 0
                && timesMs[start] - timesMs[lastRain] - stepMs < Radiometer.SHORTEST_DRY_MS;
        Arrays.fill(rain, joins ? lastRain : start, end + 1, true);
        lastRain = end;
      }
    }
    return rain;
  }

  /**
   * Replaces the values of each interval by the line between its neighbours. With one neighbour
   * that one is held, and with none they are NaN.
   */
  static void interpolate(long[] timesMs, boolean[] rain, double[] values) {
    int after;
    for (int start = 0; start < rain.length; start = after + 1) {
      after = start;
      while (after < rain.length && rain[after]) {
        after++;
      }
      if (after == start) {
        continue;
      }
      double from =
          start > 0 && timesMs[start] - timesMs[start - 1] <= REACH_MS
              ? values[start - 1]
              : Double.NaN;
      double to =
          after < rain.length && timesMs[after] - timesMs[after - 1] <= REACH_MS
              ? values[after]
              : Double.NaN;
      for (int i = start; i < after; i++) {
        if (Double.isNaN(from + to)) {
          values[i] = Double.isNaN(from) ? to : from;
        } else {
          values[i] =
              from
                  + (to - from)
                      * (timesMs[i] - timesMs[start - 1])
                      / (timesMs[after] - timesMs[start - 1]);
        }
      }
    }
  }
}
