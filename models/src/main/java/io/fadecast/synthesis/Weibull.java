package io.fadecast.synthesis;

import io.fadecast.itu.VapourColumn;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/** The law of water vapour and of its attenuation in P.1853-2. */
record Weibull(double shape, double scale) {
  /** By P.1853-2's regression from 0.1 to 50 %, which holds in any unit. */
  static Weibull fit(DoubleUnaryOperator exceeded) {
    double median = exceeded.applyAsDouble(50);
    VapourColumn law = VapourColumn.fit(percent -> exceeded.applyAsDouble(percent) / median);
    return new Weibull(law.shape(), median * law.scaleMm());
  }

  double percentAbove(double value) {
    return 100 * Math.exp(-Math.pow(value / scale, shape));
  }

  double mean() {
    return scale * Gamma.gamma(1 + 1 / shape);
  }

  double exceeded(double percent) {
    return scale * Math.pow(-Math.log(percent / 100), 1 / shape);
  }
}
