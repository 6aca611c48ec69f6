package io.fadecast.itu;

/**
 * The state of moist air. It has no constructor that takes "a pressure": each factory says whether
 * it wants the total, which a barometer reads, or the dry part.
 */
public final class Air {
  private static final String NAME = "air";
  private static final Range DRY = new Range("dry pressure", 1e-9, 1200, "hPa");
  private static final Range TEMPERATURE = new Range("temperature", 100, 400, "K");
  private static final Range VAPOUR = new Range("vapour density", 0, 250, "g/m³");
  private static final Range HUMIDITY = new Range("relative humidity", 0, 120, "%");

  private final double dryPressureHpa;
  private final double temperatureK;
  private final double vapourDensityGM3;

  private Air(double dryPressureHpa, double temperatureK, double vapourDensityGM3) {
    this.temperatureK = TEMPERATURE.require(NAME, temperatureK);
    this.vapourDensityGM3 = VAPOUR.require(NAME, vapourDensityGM3);
    this.dryPressureHpa = DRY.require(NAME, dryPressureHpa);
  }

  /** From a barometer's reading at the site. */
  public static Air ofTotalPressure(
      double totalPressureHpa, double temperatureK, double vapourDensityGM3) {
    return new Air(
        totalPressureHpa - vapourDensityGM3 * temperatureK / 216.7, temperatureK, vapourDensityGM3);
  }

  /** From the pressure of the dry air alone. */
  public static Air ofDryPressure(
      double dryPressureHpa, double temperatureK, double vapourDensityGM3) {
    return new Air(dryPressureHpa, temperatureK, vapourDensityGM3);
  }

  /** From a weather station's three readings, by ITU-R P.453-14 §1. */
  public static Air ofWeather(
      double totalPressureHpa, double temperatureC, double relativeHumidityPercent) {
    double vapourHpa =
        HUMIDITY.require(NAME, relativeHumidityPercent)
            / 100
            * Humidity.saturationOverWaterHpa(temperatureC, totalPressureHpa);
    double temperatureK = temperatureC + 273.15;
    return new Air(totalPressureHpa - vapourHpa, temperatureK, 216.7 * vapourHpa / temperatureK);
  }

  public double dryPressureHpa() {
    return dryPressureHpa;
  }

  public double vapourPressureHpa() {
    return vapourDensityGM3 * temperatureK / 216.7;
  }

  public double totalPressureHpa() {
    return dryPressureHpa + vapourPressureHpa();
  }

  public double temperatureK() {
    return temperatureK;
  }

  public double vapourDensityGM3() {
    return vapourDensityGM3;
  }

  /** N_wet in N-units (ITU-R P.453-14 §1). */
  public double wetRefractivity() {
    return (72 + 3.75e5 / temperatureK) * vapourPressureHpa() / temperatureK;
  }

  /** The radio refractive index (ITU-R P.453-14 §1). */
  public double refractiveIndex() {
    return 1 + 1e-6 * (77.6 * dryPressureHpa / temperatureK + wetRefractivity());
  }

  @Override
  public String toString() {
    return totalPressureHpa() + " hPa total, " + temperatureK + " K, " + vapourDensityGM3 + " g/m³";
  }
}
