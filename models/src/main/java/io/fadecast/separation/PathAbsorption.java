package io.fadecast.separation;

import io.fadecast.itu.CloudCoefficient;
import io.fadecast.itu.SlantPath;

/** How strongly a path absorbs, where no instrument says. */
public final class PathAbsorption {
  static final double OXYGEN_HEIGHT_KM = 6;
  static final double WATER_HEIGHT_KM = 2;

  private PathAbsorption() {}

  /**
   * Zenith attenuation per millimetre of cloud liquid by ITU-R P.840-8. Outside 10 to 200 GHz the
   * Rayleigh coefficient at 0 °C carries the curve on, which is ours.
   */
  public static double liquidDbPerMm(double frequencyGhz) {
    double nearestGhz = Math.max(10, Math.min(200, frequencyGhz));
    return CloudCoefficient.MEASURED_8.dbPerMm(nearestGhz)
        * CloudCoefficient.rayleighDbPerMm(frequencyGhz, 273.15)
        / CloudCoefficient.rayleighDbPerMm(nearestGhz, 273.15);
  }

  /** Slant over zenith attenuation in a layer: 1/sin θ, and over a curved Earth below 5 degrees. */
  static double airMass(double elevationDeg, double layerKm) {
    return new SlantPath(20, elevationDeg, 0, 0, 0).lengthBelowKm(layerKm) / layerKm;
  }

  /** A path's attenuation per millimetre of cloud liquid overhead. */
  public static double slantLiquidDbPerMm(double frequencyGhz, double elevationDeg) {
    return liquidDbPerMm(frequencyGhz) * airMass(elevationDeg, WATER_HEIGHT_KM);
  }
}
