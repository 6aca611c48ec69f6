package io.fadecast.itu;

import static java.lang.Math.atan;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import io.fadecast.input.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/** The distribution of fade slope at one attenuation, by ITU-R P.1623-1 §3.2. */
public record FadeSlope(String edition, double sigmaDbPerS, List<String> warnings)
    implements Model {
  /** The climate parameter s: an average for Europe and the USA. */
  public static final double AVERAGE_S = 0.01;

  /** The published constant in F, 2π². ITU's validation example has 4π². */
  public static final double PUBLISHED_CONSTANT = 2 * Math.PI * Math.PI;

  private static final String EDITION = "p1623-1";
  private static final String NAME = EDITION + " slope";

  /**
   * With the average s and the published constant, for a slope over an interval after a low-pass
   * filter.
   */
  public static FadeSlope of(
      SlantPath path, double attenuationDb, double cutoffHz, double intervalS) {
    return of(path, attenuationDb, cutoffHz, intervalS, AVERAGE_S, PUBLISHED_CONSTANT);
  }

  /** With a site's own s, and either constant. Only s·√constant matters. */
  public static FadeSlope of(
      SlantPath path,
      double attenuationDb,
      double cutoffHz,
      double intervalS,
      double s,
      double constant) {
    double sigma = s * filterFactor(cutoffHz, intervalS, constant) * attenuationDb;
    if (!(s > 0 && attenuationDb > 0 && cutoffHz > 0 && intervalS > 0 && sigma > 0)) {
      throw new BadInputException(
          NAME + ": attenuation, cut-off, interval, s and the constant must be above 0");
    }
    return new FadeSlope(
        EDITION,
        sigma,
        Stream.of(
                Range.frequency(10, 30).warn(NAME, path.frequencyGhz()),
                Range.elevation(10, 50).warn(NAME, path.elevationDeg()),
                new Range("attenuation", 0, 20, "dB").warn(NAME, attenuationDb),
                new Range("cut-off", 0.001, 1, "Hz").warn(NAME, cutoffHz),
                new Range("interval", 2, 200, "s").warn(NAME, intervalS))
            .flatMap(List::stream)
            .toList());
  }

  /** F(f_B, Δt), so that σ = s·F·A. */
  public static double filterFactor(double cutoffHz, double intervalS, double constant) {
    return sqrt(constant / pow(pow(cutoffHz, -2.3) + pow(2 * intervalS, 2.3), 1 / 2.3));
  }

  /** The probability density, per dB/s. */
  public double density(double slopeDbPerS) {
    double z = slopeDbPerS / sigmaDbPerS;
    return 2 / (Math.PI * sigmaDbPerS * (1 + z * z) * (1 + z * z));
  }

  /** The probability of a greater slope; a deepening fade's is positive. */
  public double probabilityAbove(double slopeDbPerS) {
    double z = slopeDbPerS / sigmaDbPerS;
    return 0.5 - z / (Math.PI * (1 + z * z)) - atan(z) / Math.PI;
  }

  /** The probability of a steeper slope, rising or falling. */
  public double probabilitySteeper(double slopeDbPerS) {
    return 2 * probabilityAbove(Math.abs(slopeDbPerS));
  }
}
