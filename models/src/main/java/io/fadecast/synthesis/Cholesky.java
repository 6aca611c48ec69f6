package io.fadecast.synthesis;

/**
 * The lower factor of a covariance matrix that may be singular, as it is for coincident sites and
 * for filters on one noise. Commons Math refuses those, or reorders their rows.
 */
final class Cholesky {
  private static final double NEGLIGIBLE = 1e-9;

  private Cholesky() {}

  /** Row i has i + 1 entries. A variable that earlier ones determine gets a zero column. */
  static double[][] lower(double[][] covariance) {
    double[][] factor = new double[covariance.length][];
    for (int i = 0; i < factor.length; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = covariance[i][j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        if (j < i) {
          factor[i][j] = factor[j][j] == 0 ? 0 : rest / factor[j][j];
        } else {
          factor[i][i] = rest > NEGLIGIBLE * covariance[i][i] ? Math.sqrt(rest) : 0;
        }
      }
    }
    return factor;
  }

  /** One row of a factor times a vector. */
  static double times(double[] row, double[] vector) {
    double sum = 0;
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * vector[k];
    }
    return sum;
  }
}
