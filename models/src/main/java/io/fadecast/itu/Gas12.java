package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import java.util.Arrays;

/** The approximate slant path of ITU-R P.676-12 Annex 2: 1 to 350 GHz, 5 to 90 degrees. */
public final class Gas12 {
  public static final String EDITION = "p676-12";

  private static final Range FREQUENCY = Range.frequency(1, 350);

  /** Table 3: frequency in GHz and c. */
  private static final double[][] OXYGEN_TERMS = {
    {118.750334, 0.1597},
    {368.498246, 0.1066},
    {424.76302, 0.1325},
    {487.249273, 0.1242},
    {715.392902, 0.0938},
    {773.83949, 0.1448},
    {834.145546, 0.1374}
  };

  /** Table 4: frequency in GHz, a and b. */
  private static final double[][] VAPOUR_TERMS = {
    {22.23508, 1.52, 2.56},
    {183.310087, 7.62, 10.2},
    {325.152888, 1.56, 2.7},
    {380.197353, 4.15, 5.7},
    {439.150807, 0.2, 0.91},
    {448.001085, 1.63, 2.46},
    {474.689092, 0.76, 2.22},
    {488.490108, 0.26, 2.49},
    {556.935985, 7.81, 10},
    {620.70087, 1.25, 2.35},
    {752.033113, 16.2, 20},
    {916.171582, 1.47, 2.58},
    {970.315022, 1.36, 2.44},
    {987.926764, 1.6, 1.86}
  };

  private Gas12() {}

  /** From the weather at the station. */
  public static GasLoss slant(double frequencyGhz, double elevationDeg, Air surface) {
    return GasLoss.slant(
        EDITION,
        frequencyGhz,
        elevationDeg,
        oxygenZenithDb(frequencyGhz, surface),
        vapourZenithDb(frequencyGhz, surface));
  }

  /** From the weather and the integrated vapour above the station, which is more accurate. */
  public static GasLoss slant(
      double frequencyGhz, double elevationDeg, Air surface, double vapourMm, double altitudeKm) {
    return GasLoss.slant(
        EDITION,
        frequencyGhz,
        elevationDeg,
        oxygenZenithDb(frequencyGhz, surface),
        vapourZenithDb(frequencyGhz, vapourMm, altitudeKm));
  }

  /** Oxygen at zenith, by its equivalent height (§2.2). */
  public static double oxygenZenithDb(double frequencyGhz, Air surface) {
    return oxygenZenithDb(new double[] {frequencyGhz}, surface)[0];
  }

  /** The same at several frequencies, for little more than the cost of one. */
  public static double[] oxygenZenithDb(double[] frequenciesGhz, Air surface) {
    double[] zenithDb = GasSpecific.oxygenDbPerKm(frequenciesGhz, surface);
    Arrays.setAll(zenithDb, i -> zenithDb[i] * oxygenHeightKm(frequenciesGhz[i], surface));
    return zenithDb;
  }

  private static double oxygenHeightKm(double frequencyGhz, Air surface) {
    double f = FREQUENCY.require(EDITION, frequencyGhz);
    double rp = surface.totalPressureHpa() / 1013.25;
    double lnRp = log(rp);
    double t1 =
        5.1040 / (1 + 0.066 * exp(-2.3 * lnRp)) * bell(f, 59.7, 2.87 + 12.4 * exp(-7.9 * rp));
    double width = 0.025 * exp(2.2 * rp);
    double t2 = 0;
    for (double[] term : OXYGEN_TERMS) {
      t2 += term[1] / ((f - term[0]) * (f - term[0]) + width);
    }
    t2 *= exp(2.12 * rp);
    double t3 =
        0.0114
            * f
            / (1 + 0.14 * exp(-2.6 * lnRp))
            * (15.02 * f * f - 1353 * f + 5.333e4)
            / (f * f * f - 151.3 * f * f + 9629 * f - 6803);
    double heightKm =
        6.1
            * (0.7832 + 0.00709 * (surface.temperatureK() - 273.15))
            * (1 + t1 + t2 + t3)
            / (1 + 0.17 * exp(-1.1 * lnRp));
    return f < 70 ? Math.min(heightKm, 10.7 * exp(0.3 * lnRp)) : heightKm;
  }

  /** Vapour at zenith, by its equivalent height (§2.2). */
  public static double vapourZenithDb(double frequencyGhz, Air surface) {
    return vapourZenithDb(new double[] {frequencyGhz}, surface)[0];
  }

  /** The same at several frequencies, for little more than the cost of one. */
  public static double[] vapourZenithDb(double[] frequenciesGhz, Air surface) {
    double[] zenithDb = GasSpecific.vapourDbPerKm(frequenciesGhz, surface);
    Arrays.setAll(zenithDb, i -> zenithDb[i] * vapourHeightKm(frequenciesGhz[i], surface));
    return zenithDb;
  }

  /** Vapour at zenith from the integrated vapour above a station (§2.3). */
  public static double vapourZenithDb(double frequencyGhz, double vapourMm, double altitudeKm) {
    double f = FREQUENCY.require(EDITION, frequencyGhz);
    if (Range.VAPOUR_COLUMN.require(EDITION, vapourMm) == 0) {
      return 0;
    }
    // The reference temperature falls without limit as the column dries.
    double densityGM3 = Math.max(vapourMm, 1e-3) / 2.38;
    Air reference = Air.ofDryPressure(845, 14 * log(0.22 * densityGM3) + 3 + 273.15, densityGM3);
    double[] dbPerKm = GasSpecific.vapourDbPerKm(new double[] {f, 20.6}, reference);
    double zenithDb = 0.0176 * vapourMm * dbPerKm[0] / dbPerKm[1];
    if (f <= 20) {
      return zenithDb;
    }
    double a =
        0.2048 * bell(f, 22.43, 3.097)
            + 0.2326 * bell(f, 183.5, 4.096)
            + 0.2073 * bell(f, 325, 3.651)
            - 0.1113;
    double b = 8.741e4 * exp(-0.587 * f) + 312.2 * pow(f, -2.38) + 0.723;
    return zenithDb * (a * pow(Math.max(0, Math.min(4, altitudeKm)), b) + 1);
  }

  private static double vapourHeightKm(double frequencyGhz, Air surface) {
    double f = FREQUENCY.require(EDITION, frequencyGhz);
    double t = surface.temperatureK() - 273.15;
    double rho = surface.vapourDensityGM3();
    double s = 1.013 / (1 + exp(-8.6 * (surface.totalPressureHpa() / 1013.25 - 0.57)));
    double lines = 0;
    for (double[] term : VAPOUR_TERMS) {
      lines += term[1] * s / ((f - term[0]) * (f - term[0]) + term[2] * s);
    }
    double heightKm =
        1.9298 - 0.04166 * t + 0.0517 * rho + (1.1674 - 0.00622 * t + 0.0063 * rho) * lines;
    return Math.max(0, heightKm);
  }

  private static double bell(double f, double centre, double width) {
    double z = (f - centre) / width;
    return exp(-z * z);
  }
}
