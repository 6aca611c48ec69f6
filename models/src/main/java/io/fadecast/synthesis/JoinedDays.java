package io.fadecast.synthesis;

import io.fadecast.synthesis.library.SkyDay;
import java.util.List;

/**
 * Lays days end to end with no jump at midnight: each starts at the value where the last one ended,
 * and eases into its own course. The thesis leaves this open, so the method is ours.
 */
final class JoinedDays {
  /** Clouds come and go in minutes; air masses change in hours. */
  static final int LIQUID_JOIN_MINUTES = 20;

  static final int VAPOUR_JOIN_MINUTES = 180;

  private JoinedDays() {}

  /**
   * The scaled values by minute, and one more for the closing midnight.
   *
   * @param previous where the series stood before, or NaN at the very start
   */
  static float[] of(List<float[]> days, double factor, int joinMinutes, double previous) {
    float[] joined = new float[days.size() * SkyDay.MINUTES + 1];
    double from = Double.isNaN(previous) ? factor * days.get(0)[0] : previous;
    int at = 0;
    for (float[] day : days) {
      for (int minute = 0; minute < SkyDay.MINUTES; minute++) {
        double value = factor * day[minute];
        if (minute < joinMinutes) {
          value += (from - value) * (1 + Math.cos(Math.PI * minute / joinMinutes)) / 2;
        }
        joined[at++] = (float) value;
      }
      from = joined[at - 1];
    }
    joined[at] = (float) from;
    return joined;
  }
}
