package io.fadecast.scaling;

import io.fadecast.itu.FrequencyScaling;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The scaling ratio of rain where nothing is known but the attenuation, as a table. */
final class RainLaw {
  /** Entries are even in the root of the attenuation, in which P.618's ratio is almost straight. */
  private static final int ENTRIES_PER_ROOT_DB = 25;

  private static final int LAST = 10 * ENTRIES_PER_ROOT_DB;
  private static final Map<List<Double>, RainLaw> P618 = new ConcurrentHashMap<>();

  private final double[] ratios;

  private RainLaw(double[] ratios) {
    this.ratios = ratios;
  }

  /** Drufuca's power law (Luini, Panzeri and Riva, eq. 18). */
  static RainLaw drufuca(double fromGhz, double toGhz) {
    return new RainLaw(new double[] {Math.pow(toGhz / fromGhz, 1.72)});
  }

  /**
   * ITU-R P.618 §2.2.1.3 (de Montera et al., eqs. 30-32). Far outside its range the formula turns
   * back, so we keep a deeper fade from scaling to less, and the ratio from crossing one.
   */
  static RainLaw p618(double fromGhz, double toGhz) {
    return P618.computeIfAbsent(List.of(fromGhz, toGhz), unused -> tabulate(fromGhz, toGhz));
  }

  private static RainLaw tabulate(double fromGhz, double toGhz) {
    FrequencyScaling scaling = new FrequencyScaling(fromGhz, toGhz);
    double[] ratios = new double[LAST + 1];
    ratios[0] = scaling.ratio(0);
    for (int i = 1; i <= LAST; i++) {
      double level = Math.pow((double) i / ENTRIES_PER_ROOT_DB, 2);
      double ratio = Math.max(scaling.ratio(level), ratios[i - 1] * Math.pow(1 - 1.0 / i, 2));
      ratios[i] = toGhz > fromGhz ? Math.max(1, ratio) : Math.min(1, ratio);
    }
    return new RainLaw(ratios);
  }

  double ratio(double rainDb) {
    double position = Math.sqrt(rainDb) * ENTRIES_PER_ROOT_DB;
    int below = (int) position;
    if (below >= ratios.length - 1) {
      return ratios[ratios.length - 1];
    }
    return ratios[below] + (position - below) * (ratios[below + 1] - ratios[below]);
  }
}
