package io.fadecast.itu;

import static java.lang.Math.exp;

/** Saturation pressure by ITU-R P.453-14 §1. */
public final class Humidity {
  public static final String EDITION = "p453-14";

  // P.453 states -40 to 50 °C over water. Hygrometers and radiosondes report against water at any
  // temperature, so the formula is let run over all that they meet.
  private static final Range OVER_WATER = new Range("temperature", -110, 70, "°C");
  private static final Range OVER_ICE = new Range("temperature", -80, 0, "°C");

  private Humidity() {}

  /** Over liquid water; extrapolated outside -40 to 50 °C. */
  public static double saturationOverWaterHpa(double temperatureC, double totalPressureHpa) {
    double t = OVER_WATER.require(EDITION, temperatureC);
    double enhancement = 1 + 1e-4 * (7.2 + totalPressureHpa * (0.0320 + 5.9e-6 * t * t));
    return enhancement * 6.1121 * exp((18.678 - t / 234.5) * t / (t + 257.14));
  }

  /** Over ice, from -80 to 0 °C. */
  public static double saturationOverIceHpa(double temperatureC, double totalPressureHpa) {
    double t = OVER_ICE.require(EDITION, temperatureC);
    double enhancement = 1 + 1e-4 * (2.2 + totalPressureHpa * (0.0383 + 6.4e-6 * t * t));
    return enhancement * 6.1115 * exp((23.036 - t / 333.7) * t / (t + 279.82));
  }
}
