package io.fadecast.drops;

/**
 * The angular functions of one azimuthal order m at one polar angle, indexed by n: d, π = m·d/sin θ
 * and τ = dd/dθ. They are scaled so that π² + τ² integrates to one over the sphere.
 */
final class Harmonics {
  final double[] d;
  final double[] pi;
  final double[] tau;

  Harmonics(int m, int orders, double cosine) {
    d = new double[orders + 1];
    pi = new double[orders + 1];
    tau = new double[orders + 1];
    double sine = Math.sqrt(1 - cosine * cosine);
    double here = 1;
    for (int i = 1; i <= m; i++) {
      here *= sine * Math.sqrt((2 * i - 1) / (2.0 * i));
    }
    // The recurrence of Wigner's d-functions.
    double below = 0;
    for (int n = m; n <= orders; n++) {
      double root = Math.sqrt(n * n - m * m);
      if (n > 0) {
        double scale = Math.sqrt((2 * n + 1) / (4 * Math.PI * n * (n + 1)));
        d[n] = scale * here;
        pi[n] = scale * m * here / sine;
        tau[n] = scale * (n * cosine * here - root * below) / sine;
      }
      double above =
          ((2 * n + 1) * cosine * here - root * below) / Math.sqrt((n + 1) * (n + 1) - m * m);
      below = here;
      here = above;
    }
  }
}
