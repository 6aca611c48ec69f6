package io.fadecast.estimation;

import java.util.function.DoubleConsumer;

/**
 * The Gaussian log-likelihood of an ARMA(2,2) with GARCH(1,1) errors (de Montera et al. 2008, eqs.
 * 2, 5 and 6), with its exact gradient and Fisher information. The variance starts from the mean
 * squared error, as in the Bollerslev-Ghysels benchmark.
 */
final class Likelihood {
  // The places of the parameters. The first five belong to the mean.
  static final int CONSTANT = 0;
  static final int PHI_1 = 1;
  static final int PHI_2 = 2;
  static final int THETA_1 = 3;
  static final int THETA_2 = 4;
  static final int OMEGA = 5;
  static final int ALPHA = 6;
  static final int BETA = 7;
  static final int COUNT = 8;

  /** The errors of eq. 4 in turn, with their derivatives by the mean's parameters. */
  private static final class Errors {
    private final double[] p;
    private final double[] terms = new double[OMEGA];
    private double[] earlierSlope = new double[OMEGA];
    double[] slope = new double[OMEGA];

    Errors(double[] parameters) {
      p = parameters;
    }

    double next(Changes series, int index) {
      if (series.has(index, Changes.RESTART)) {
        for (int j = 0; j < OMEGA; j++) {
          terms[j] = j == CONSTANT ? 1 : 0;
          slope[j] = 0;
          earlierSlope[j] = 0;
        }
      }
      double error = series.values[index];
      double[] latest = earlierSlope;
      for (int j = 0; j < OMEGA; j++) {
        error -= p[j] * terms[j];
        latest[j] = flushed(-terms[j] - p[THETA_1] * slope[j] - p[THETA_2] * latest[j]);
      }
      earlierSlope = slope;
      slope = latest;
      terms[PHI_2] = terms[PHI_1];
      terms[PHI_1] = series.values[index];
      terms[THETA_2] = terms[THETA_1];
      terms[THETA_1] = flushed(error);
      return error;
    }
  }

  double value;
  double meanSquare;
  final double[] gradient = new double[COUNT];
  final double[][] information = new double[COUNT][COUNT];
  private final double[] meanSquareSlope = new double[OMEGA];

  private Likelihood() {}

  /** With a constant variance, whose maximum is the least-squares fit. */
  static Likelihood leastSquares(Changes series, double[] parameters) {
    Likelihood result = new Likelihood();
    result.addSquares(series, parameters, true);
    result.value = -0.5 * series.scored * (Math.log(2 * Math.PI * result.meanSquare) + 1);
    for (int j = 0; j < OMEGA; j++) {
      result.gradient[j] = -0.5 * series.scored * result.meanSquareSlope[j] / result.meanSquare;
      for (int k = 0; k <= j; k++) {
        result.information[j][k] /= result.meanSquare;
      }
    }
    return result.mirrored();
  }

  /** With the GARCH variance; each normalised error that counts goes to the consumer. */
  static Likelihood joint(Changes series, double[] p, DoubleConsumer normalisedErrors) {
    Likelihood result = new Likelihood();
    result.addSquares(series, p, false);
    Errors errors = new Errors(p);
    double[] slope = new double[COUNT];
    double variance = 0;
    for (int i = 0; i < series.size; i++) {
      if (series.has(i, Changes.RESTART)) {
        variance = p[OMEGA] + (p[ALPHA] + p[BETA]) * result.meanSquare;
        for (int j = 0; j < OMEGA; j++) {
          slope[j] = (p[ALPHA] + p[BETA]) * result.meanSquareSlope[j];
        }
        slope[OMEGA] = 1;
        slope[ALPHA] = result.meanSquare;
        slope[BETA] = result.meanSquare;
      }
      double error = errors.next(series, i);
      if (series.has(i, Changes.SCORED)) {
        result.add(error, errors.slope, variance, slope);
        normalisedErrors.accept(error / Math.sqrt(variance));
      }
      if (series.has(i, Changes.MEASURED)) {
        for (int j = 0; j < OMEGA; j++) {
          slope[j] = flushed(2 * p[ALPHA] * error * errors.slope[j] + p[BETA] * slope[j]);
        }
        slope[OMEGA] = 1 + p[BETA] * slope[OMEGA];
        slope[ALPHA] = flushed(error * error + p[BETA] * slope[ALPHA]);
        slope[BETA] = variance + p[BETA] * slope[BETA];
        variance = p[OMEGA] + p[ALPHA] * error * error + p[BETA] * variance;
      }
    }
    return result.mirrored();
  }

  private void addSquares(Changes series, double[] parameters, boolean withInformation) {
    Errors errors = new Errors(parameters);
    double weight = 1.0 / series.scored;
    for (int i = 0; i < series.size; i++) {
      double error = errors.next(series, i);
      if (series.has(i, Changes.SCORED)) {
        meanSquare += weight * error * error;
        for (int j = 0; j < OMEGA; j++) {
          meanSquareSlope[j] += 2 * weight * error * errors.slope[j];
          for (int k = 0; withInformation && k <= j; k++) {
            information[j][k] += errors.slope[j] * errors.slope[k];
          }
        }
      }
    }
  }

  private void add(double error, double[] errorSlope, double variance, double[] varianceSlope) {
    double precision = 1 / variance;
    double surprise = error * error * precision;
    value -= 0.5 * (Math.log(2 * Math.PI * variance) + surprise);
    for (int j = 0; j < COUNT; j++) {
      double relative = 0.5 * precision * varianceSlope[j];
      gradient[j] += (surprise - 1) * relative;
      double[] row = information[j];
      for (int k = 0; k <= j; k++) {
        row[k] += relative * precision * varianceSlope[k];
      }
      if (j < OMEGA) {
        gradient[j] -= error * precision * errorSlope[j];
        for (int k = 0; k <= j; k++) {
          row[k] += precision * errorSlope[j] * errorSlope[k];
        }
      }
    }
  }

  private Likelihood mirrored() {
    for (int j = 0; j < COUNT; j++) {
      for (int k = 0; k < j; k++) {
        information[k][j] = information[j][k];
      }
    }
    return this;
  }

  /** Runs of equal readings would decay into subnormal numbers, which are very slow. */
  private static double flushed(double value) {
    return Math.abs(value) < 1e-60 ? 0 : value;
  }
}
