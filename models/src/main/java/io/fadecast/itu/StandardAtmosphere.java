package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

/** The mean annual global reference atmosphere of ITU-R P.835-6 §1. */
public final class StandardAtmosphere {
  public static final String EDITION = "p835-6";

  private static final Range HEIGHT = new Range("height", -0.5, 100, "km");
  private static final double VAPOUR_SCALE_KM = 2;
  private static final double TROPOPAUSE_KM = 11;

  /** Each layer's base: geopotential height in km, K, K/km and hPa. */
  private static final double[][] LAYERS = {
    {0, 288.15, -6.5, 1013.25},
    {11, 216.65, 0, 226.3226},
    {20, 216.65, 1, 54.74980},
    {32, 228.65, 2.8, 8.680422},
    {47, 270.65, 0, 1.109106},
    {51, 270.65, -2.8, 0.6694167},
    {71, 214.65, -2, 0.03956649}
  };

  private StandardAtmosphere() {}

  /** The air at a geometric height up to 100 km. The lowest layer runs on below sea level. */
  public static Air at(double heightKm) {
    double h = HEIGHT.require(EDITION, heightKm);
    double temperatureK;
    double pressureHpa;
    if (h < 86) {
      double geopotentialKm = 6356.766 * h / (6356.766 + h);
      double[] base = LAYERS[0];
      for (double[] layer : LAYERS) {
        base = layer[0] < geopotentialKm ? layer : base;
      }
      double riseKm = geopotentialKm - base[0];
      temperatureK = base[1] + base[2] * riseKm;
      pressureHpa =
          base[3]
              * (base[2] == 0
                  ? exp(-34.1632 * riseKm / base[1])
                  : pow(base[1] / temperatureK, 34.1632 / base[2]));
    } else {
      temperatureK = h <= 91 ? 186.8673 : 263.1905 - 76.3232 * sqrt(1 - pow((h - 91) / 19.9429, 2));
      pressureHpa =
          exp(
              95.571899
                  + h * (-4.011801 + h * (6.424731e-2 + h * (-4.789660e-4 + h * 1.340543e-6))));
    }
    return withVapour(pressureHpa, temperatureK, 7.5 * exp(-h / VAPOUR_SCALE_KM));
  }

  /**
   * The reference atmosphere bent to meet a station's weather. This is ours: pressure is scaled,
   * vapour keeps its 2 km scale height, and the temperature offset fades out over 11 km.
   */
  public static Atmosphere through(double altitudeKm, Air surface) {
    Air standard = at(altitudeKm);
    double pressureRatio = surface.totalPressureHpa() / standard.totalPressureHpa();
    double offsetK = surface.temperatureK() - standard.temperatureK();
    return heightKm -> {
      Air air = at(heightKm);
      double riseKm = heightKm - altitudeKm;
      return withVapour(
          air.totalPressureHpa() * pressureRatio,
          air.temperatureK() + offsetK * Math.max(0, 1 - riseKm / TROPOPAUSE_KM),
          surface.vapourDensityGM3() * exp(-riseKm / VAPOUR_SCALE_KM));
    };
  }

  /** The mixing ratio never falls below 2e-6. */
  private static Air withVapour(double pressureHpa, double temperatureK, double densityGM3) {
    return Air.ofTotalPressure(
        pressureHpa, temperatureK, Math.max(densityGM3, 2e-6 * pressureHpa * 216.7 / temperatureK));
  }
}
