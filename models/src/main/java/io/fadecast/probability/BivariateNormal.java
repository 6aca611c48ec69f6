package io.fadecast.probability;

import static java.lang.Math.asin;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;

import io.fadecast.input.BadInputException;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Two correlated standard normal variables. */
public final class BivariateNormal {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(64, 0, 1);

  private BivariateNormal() {}

  /** The probability that one is above a and the other above b, by Sheppard's integral. */
  public static double bothAbove(double a, double b, double correlation) {
    if (!(Math.abs(correlation) <= 1)) {
      throw new BadInputException("a correlation must be from -1 to 1, got " + correlation);
    }
    if (correlation == 1 || Double.isInfinite(a) || Double.isInfinite(b)) {
      return Normal.q(Math.max(a, b));
    }
    double end = asin(correlation);
    double mean =
        RULE.integrate(
            share -> {
              double cosine = cos(share * end);
              return exp(-(a * a + b * b - 2 * (a * b) * sin(share * end)) / (2 * cosine * cosine));
            });
    return Math.max(0, Normal.q(a) * Normal.q(b) + end * mean / (2 * Math.PI));
  }
}
