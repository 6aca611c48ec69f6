package io.fadecast.statistics;

import java.util.ArrayList;
import java.util.List;

/**
 * The attenuations that two stations exceed for one percentage of their common time, alone and
 * jointly. A level beyond a receiver's range is NaN, and so is a gain that rests on it.
 */
public record DiversityGain(double percent, double firstDb, double secondDb, double jointDb) {
  private static final double[] PERCENTS = {
    10, 5, 3, 2, 1, 0.5, 0.3, 0.2, 0.1, 0.05, 0.03, 0.02, 0.01, 0.005, 0.003, 0.002, 0.001
  };

  /** The gain over the first station alone (ITU-R P.618-13 §2.2.4). */
  public double firstGainDb() {
    return gainDb(firstDb);
  }

  /** The gain over the second station alone. */
  public double secondGainDb() {
    return gainDb(secondDb);
  }

  private double gainDb(double aloneDb) {
    return Math.rint((aloneDb - jointDb) * Quantity.BINS_PER_UNIT) / Quantity.BINS_PER_UNIT;
  }

  static List<DiversityGain> of(Ccdf first, Ccdf second, Ccdf joint) {
    List<DiversityGain> gains = new ArrayList<>();
    for (double percent : PERCENTS) {
      double jointDb = joint.levelExceeded(percent);
      if (!Double.isNaN(jointDb)) {
        gains.add(
            new DiversityGain(
                percent, first.levelExceeded(percent), second.levelExceeded(percent), jointDb));
      }
    }
    return List.copyOf(gains);
  }
}
