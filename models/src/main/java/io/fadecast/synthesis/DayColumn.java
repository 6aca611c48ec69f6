package io.fadecast.synthesis;

import io.fadecast.synthesis.library.SkyDay;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The liquid or the vapour of a library's classes of days, beside a site's law of it. */
final class DayColumn {
  /** The percentages of Resteghini §5.3.1, less 100 %, where every law is zero. */
  static final double[] PERCENTS = {
    0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90
  };

  private final DoubleUnaryOperator targetMm;
  private final double[] percents;

  /** Every minute of each class, in rising order. */
  private final List<float[]> classes;

  DayColumn(
      List<List<SkyDay>> days, Function<SkyDay, float[]> series, DoubleUnaryOperator targetMm) {
    this.targetMm = targetMm;
    double[] present = Arrays.stream(PERCENTS).filter(p -> targetMm.applyAsDouble(p) > 0).toArray();
    percents = present.length < 2 ? new double[0] : present;
    classes = days.stream().map(members -> sorted(members, series)).toList();
  }

  /**
   * Eqs. 5.1-5.4: the ratio of the levels at 0.1 %, unless they are within 10 % already. A site
   * with next to no cloud gets none.
   */
  double tailFactor() {
    if (percents.length == 0) {
      return 0;
    }
    double allowed = PERCENTS[0] / 100 * classes.stream().mapToInt(held -> held.length).sum();
    double below = 0;
    double heldMm = classes.stream().mapToDouble(held -> held[held.length - 1]).max().orElseThrow();
    for (int i = 0; i < 40; i++) {
      double middle = (below + heldMm) / 2;
      if (classes.stream().mapToInt(held -> countAbove(held, middle)).sum() > allowed) {
        below = middle;
      } else {
        heldMm = middle;
      }
    }
    double ratio = targetMm.applyAsDouble(PERCENTS[0]) / heldMm;
    return below == 0 || Math.abs(ratio - 1) <= 0.1 ? 1 : ratio;
  }

  /** The site's law, with the classes' distributions once every value is multiplied. */
  ClassWeights.Target target(double factor) {
    double[][] shares = new double[classes.size()][percents.length];
    for (int k = 0; k < percents.length; k++) {
      double levelMm = targetMm.applyAsDouble(percents[k]) / factor;
      for (int c = 0; c < shares.length; c++) {
        shares[c][k] = (double) countAbove(classes.get(c), levelMm) / classes.get(c).length;
      }
    }
    return new ClassWeights.Target(percents, targetMm, shares);
  }

  private static float[] sorted(List<SkyDay> days, Function<SkyDay, float[]> series) {
    FloatBuffer minutes = FloatBuffer.allocate(days.size() * SkyDay.MINUTES);
    days.forEach(day -> minutes.put(series.apply(day)));
    Arrays.sort(minutes.array());
    return minutes.array();
  }

  private static int countAbove(float[] sorted, double level) {
    int from = 0;
    int to = sorted.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (sorted[middle] > level) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return sorted.length - from;
  }
}
