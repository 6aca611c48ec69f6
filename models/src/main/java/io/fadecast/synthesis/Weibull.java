package io.fadecast.synthesis;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The law of water vapour and of its attenuation in P.1853-2. */
record Weibull(double shape, double scale) {
  private static final double[] FIT_PERCENTS = {0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 50};

  /** Regresses ln(value) on ln(-ln(p/100)) from 0.1 to 50 %. */
  static Weibull fit(DoubleUnaryOperator exceeded) {
    SimpleRegression line = new SimpleRegression();
    for (double percent : FIT_PERCENTS) {
      line.addData(Math.log(-Math.log(percent / 100)), Math.log(exceeded.applyAsDouble(percent)));
    }
    return new Weibull(1 / line.getSlope(), Math.exp(line.getIntercept()));
  }

  double mean() {
    return scale * Gamma.gamma(1 + 1 / shape);
  }

  double exceeded(double percent) {
    return scale * Math.pow(-Math.log(percent / 100), 1 / shape);
  }
}
