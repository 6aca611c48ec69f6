package io.fadecast.estimation;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * The checks of de Montera et al. (2008, fig. 5) on the normalised errors. A model that fits leaves
 * a kurtosis of 3, and no autocorrelation in the errors or their squares.
 */
public record ResidualChecks(double kurtosis, LjungBox errors, LjungBox squares) {
  /** How many lags the Ljung-Box statistic sums. */
  public static final int LAGS = 10;

  /** The statistic, and the chance of one as large from white noise (χ² with ten degrees). */
  public record LjungBox(double statistic, double probability) {}

  static ResidualChecks of(double[] normalised) {
    double[] errors = centred(normalised);
    double[] squares = Arrays.stream(errors).map(error -> error * error).toArray();
    return new ResidualChecks(
        errors.length * product(squares, 0) / Math.pow(product(errors, 0), 2),
        ljungBox(errors),
        ljungBox(centred(Arrays.stream(normalised).map(error -> error * error).toArray())));
  }

  /** Q = n(n + 2) Σ ρₖ²/(n − k). */
  private static LjungBox ljungBox(double[] values) {
    double n = values.length;
    double power = product(values, 0);
    double statistic = 0;
    for (int lag = 1; lag <= LAGS; lag++) {
      statistic += n * (n + 2) * Math.pow(product(values, lag) / power, 2) / (n - lag);
    }
    return new LjungBox(statistic, Gamma.regularizedGammaQ(LAGS / 2.0, statistic / 2));
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double product(double[] values, int lag) {
    double sum = 0;
    for (int i = lag; i < values.length; i++) {
      sum += values[i] * values[i - lag];
    }
    return sum;
  }
}
