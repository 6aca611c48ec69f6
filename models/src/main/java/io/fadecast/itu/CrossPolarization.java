package io.fadecast.itu;

import static java.lang.Math.cos;
import static java.lang.Math.log10;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.lang.Math.toRadians;

/** Cross-polar discrimination in rain and ice: ITU-R P.618-13 and -14, §4. */
public final class CrossPolarization {
  private static final String EDITION = "p618-14";
  private static final String NAME = EDITION + " XPD";

  private CrossPolarization() {}

  /**
   * The XPD not exceeded for a percentage from 0.001 to 1, given the rain attenuation exceeded as
   * often; 6 to 55 GHz. With no rain it is infinite. The canting spread, which ITU gives at whole
   * decades, is interpolated in the logarithm.
   */
  public static Estimate xpd(SlantPath path, double percent, double rainDb) {
    double f = Range.frequency(6, 55).require(NAME, path.frequencyGhz());
    double lgP = log10(Range.percent(0.001, 1).require(NAME, percent));
    double frequencyTerm =
        f < 9 ? 60 * log10(f) - 28.3 : f < 36 ? 26 * log10(f) + 4.1 : 35.9 * log10(f) - 11.3;
    double weight =
        f < 9
            ? 30.8 * pow(f, -0.21)
            : f < 20 ? 12.8 * pow(f, 0.19) : f < 40 ? 22.6 : 13.0 * pow(f, 0.15);
    double rainOnlyDb =
        frequencyTerm
            - weight * log10(Range.ATTENUATION.require(NAME, rainDb))
            - 10 * log10(tiltFactor(path.tiltDeg()))
            - 40 * log10(path.cosElevation())
            + 0.0053 * 25 * lgP * lgP;
    return new Estimate(
        EDITION,
        rainOnlyDb * (1 - (0.3 + 0.1 * lgP) / 2),
        Range.elevation(0, 60).warn(NAME, path.elevationDeg()));
  }

  /** An XPD carried to another frequency and tilt, 4 to 30 GHz (§4.3). */
  public static Estimate scaled(
      double xpdDb, double fromGhz, double fromTiltDeg, double toGhz, double toTiltDeg) {
    Range possible = Range.frequency(1, 1000);
    Range stated = Range.frequency(4, 30);
    double ratio =
        possible.require(NAME, toGhz)
            / possible.require(NAME, fromGhz)
            * sqrt(tiltFactor(toTiltDeg) / tiltFactor(fromTiltDeg));
    return new Estimate(
        EDITION,
        xpdDb - 20 * log10(ratio),
        Range.both(stated.warn(NAME, fromGhz), stated.warn(NAME, toGhz)));
  }

  private static double tiltFactor(double tiltDeg) {
    return 1 - 0.484 * (1 + cos(toRadians(4 * tiltDeg)));
  }
}
