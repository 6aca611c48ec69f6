package io.fadecast.probability;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import io.fadecast.input.BadInputException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A quantity that is zero but for some of the time, and log-normal then.
 *
 * @param mu the mean of its natural logarithm while it is not zero
 * @param sigma the standard deviation of that logarithm
 * @param presentPercent the share of time for which it is not zero
 */
public record LogNormal(double mu, double sigma, double presentPercent) {
  private static final double[] FIT_PERCENTS = {
    0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10
  };

  public LogNormal {
    if (!(Double.isFinite(mu) && sigma >= 0 && presentPercent >= 0 && presentPercent <= 100)) {
      throw new BadInputException(
          "a log-normal law needs a finite mean, a spread of 0 or more and a share from 0 to 100 %, got "
              + mu
              + ", "
              + sigma
              + " and "
              + presentPercent);
    }
  }

  /** Fits a distribution at the percentages of ITU-R P.618 §2.2.4.1, from 0.01 up to a limit. */
  public static LogNormal fit(
      DoubleUnaryOperator exceeded, double upToPercent, double presentPercent) {
    double[] percents = Arrays.stream(FIT_PERCENTS).filter(p -> p <= upToPercent).toArray();
    return fit(percents, Arrays.stream(percents).map(exceeded).toArray(), presentPercent);
  }

  /**
   * Regresses ln(value) on Q⁻¹(percent / presentPercent), over the pairs with a value above zero
   * and a percentage below {@code presentPercent}. Fewer than two such pairs are refused.
   */
  public static LogNormal fit(double[] percents, double[] values, double presentPercent) {
    if (percents.length != values.length) {
      throw new BadInputException(
          "got " + percents.length + " percentages for " + values.length + " values");
    }
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < percents.length; i++) {
      if (percents[i] > 0 && percents[i] < presentPercent && values[i] > 0) {
        line.addData(Normal.inverseQ(percents[i] / presentPercent), log(values[i]));
      }
    }
    if (line.getN() < 2) {
      throw new BadInputException(
          "a log-normal fit needs two values above 0 that are exceeded for less than "
              + presentPercent
              + " % of the time, got "
              + line.getN());
    }
    return new LogNormal(line.getIntercept(), line.getSlope(), presentPercent);
  }

  /** The value exceeded for a percentage of all time. */
  public double exceeded(double percent) {
    return percent >= presentPercent
        ? 0
        : exp(mu + sigma * Normal.inverseQ(percent / presentPercent));
  }

  /** The percentage of all time for which a value of zero or more is exceeded. */
  public double percentAbove(double value) {
    return presentPercent * Normal.q((log(value) - mu) / sigma);
  }
}
