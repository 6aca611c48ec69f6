package io.fadecast.itu;

import static java.lang.Math.asin;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;

/**
 * Where a geostationary satellite stands in a station's sky, without refraction.
 *
 * @param elevationDeg negative below the horizon
 * @param azimuthDeg clockwise from true north
 */
public record LookAngles(double elevationDeg, double azimuthDeg, double rangeKm) {
  private static final String NAME = "look angles";
  private static final double ORBIT_KM = 42_164.17;
  private static final double EQUATOR_KM = 6378.137;
  private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

  /** From a station on the WGS 84 ellipsoid. Longitudes are east positive. */
  public static LookAngles toGeostationary(
      double latitudeDeg, double longitudeDeg, double altitudeKm, double satelliteLongitudeDeg) {
    double latitude = toRadians(Range.LATITUDE.require(NAME, latitudeDeg));
    double apart =
        toRadians(
            Range.LONGITUDE.require(NAME, satelliteLongitudeDeg)
                - Range.LONGITUDE.require(NAME, longitudeDeg));
    double sine = sin(latitude);
    double cosine = cos(latitude);
    double normalKm = EQUATOR_KM / sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    double outward = ORBIT_KM * cos(apart) - (normalKm + altitudeKm) * cosine;
    double polar = -(normalKm * (1 - ECCENTRICITY_SQUARED) + altitudeKm) * sine;
    double east = ORBIT_KM * sin(apart);
    double north = polar * cosine - outward * sine;
    double up = outward * cosine + polar * sine;
    double level = hypot(east, north);
    return new LookAngles(
        toDegrees(atan2(up, level)), (toDegrees(atan2(east, north)) + 360) % 360, hypot(level, up));
  }

  /** The great-circle distance between two sites. */
  public static double distanceKm(
      double latitude1Deg, double longitude1Deg, double latitude2Deg, double longitude2Deg) {
    double northward = sin(toRadians(latitude2Deg - latitude1Deg) / 2);
    double eastward = sin(toRadians(longitude2Deg - longitude1Deg) / 2);
    double haversine =
        northward * northward
            + cos(toRadians(latitude1Deg)) * cos(toRadians(latitude2Deg)) * eastward * eastward;
    return 2 * 6371 * asin(Math.min(1, sqrt(haversine)));
  }
}
