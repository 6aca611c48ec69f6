package io.fadecast.synthesis;

/**
 * The constants of a unit Gaussian process in P.1853: two first-order filters on one noise, and a
 * correlation that falls with distance on two scales.
 */
record GaussianProcess(
    double fastPerS,
    double slowPerS,
    double fastGain,
    double slowGain,
    double nearShare,
    double nearKm,
    double farKm) {

  static final GaussianProcess RAIN =
      new GaussianProcess(9.0186e-4, 5.0990e-5, 0.3746, 0.7738, 0.59, 31, 800);
  static final GaussianProcess CLOUD =
      new GaussianProcess(5.7643e-4, 1.7663e-5, 0.4394, 0.7613, 0.55, 24, 700);
  static final GaussianProcess VAPOUR = new GaussianProcess(3.65e-6, 3.65e-6, 0, 1, 0.29, 38, 900);

  /** P.1853-1 has one filter and one site; it borrows the later edition's spatial correlation. */
  static final GaussianProcess RAIN_EDITION_1 =
      new GaussianProcess(2e-4, 2e-4, 0, 1, 0.59, 31, 800);

  /** r_G(d). */
  double correlation(double distanceKm) {
    return nearShare * Math.exp(-distanceKm / nearKm)
        + (1 - nearShare) * Math.exp(-distanceKm / farKm);
  }

  /** The covariance κ of two filters X_k = ρX_(k-1) + √(1 - ρ²)n_k on one noise at 1 Hz. */
  static double covariance(double betaPerS, double otherPerS) {
    return Math.sqrt(Math.expm1(-2 * betaPerS) * Math.expm1(-2 * otherPerS))
        / -Math.expm1(-betaPerS - otherPerS);
  }

  /** The variance v of the weighted sum; the published constants make it 1 to four digits. */
  double variance() {
    return fastGain * fastGain
        + slowGain * slowGain
        + 2 * fastGain * slowGain * covariance(fastPerS, slowPerS);
  }
}
