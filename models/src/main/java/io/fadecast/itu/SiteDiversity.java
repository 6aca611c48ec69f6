package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import io.fadecast.probability.BivariateNormal;
import io.fadecast.probability.LogNormal;
import io.fadecast.probability.Normal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rain at two sites that can stand in for each other: ITU-R P.618-13 and -14, §2.2.4. */
public final class SiteDiversity implements Model {
  private static final String EDITION = "p618-14";
  private static final String NAME = EDITION + " diversity";
  private static final Range SEPARATION = new Range("separation", 0, 20_100, "km");

  private final @Nullable LogNormal first;
  private final @Nullable LogNormal second;
  private final double separationKm;
  private final List<String> warnings;

  /** From each site's rain attenuation and its probability of rain. */
  public SiteDiversity(
      Distribution firstRain,
      double firstRainPercent,
      Distribution secondRain,
      double secondRainPercent,
      double separationKm) {
    first = law(firstRain, firstRainPercent);
    second = law(secondRain, secondRainPercent);
    this.separationKm = SEPARATION.require(NAME, separationKm);
    warnings = Range.both(firstRain.warnings(), secondRain.warnings());
  }

  /** Null for a path that rain never fades. */
  private static @Nullable LogNormal law(Distribution rain, double rainPercent) {
    return Range.PERCENT.require(NAME, rainPercent) == 0 || rain.exceededDb(0.01) == 0
        ? null
        : LogNormal.fit(rain::exceededDb, rain.maxPercent(), rainPercent);
  }

  /** The share of the year for which each site is faded beyond its own threshold (§2.2.4.1). */
  public double jointPercent(double firstDb, double secondDb) {
    Range.ATTENUATION.require(NAME, firstDb);
    Range.ATTENUATION.require(NAME, secondDb);
    if (first == null || second == null) {
      return 0;
    }
    double d = separationKm;
    double bothRaining =
        BivariateNormal.bothAbove(
            Normal.inverseQ(first.presentPercent() / 100),
            Normal.inverseQ(second.presentPercent() / 100),
            0.7 * exp(-d / 60) + 0.3 * exp(-pow(d / 700, 2)));
    double bothFaded =
        BivariateNormal.bothAbove(
            (log(firstDb) - first.mu()) / first.sigma(),
            (log(secondDb) - second.mu()) / second.sigma(),
            0.94 * exp(-d / 30) + 0.06 * exp(-pow(d / 500, 2)));
    return 100 * bothRaining * bothFaded;
  }

  /**
   * The simpler diversity gain of §2.2.4.2, for sites under 20 km apart.
   *
   * @param baselineDeg the angle from 0 to 90 between the path's azimuth and the line joining the
   *     sites
   */
  public static Estimate gain(
      double singleSiteDb,
      double separationKm,
      double frequencyGhz,
      double elevationDeg,
      double baselineDeg) {
    double fade = Range.ATTENUATION.require(NAME, singleSiteDb);
    double spatial =
        (0.78 * fade - 1.94 * (1 - exp(-0.11 * fade)))
            * (1 - exp(-0.59 * (1 - exp(-0.1 * fade)) * SEPARATION.require(NAME, separationKm)));
    return new Estimate(
        EDITION,
        spatial
            * exp(-0.025 * Range.frequency(1, 55).require(NAME, frequencyGhz))
            * (1 + 0.006 * Range.ELEVATION.require(NAME, elevationDeg))
            * (1
                + 0.002 * new Range("baseline angle", 0, 90, "degrees").require(NAME, baselineDeg)),
        new Range("separation", 0, 20, "km").warn(NAME, separationKm));
  }

  @Override
  public String edition() {
    return EDITION;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
