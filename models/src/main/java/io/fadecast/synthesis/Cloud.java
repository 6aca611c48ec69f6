package io.fadecast.synthesis;

import java.util.ArrayList;
import java.util.List;

/**
 * A cloudy interval, in minutes, and its type from 1 to 4 by the Cloud Type Algorithm (Resteghini
 * appendix A). Only types 3 and 4 bring rain.
 */
record Cloud(int fromMinute, int toMinute, int type) {
  private static final int SMOOTHING_MINUTES = 30;
  private static final double CLEAR_MM = 0.01;
  private static final int MERGE_MINUTES = 10;
  private static final int MIN_MINUTES = 30;
  private static final int TYPE_MINUTES = 20;

  /** The clouds in series of zenith liquid and vapour at one value a minute (§9.1.1.2). */
  static List<Cloud> find(float[] liquidMm, float[] vapourMm) {
    double[] smoothMm = smoothed(liquidMm);
    List<Cloud> clouds = new ArrayList<>();
    int minute = 0;
    while (minute < smoothMm.length) {
      if (smoothMm[minute] < CLEAR_MM) {
        minute++;
        continue;
      }
      int from = minute;
      int to = minute;
      int[] minutesByType = new int[5];
      for (; minute < smoothMm.length && minute - to < MERGE_MINUTES; minute++) {
        if (smoothMm[minute] >= CLEAR_MM) {
          minutesByType[area(smoothMm[minute], vapourMm[minute])]++;
          to = minute + 1;
        }
      }
      int type = 4;
      while (type > 1 && minutesByType[type] < TYPE_MINUTES) {
        type--;
      }
      if (to - from >= MIN_MINUTES) {
        clouds.add(new Cloud(from, to, type));
      }
    }
    return clouds;
  }

  /** Table 9.3, whose first condition for type 3 is misprinted: it is V < 70L + 5. */
  private static int area(double liquidMm, double vapourMm) {
    if (liquidMm <= 0.05) {
      return 1;
    }
    if (vapourMm >= 70 * liquidMm + 5) {
      return 2;
    }
    return vapourMm >= 20 * liquidMm + 5 ? 3 : 4;
  }

  /** A centred moving average. */
  private static double[] smoothed(float[] values) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    double[] means = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int from = Math.max(0, i - SMOOTHING_MINUTES / 2);
      int to = Math.min(values.length, i + SMOOTHING_MINUTES / 2);
      means[i] = (sums[to] - sums[from]) / (to - from);
    }
    return means;
  }
}
