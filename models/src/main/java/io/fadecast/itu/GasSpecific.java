package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

/** Specific attenuation line by line, 1 to 1000 GHz: ITU-R P.676-12 and -13, Annex 1 §1. */
public final class GasSpecific {
  public static final String EDITION = "p676-13";

  private static final Range FREQUENCY = Range.frequency(1, 1000);

  private GasSpecific() {}

  /** Oxygen and the dry continuum. */
  public static double oxygenDbPerKm(double frequencyGhz, Air air) {
    return oxygenDbPerKm(new double[] {frequencyGhz}, air)[0];
  }

  /** Water vapour and the wet continuum. */
  public static double vapourDbPerKm(double frequencyGhz, Air air) {
    return vapourDbPerKm(new double[] {frequencyGhz}, air)[0];
  }

  /** At several frequencies in one pass, since most of a line's cost depends on the air alone. */
  static double[] oxygenDbPerKm(double[] frequenciesGhz, Air air) {
    double dry = air.dryPressureHpa();
    double theta = 300 / air.temperatureK();
    double theta08 = pow(theta, 0.8);
    // a4 is 0 for every line, so all widths share one temperature exponent.
    double broadening = 1e-4 * (dry * theta08 + 1.1 * air.vapourPressureHpa() * theta);
    double mixing = 1e-4 * air.totalPressureHpa() * theta08;
    double[] sums = new double[frequenciesGhz.length];
    for (double[] line : SpectralLines.OXYGEN) {
      double strength = line[1] * exp(line[2] * (1 - theta));
      double pressureWidth = line[3] * broadening;
      double width = sqrt(pressureWidth * pressureWidth + 2.25e-6);
      double interference = (line[5] + line[6] * theta) * mixing;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += strength * shape(frequenciesGhz[i], line[0], width, interference);
      }
    }
    double debyeWidth = 5.6 * mixing;
    for (int i = 0; i < sums.length; i++) {
      double f = FREQUENCY.require(EDITION, frequenciesGhz[i]);
      double debye = 6.14e-5 * debyeWidth / (debyeWidth * debyeWidth + f * f);
      double nitrogen = 1.4e-12 * dry * theta * sqrt(theta) / (1 + 1.9e-5 * f * sqrt(f));
      sums[i] =
          0.1820 * f * dry * theta * theta * (1e-7 * theta * sums[i] + f * (debye + nitrogen));
    }
    return sums;
  }

  /** The same for vapour. */
  static double[] vapourDbPerKm(double[] frequenciesGhz, Air air) {
    double e = air.vapourPressureHpa();
    double theta = 300 / air.temperatureK();
    double lnTheta = log(theta);
    double[] sums = new double[frequenciesGhz.length];
    for (double[] line : SpectralLines.VAPOUR) {
      double strength = line[1] * exp(line[2] * (1 - theta));
      double width = vapourWidthGhz(line, air.dryPressureHpa(), e, theta, lnTheta);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += strength * shape(frequenciesGhz[i], line[0], width, 0);
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] *=
          0.1820 * FREQUENCY.require(EDITION, frequenciesGhz[i]) * 0.1 * e * exp(3.5 * lnTheta);
    }
    return sums;
  }

  /** Eqs. 6a and 6b: pressure and Doppler broadening. */
  private static double vapourWidthGhz(
      double[] line, double dry, double e, double theta, double lnTheta) {
    double width =
        line[3] * 1e-4 * (dry * exp(line[4] * lnTheta) + line[5] * e * exp(line[6] * lnTheta));
    return 0.535 * width + sqrt(0.217 * width * width + 2.1316e-12 * line[0] * line[0] / theta);
  }

  /** Eq. 5, over one denominator. */
  private static double shape(double f, double centre, double width, double interference) {
    double below = (centre - f) * (centre - f) + width * width;
    double above = (centre + f) * (centre + f) + width * width;
    return f
        * ((width - interference * (centre - f)) * above
            + (width - interference * (centre + f)) * below)
        / (centre * below * above);
  }
}
