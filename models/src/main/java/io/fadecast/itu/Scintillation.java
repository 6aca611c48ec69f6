package io.fadecast.itu;

import static java.lang.Math.atan;
import static java.lang.Math.log10;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.List;

/** Tropospheric scintillation fades by ITU-R P.618 §2.4.1: from 4 GHz and 5 degrees, up to 50 %. */
public final class Scintillation implements Distribution {
  // The text stops at 0.01 %; total attenuation and ITU's examples use the formula down to 0.001 %.
  private static final Range PERCENT = Range.percent(0.001, 50);

  private final P618 edition;
  private final SlantPath path;
  private final double sigmaDb;

  /** By edition 14. */
  public Scintillation(
      SlantPath path, double wetRefractivity, double antennaDiameterM, double antennaEfficiency) {
    this(P618.EDITION_14, path, wetRefractivity, antennaDiameterM, antennaEfficiency);
  }

  /** From N_wet, the median or a mean over a month or more, and the antenna. */
  public Scintillation(
      P618 edition,
      SlantPath path,
      double wetRefractivity,
      double antennaDiameterM,
      double antennaEfficiency) {
    this.edition = edition;
    this.path = path;
    String name = edition.toString();
    new Range("wet refractivity", 0, 500, "N-units").require(name, wetRefractivity);
    new Range("antenna diameter", 0.01, 500, "m").require(name, antennaDiameterM);
    new Range("antenna efficiency", 0.01, 1, "").require(name, antennaEfficiency);
    double sine = path.sinElevation();
    double lengthM = 2000 / (sqrt(sine * sine + 2.35e-4) + sine);
    double x =
        1.22
            * antennaEfficiency
            * antennaDiameterM
            * antennaDiameterM
            * path.frequencyGhz()
            / lengthM;
    double averaging =
        3.86 * pow(x * x + 1, 11.0 / 12) * sin(11.0 / 6 * atan(1 / x)) - 7.08 * pow(x, 5.0 / 6);
    sigmaDb =
        (3.6e-3 + 1e-4 * wetRefractivity)
            * pow(path.frequencyGhz(), 7.0 / 12)
            * sqrt(Math.max(0, averaging))
            / pow(sine, 1.2);
  }

  /** a(p): the fade exceeded for a percentage of the time, in standard deviations. */
  public static double fadeFactor(double percent) {
    double lg = log10(percent);
    return ((-0.061 * lg + 0.072) * lg - 1.71) * lg + 3.0;
  }

  /** The signal's long-term standard deviation. */
  public double sigmaDb() {
    return sigmaDb;
  }

  @Override
  public double exceededDb(double percent) {
    return fadeFactor(PERCENT.require(edition(), percent)) * sigmaDb;
  }

  @Override
  public double minPercent() {
    return PERCENT.min();
  }

  @Override
  public double maxPercent() {
    return PERCENT.max();
  }

  @Override
  public String edition() {
    return edition.toString();
  }

  @Override
  public List<String> warnings() {
    String name = edition + " scintillation";
    return Range.both(
        Range.frequency(4, edition == P618.EDITION_13 ? 20 : 55).warn(name, path.frequencyGhz()),
        Range.elevation(5, 90).warn(name, path.elevationDeg()));
  }
}
