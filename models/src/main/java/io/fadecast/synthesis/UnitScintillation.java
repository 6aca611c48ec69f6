package io.fadecast.synthesis;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Gaussian noise of unit variance whose power spectrum is flat up to 0.1 Hz and falls as f^(-8/3)
 * above, as P.1853-2 asks. The filter is ours: an autoregression that solves the Yule-Walker
 * equations of that spectrum at the receiver's period. A receiver slower than 1 Hz gets point
 * samples of the 1 Hz series, aliasing included.
 */
final class UnitScintillation {
  private static final double CORNER_HZ = 0.1;
  private static final double MEMORY_S = 12;
  private static final int MAX_ORDER = 256;
  private static final int SPECTRUM_POINTS = 1 << 14;

  /** The series is white to within 0.01 at longer periods. */
  private static final double WHITE_BEYOND_S = 30;

  private static final Map<Double, Filter> FILTERS = new ConcurrentHashMap<>();

  private final Filter filter;
  private final SplittableRandom random;

  // The last values, newest first from head; held twice so that no index wraps.
  private final double[] past;
  private int head;

  UnitScintillation(double periodS, long seed) {
    filter = FILTERS.computeIfAbsent(periodS, Filter::new);
    random = new SplittableRandom(seed);
    past = new double[2 * filter.weights.length];
    for (int i = 0; i < 4 * MEMORY_S / periodS; i++) {
      next();
    }
  }

  double next() {
    double[] weights = filter.weights;
    double value = filter.noiseGain * random.nextGaussian();
    for (int k = 0; k < weights.length; k++) {
      value += weights[k] * past[head + k];
    }
    head = (head == 0 ? weights.length : head) - 1;
    past[head] = value;
    past[head + weights.length] = value;
    return value;
  }

  private static final class Filter {
    final double[] weights;
    final double noiseGain;

    Filter(double periodS) {
      int order = (int) Math.min(MAX_ORDER, Math.ceil(MEMORY_S / periodS));
      double[] correlation =
          periodS > WHITE_BEYOND_S ? new double[] {1, 0} : correlation(periodS, order);
      double[][] toeplitz = new double[order][order];
      for (int i = 0; i < order; i++) {
        for (int j = 0; j < order; j++) {
          toeplitz[i][j] = correlation[Math.abs(i - j)];
        }
      }
      ArrayRealVector ahead = new ArrayRealVector(correlation, 1, order);
      weights =
          new LUDecomposition(MatrixUtils.createRealMatrix(toeplitz), 0)
              .getSolver()
              .solve(ahead)
              .toArray();
      noiseGain = Math.sqrt(1 - ahead.dotProduct(new ArrayRealVector(weights)));
    }

    /** The cosine transform of the spectrum, by the midpoint rule. */
    private static double[] correlation(double periodS, int lags) {
      double topHz = 0.5 / Math.min(1, periodS);
      double[] sums = new double[lags + 1];
      for (int i = 0; i < SPECTRUM_POINTS; i++) {
        double frequencyHz = (i + 0.5) * topHz / SPECTRUM_POINTS;
        double power = Math.min(1, Math.pow(frequencyHz / CORNER_HZ, -8.0 / 3));
        for (int lag = 0; lag <= lags; lag++) {
          sums[lag] += power * Math.cos(2 * Math.PI * frequencyHz * lag * periodS);
        }
      }
      for (int lag = lags; lag >= 0; lag--) {
        sums[lag] /= sums[0];
      }
      return sums;
    }
  }
}
