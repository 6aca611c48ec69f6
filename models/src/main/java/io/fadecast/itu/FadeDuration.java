package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import io.fadecast.probability.Normal;
import java.util.List;

/** How long fades last, by ITU-R P.1623-1 §2.2: 10 to 50 GHz, 5 to 60 degrees, from 1 s. */
public final class FadeDuration implements Model {
  private static final String EDITION = "p1623-1";
  private static final Range DURATION = new Range("duration", 1, 1e9, "s");

  private final double frequencyGhz;
  private final double elevationDeg;
  private final double d0;
  private final double d2;
  private final double boundaryS;
  private final double sigma;
  private final double gamma;
  private final double shortShare;

  /** For fades deeper than a threshold. */
  public FadeDuration(double frequencyGhz, double elevationDeg, double thresholdDb) {
    // Beyond 80 GHz the power law's exponent nears 1 and the model has no meaning.
    this.frequencyGhz = Range.frequency(1, 80).require(EDITION, frequencyGhz);
    this.elevationDeg = Range.ELEVATION.require(EDITION, elevationDeg);
    new Range("threshold", 0.001, 1000, "dB").require(EDITION, thresholdDb);
    d0 = 80 * pow(elevationDeg, -0.4) * pow(frequencyGhz, 1.4) * pow(thresholdDb, -0.39);
    sigma = 1.85 * pow(frequencyGhz, -0.05) * pow(thresholdDb, -0.027);
    gamma = 0.055 * pow(frequencyGhz, 0.65) * pow(thresholdDb, -0.003);
    double p1 = 0.885 * gamma - 0.814;
    double p2 = -1.05 * gamma * gamma + 2.23 * gamma - 1.61;
    boundaryS = d0 * exp(p1 * sigma * sigma + p2 * sigma - 0.39);
    d2 = d0 * exp(-sigma * sigma);
    shortShare =
        1
            / (1
                + sqrt(d0 * d2)
                    * (1 - gamma)
                    * tail(boundaryS, d0)
                    / (boundaryS * gamma * tail(boundaryS, d2)));
  }

  /** The share of fades that last longer. */
  public double probability(double durationS) {
    return DURATION.require(EDITION, durationS) <= boundaryS
        ? pow(durationS, -gamma)
        : pow(boundaryS, -gamma) * tail(durationS, d2) / tail(boundaryS, d2);
  }

  /** The share of fade time that is in fades that last longer. */
  public double timeFraction(double durationS) {
    return DURATION.require(EDITION, durationS) <= boundaryS
        ? 1 - shortShare * pow(durationS / boundaryS, 1 - gamma)
        : (1 - shortShare) * tail(durationS, d0) / tail(boundaryS, d0);
  }

  /** The number of fades that last longer, given the whole time above the threshold. */
  public double fades(double durationS, double exceededS) {
    return probability(durationS)
        * exceededS
        * shortShare
        / gamma
        * (1 - gamma)
        / pow(boundaryS, 1 - gamma);
  }

  private double tail(double durationS, double medianS) {
    return Normal.q(log(durationS / medianS) / sigma);
  }

  @Override
  public String edition() {
    return EDITION;
  }

  @Override
  public List<String> warnings() {
    String name = EDITION + " duration";
    return Range.both(
        Range.frequency(10, 50).warn(name, frequencyGhz),
        Range.elevation(5, 60).warn(name, elevationDeg));
  }
}
