package io.fadecast.itu;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toRadians;

import io.fadecast.station.Link;
import io.fadecast.station.Station;

/**
 * An Earth-space path.
 *
 * @param tiltDeg the polarization's tilt: 0 horizontal, 45 circular, 90 vertical
 * @param altitudeKm the station's height above mean sea level
 */
public record SlantPath(
    double frequencyGhz,
    double elevationDeg,
    double tiltDeg,
    double latitudeDeg,
    double altitudeKm) {
  private static final String NAME = "slant path";
  private static final Range FREQUENCY = Range.frequency(1, 1000);
  private static final Range TILT = new Range("tilt", -180, 180, "degrees");
  private static final Range ALTITUDE = new Range("altitude", -0.5, 30, "km");

  public SlantPath {
    FREQUENCY.require(NAME, frequencyGhz);
    Range.ELEVATION.require(NAME, elevationDeg);
    TILT.require(NAME, tiltDeg);
    Range.LATITUDE.require(NAME, latitudeDeg);
    ALTITUDE.require(NAME, altitudeKm);
  }

  /** A link's path at its measured frequency. A terrestrial link is refused. */
  public static SlantPath of(Station station, Link link) {
    return new SlantPath(
        link.frequencyGhz(),
        link.elevationDeg(),
        link.polarization().tiltDeg(),
        station.latitudeDeg(),
        station.altitudeM() / 1000);
  }

  /** The same path at another frequency. */
  public SlantPath atFrequency(double otherGhz) {
    return new SlantPath(otherGhz, elevationDeg, tiltDeg, latitudeDeg, altitudeKm);
  }

  /** The same path at another elevation. */
  public SlantPath atElevation(double otherDeg) {
    return new SlantPath(frequencyGhz, otherDeg, tiltDeg, latitudeDeg, altitudeKm);
  }

  /** The path's length below a height above sea level (ITU-R P.618 §2.2.1.1, step 2). */
  public double lengthBelowKm(double heightKm) {
    double riseKm = Math.max(0, heightKm - altitudeKm);
    double sine = sinElevation();
    return elevationDeg >= 5
        ? riseKm / sine
        : 2 * riseKm / (sqrt(sine * sine + 2 * riseKm / 8500) + sine);
  }

  double sinElevation() {
    return sin(toRadians(elevationDeg));
  }

  double cosElevation() {
    return cos(toRadians(elevationDeg));
  }
}
