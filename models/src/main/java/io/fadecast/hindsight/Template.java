package io.fadecast.hindsight;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * The daily pattern that a satellite's motion draws in the level of a fixed antenna.
 *
 * <p>As in Plimon (2014, section 7.2.1), each day takes the periods down to six hours from the
 * three days around it. She used an FFT, which cannot leave rain out. Here harmonics of the
 * sidereal day, a trend and any steps in the hardware are fitted by least squares to clear sky
 * alone.
 */
final class Template {
  private static final long DAY_MS = 86_400_000;
  private static final long HOUR_MS = 3_600_000;
  private static final double SIDEREAL_DAY_MS = 86_164_090.5;
  private static final int HARMONICS = 4;
  private static final int MOST_STEPS = 12;
  private static final int MOST_ROUNDS = 12;

  /** Clear sky must be seen in this many of the 24 hours of the day. */
  private static final int FEWEST_HOURS = 20;

  /** A slight penalty on each term, which settles what the data leave open. */
  private static final double RIDGE = 1e-4;

  private final Stretch stretch;
  private final int from;
  private final int to;
  private final double[][] terms;

  private Template(Stretch stretch, long noonMs) {
    this.stretch = stretch;
    long fromMs = noonMs - 3 * DAY_MS / 2;
    long toMs = noonMs + 3 * DAY_MS / 2;
    from = stretch.indexAt(fromMs);
    to = stretch.indexAt(toMs);
    long[] edgesMs =
        stretch.edgesMs.subSet(fromMs, toMs).stream()
            .limit(MOST_STEPS)
            .mapToLong(ms -> ms)
            .toArray();
    terms = new double[to - from][];
    Arrays.setAll(terms, i -> terms(stretch.timeMs[from + i], noonMs, edgesMs));
  }

  /** The clear-sky level of each block; NaN where too little clear sky is near. */
  static double[] of(Stretch stretch) {
    double[] sumDb = new double[stretch.size];
    double[] weights = new double[stretch.size];
    for (long day = stretch.timeMs[0] / DAY_MS;
        day <= stretch.timeMs[stretch.size - 1] / DAY_MS;
        day++) {
      long noonMs = day * DAY_MS + DAY_MS / 2;
      double[] fittedDb = new Template(stretch, noonMs).fit();
      // Neighbouring days' fits are blended, so that the template has no step at midnight.
      int end = stretch.indexAt(noonMs + DAY_MS);
      for (int i = stretch.indexAt(noonMs - DAY_MS); fittedDb != null && i < end; i++) {
        double weight = 1 - Math.abs(stretch.timeMs[i] - noonMs) / (double) DAY_MS;
        sumDb[i] += weight * fittedDb[i];
        weights[i] += weight;
      }
    }
    Arrays.setAll(sumDb, i -> sumDb[i] / weights[i]);
    return sumDb;
  }

  private static double[] terms(long timeMs, long noonMs, long[] edgesMs) {
    double[] terms = new double[2 + 2 * HARMONICS + edgesMs.length];
    double days = (timeMs - noonMs) / SIDEREAL_DAY_MS;
    terms[0] = 1;
    terms[1] = days;
    for (int k = 1; k <= HARMONICS; k++) {
      terms[2 * k] = Math.cos(2 * Math.PI * k * days);
      terms[2 * k + 1] = Math.sin(2 * Math.PI * k * days);
    }
    for (int i = 0; i < edgesMs.length; i++) {
      terms[2 + 2 * HARMONICS + i] = timeMs >= edgesMs[i] ? 1 : 0;
    }
    return terms;
  }

  /** Rain only lowers the level, so each fit that leaves out more of it lies nearer clear sky. */
  private double @Nullable [] fit() {
    double[] fittedDb = stretch.levelDb;
    boolean[] clear = new boolean[0];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean[] next = stretch.clearSky(fittedDb, from, to);
      if (Arrays.equals(next, clear) || hoursSeen(next) == 0) {
        break;
      }
      clear = next;
      fittedDb = leastSquares(clear);
    }
    return clear.length > 0 && hoursSeen(clear) >= FEWEST_HOURS ? fittedDb : null;
  }

  private int hoursSeen(boolean[] clear) {
    int hours = 0;
    for (int i = from; i < to; i++) {
      hours |= clear[i] ? 1 << (int) (stretch.timeMs[i] / HOUR_MS % 24) : 0;
    }
    return Integer.bitCount(hours);
  }

  private double[] leastSquares(boolean[] clear) {
    int count = terms[0].length;
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (int i = from; i < to; i++) {
      double[] row = terms[i - from];
      for (int a = 0; clear[i] && a < count; a++) {
        right[a] += row[a] * stretch.levelDb[i];
        for (int b = 0; b < count; b++) {
          normal[a][b] += row[a] * row[b];
        }
      }
    }
    for (int a = 1; a < count; a++) {
      normal[a][a] += RIDGE * normal[0][0];
    }
    double[] weights =
        new LUDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .solve(new ArrayRealVector(right))
            .toArray();
    double[] fittedDb = new double[stretch.size];
    for (int i = from; i < to; i++) {
      for (int a = 0; a < count; a++) {
        fittedDb[i] += weights[a] * terms[i - from][a];
      }
    }
    return fittedDb;
  }
}
