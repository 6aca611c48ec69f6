package io.fadecast.synthesis;

import java.util.SplittableRandom;

/**
 * The two Gaussian processes of P.1853-2 at every site, both on one white noise: one for rain and
 * cloud, one for vapour.
 *
 * <p>It departs from the Recommendation's recipe in three ways that leave the law unchanged. The
 * filters start from their stationary law, so nothing is discarded. Sites are mixed after the
 * filters instead of before, both being linear. And a step of n seconds draws the sum of n
 * one-second innovations at once, so a coarse series is distributed exactly as every n-th sample of
 * the 1 Hz one.
 */
final class GaussianField {
  private static final int FAST = 0;
  private static final int SLOW = 1;
  private static final int VAPOUR = 2;

  private final SplittableRandom random;
  private final double fastGain;
  private final double slowGain;
  private final double[] decay = new double[3];
  private final double[][] innovation;
  private final double[][] wetMixing;
  private final double[][] vapourMixing;
  private final double[] noise = new double[3];

  // By filter, then by site, before the sites are mixed.
  private final double[][] filters;
  private final double[] wet;

  GaussianField(GaussianProcess process, double[][] distancesKm, int stepS, long seed) {
    random = new SplittableRandom(seed);
    fastGain = process.fastGain() / Math.sqrt(process.variance());
    slowGain = process.slowGain() / Math.sqrt(process.variance());
    wetMixing = mixing(process, distancesKm);
    vapourMixing = mixing(GaussianProcess.VAPOUR, distancesKm);
    filters = new double[3][distancesKm.length];
    wet = new double[distancesKm.length];
    double[] betas = {process.fastPerS(), process.slowPerS(), GaussianProcess.VAPOUR.slowPerS()};
    for (int i = 0; i < 3; i++) {
      decay[i] = Math.exp(-betas[i] * stepS);
    }
    innovation = innovation(betas, stepS);
    drive(innovation(betas, Double.POSITIVE_INFINITY));
  }

  void advance() {
    drive(innovation);
  }

  /** G for rain and cloud. */
  double wet(int site) {
    return Cholesky.times(wetMixing[site], wet);
  }

  /** G_V. */
  double vapour(int site) {
    return Cholesky.times(vapourMixing[site], filters[VAPOUR]);
  }

  /** The fast filter's share of {@link #wet}, before the sites are mixed. */
  double gust(int site) {
    return fastGain * filters[FAST][site];
  }

  private void drive(double[][] factor) {
    for (int site = 0; site < wet.length; site++) {
      for (int i = 0; i < 3; i++) {
        noise[i] = factor[i][i] == 0 ? 0 : random.nextGaussian();
        filters[i][site] = decay[i] * filters[i][site] + Cholesky.times(factor[i], noise);
      }
      wet[site] = fastGain * filters[FAST][site] + slowGain * filters[SLOW][site];
    }
  }

  /** What n seconds of noise add to filters a and b has covariance κ_ab(1 - (ρ_a ρ_b)^n). */
  private static double[][] innovation(double[] betas, double stepS) {
    double[][] covariance = new double[3][3];
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        covariance[a][b] =
            GaussianProcess.covariance(betas[a], betas[b])
                * -Math.expm1(-(betas[a] + betas[b]) * stepS);
      }
    }
    return Cholesky.lower(covariance);
  }

  private static double[][] mixing(GaussianProcess process, double[][] distancesKm) {
    double[][] correlation = new double[distancesKm.length][distancesKm.length];
    for (int i = 0; i < correlation.length; i++) {
      for (int j = 0; j <= i; j++) {
        correlation[i][j] = process.correlation(distancesKm[i][j]);
      }
    }
    return Cholesky.lower(correlation);
  }
}
