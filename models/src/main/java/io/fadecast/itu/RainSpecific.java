package io.fadecast.itu;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log10;
import static java.lang.Math.pow;
import static java.lang.Math.toRadians;

/** The power law of rain's specific attenuation, k·R^α dB/km (ITU-R P.838-3). */
public record RainSpecific(double k, double alpha) {
  public static final String EDITION = "p838-3";

  private static final Range FREQUENCY = Range.frequency(1, 1000);
  private static final Range ELEVATION = Range.elevation(0, 90);
  private static final Range TILT = new Range("tilt", -180, 180, "degrees");

  // Tables 1 to 4: a, b and c of each Gaussian term.
  private static final double[][] K_H = {
    {-5.3398, -0.10008, 1.13098},
    {-0.35351, 1.2697, 0.454},
    {-0.23789, 0.86036, 0.15354},
    {-0.94158, 0.64552, 0.16817}
  };
  private static final double[][] K_V = {
    {-3.80595, 0.56934, 0.81061},
    {-3.44965, -0.22911, 0.51059},
    {-0.39902, 0.73042, 0.11899},
    {0.50167, 1.07319, 0.27195}
  };
  private static final double[][] ALPHA_H = {
    {-0.14318, 1.82442, -0.55187},
    {0.29591, 0.77564, 0.19822},
    {0.32177, 0.63773, 0.13164},
    {-5.3761, -0.9623, 1.47828},
    {16.1721, -3.2998, 3.4399}
  };
  private static final double[][] ALPHA_V = {
    {-0.07771, 2.3384, -0.76284},
    {0.56727, 0.95545, 0.54039},
    {-0.20238, 1.1452, 0.26809},
    {-48.2991, 0.791669, 0.116226},
    {48.5833, 0.791459, 0.116479}
  };

  /** Eqs. 2 to 5. The tilt is 0 for horizontal, 45 for circular and 90 for vertical. */
  public static RainSpecific of(double frequencyGhz, double elevationDeg, double tiltDeg) {
    double lgF = log10(FREQUENCY.require(EDITION, frequencyGhz));
    double kH = pow(10, gaussians(K_H, lgF) - 0.18961 * lgF + 0.71147);
    double kV = pow(10, gaussians(K_V, lgF) - 0.16398 * lgF + 0.63297);
    double h = kH * (gaussians(ALPHA_H, lgF) + 0.67849 * lgF - 1.95537);
    double v = kV * (gaussians(ALPHA_V, lgF) - 0.053739 * lgF + 0.83433);
    double cosine = cos(toRadians(ELEVATION.require(EDITION, elevationDeg)));
    double w = cosine * cosine * cos(toRadians(2 * TILT.require(EDITION, tiltDeg)));
    double k = (kH + kV + (kH - kV) * w) / 2;
    return new RainSpecific(k, (h + v + (h - v) * w) / (2 * k));
  }

  /** The law for a path's frequency, elevation and polarization. */
  public static RainSpecific of(SlantPath path) {
    return of(path.frequencyGhz(), path.elevationDeg(), path.tiltDeg());
  }

  /** Eq. 1. */
  public double dbPerKm(double rainRateMmH) {
    return k * pow(Range.RAIN_RATE.require(EDITION, rainRateMmH), alpha);
  }

  private static double gaussians(double[][] terms, double lgF) {
    double sum = 0;
    for (double[] term : terms) {
      double z = (lgF - term[1]) / term[2];
      sum += term[0] * exp(-z * z);
    }
    return sum;
  }
}
