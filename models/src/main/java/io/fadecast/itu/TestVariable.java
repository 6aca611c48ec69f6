package io.fadecast.itu;

import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;

/** The errors by which ITU-R P.311 ranks a prediction. Each is NaN where it is undefined. */
public final class TestVariable {
  private TestVariable() {}

  /** For two attenuations exceeded equally often: the log ratio, played down below 10 dB. */
  public static double attenuation(double predictedDb, double measuredDb) {
    return logRatio(predictedDb, measuredDb) * pow(Math.min(1, measuredDb / 10), 0.2);
  }

  /** For the probability that a fade outlasts a duration (Plimon 2014, eq. 59). */
  public static double durationProbability(double predicted, double measured) {
    return logRatio(predicted, measured);
  }

  /** For the fraction of fade time in fades that outlast a duration (Plimon, eq. 60). */
  public static double durationFraction(double predicted, double measured) {
    return logRatio(1 - predicted, 1 - measured);
  }

  /** For the probability that a fade slope is exceeded (Plimon, eq. 61). */
  public static double slope(double predicted, double measured) {
    return 2 * (predicted - measured) / (predicted + measured);
  }

  private static double logRatio(double predicted, double measured) {
    return predicted > 0 && measured > 0 ? log(predicted / measured) : Double.NaN;
  }

  /** The mean and standard deviation of some values of a test variable; NaN with none. */
  public record Score(int count, double mean, double standardDeviation) {
    /** Leaves out NaN. Repeat a distribution's values for each year that it was measured. */
    public static Score of(double... values) {
      double[] kept = Arrays.stream(values).filter(Double::isFinite).toArray();
      double mean = Arrays.stream(kept).average().orElse(Double.NaN);
      double variance =
          Arrays.stream(kept).map(v -> (v - mean) * (v - mean)).average().orElse(Double.NaN);
      return new Score(kept.length, mean, sqrt(variance));
    }

    public double rms() {
      return hypot(mean, standardDeviation);
    }
  }
}
