package io.fadecast.forecast;

/**
 * The weights that turn five terms into the variance of a forecast's error: a GARCH whose
 * parameters climb the Gaussian likelihood of each error as it arrives. The steps are taken on the
 * weights' logarithms, so they stay positive and do not depend on the link's scale.
 */
final class VarianceWeights {
  static final int TERMS = 5;

  private static final double GAIN = 0.02;

  /** The bound guards against rises, so they count this much more and falls this much less. */
  private static final double ASYMMETRY = 0.4;

  /** One wild error can at most double a weight or so. */
  private static final double MOST_SURPRISE = 50;

  /** No weight strays further than this factor from its prior. */
  private static final double RANGE = 100;

  private final double[] prior;
  private final double gain;

  /** Overlapping forecasts share their errors, so each teaches that much less. */
  VarianceWeights(double[] prior, double overlap) {
    this.prior = prior;
    this.gain = GAIN / overlap;
  }

  double[] newWeights() {
    return prior.clone();
  }

  /** Turns the terms into their weighted parts, and returns the sum. */
  static double weigh(double[] weights, double[] terms) {
    double sumDb2 = 0;
    for (int i = 0; i < TERMS; i++) {
      terms[i] *= weights[i];
      sumDb2 += terms[i];
    }
    return sumDb2;
  }

  void learn(double[] weights, Issued issued, double errorDb) {
    double precision = 1 / issued.varianceDb2;
    double surprise =
        Gains.clamp(errorDb * errorDb * precision, 0, MOST_SURPRISE)
            * (1 + Math.copySign(ASYMMETRY, errorDb));
    double push = gain * (surprise - 1) * precision;
    for (int i = 0; i < TERMS; i++) {
      weights[i] =
          Gains.clamp(
              weights[i] * (1 + push * issued.variancePartsDb2[i]),
              prior[i] * (1 / RANGE),
              prior[i] * RANGE);
    }
  }
}
