package io.fadecast.forecast;

/**
 * The weights that turn four terms into the change expected over a horizon. They are learned by
 * recursive least squares (Ljung 1999) from a prior, each error weighted by its own variance.
 */
final class MeanWeights {
  static final int TERMS = 4;

  /** How fast doubt returns, so that a link can follow a change of season or receiver. */
  private static final double DOUBT_GAIN = 1e-6;

  /** The weights and their covariance, row by row. */
  static final class State {
    double[] weights = new double[TERMS];
    double[] covariance = new double[TERMS * TERMS];
  }

  private final double[] prior;
  private final double[] priorVariance;

  MeanWeights(double[] prior, double[] priorVariance) {
    this.prior = prior;
    this.priorVariance = priorVariance;
  }

  State newState() {
    State state = new State();
    for (int i = 0; i < TERMS; i++) {
      state.weights[i] = prior[i];
      state.covariance[i * TERMS + i] = priorVariance[i];
    }
    return state;
  }

  static double changeDb(State state, double[] termsDb) {
    return dot(state.weights, 0, termsDb);
  }

  void learn(State state, double[] termsDb, double changeDb, double noiseDb2) {
    double[] c = state.covariance;
    double g0 = dot(c, 0, termsDb);
    double g1 = dot(c, TERMS, termsDb);
    double g2 = dot(c, 2 * TERMS, termsDb);
    double g3 = dot(c, 3 * TERMS, termsDb);
    double precision =
        1 / (noiseDb2 + g0 * termsDb[0] + g1 * termsDb[1] + g2 * termsDb[2] + g3 * termsDb[3]);
    double surprise = (changeDb - changeDb(state, termsDb)) * precision;
    for (int i = 0; i < TERMS; i++) {
      double g = i == 0 ? g0 : i == 1 ? g1 : i == 2 ? g2 : g3;
      int row = i * TERMS;
      state.weights[i] += g * surprise;
      // In this order of products the covariance stays exactly symmetric.
      c[row] -= g * g0 * precision;
      c[row + 1] -= g * g1 * precision;
      c[row + 2] -= g * g2 * precision;
      c[row + 3] -= g * g3 * precision;
      c[row + i] += DOUBT_GAIN * (priorVariance[i] - c[row + i]);
    }
  }

  private static double dot(double[] row, int from, double[] x) {
    return (row[from] * x[0] + row[from + 1] * x[1])
        + (row[from + 2] * x[2] + row[from + 3] * x[3]);
  }
}
