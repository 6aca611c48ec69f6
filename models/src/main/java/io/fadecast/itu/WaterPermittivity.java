package io.fadecast.itu;

/**
 * Liquid water's relative permittivity, real − j·imaginary, by the double Debye model of ITU-R
 * P.840.
 */
public record WaterPermittivity(double real, double imaginary) {
  private static final Range FREQUENCY = Range.frequency(0.1, 1000);
  private static final Range TEMPERATURE = new Range("water temperature", 200, 350, "K");

  /** The same in editions 8 and 9. */
  public static WaterPermittivity of(double frequencyGhz, double temperatureK) {
    double f = FREQUENCY.require("p840", frequencyGhz);
    double x = 300 / TEMPERATURE.require("p840", temperatureK) - 1;
    double e0 = 77.66 + 103.3 * x;
    double e1 = 0.0671 * e0;
    double e2 = 3.52;
    double principal = f / (20.20 - 146 * x + 316 * x * x);
    double secondary = principal / 39.8;
    double first = (e0 - e1) / (1 + principal * principal);
    double second = (e1 - e2) / (1 + secondary * secondary);
    return new WaterPermittivity(first + second + e2, first * principal + second * secondary);
  }
}
