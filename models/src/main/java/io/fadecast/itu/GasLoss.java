package io.fadecast.itu;

import static java.lang.Math.sin;
import static java.lang.Math.toRadians;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Gaseous attenuation along a path. */
public record GasLoss(String edition, double oxygenDb, double vapourDb, List<String> warnings)
    implements Model {
  private static final Range FREQUENCY = Range.frequency(1, 350);
  private static final Range ELEVATION = Range.elevation(5, 90);

  /** The cosecant law of ITU-R P.676 Annex 2. */
  static GasLoss slant(
      String edition,
      double frequencyGhz,
      double elevationDeg,
      double oxygenZenithDb,
      double vapourZenithDb) {
    double sine = sin(toRadians(Range.ELEVATION.require(edition, elevationDeg)));
    List<String> warnings =
        Range.both(FREQUENCY.warn(edition, frequencyGhz), ELEVATION.warn(edition, elevationDeg));
    if (frequencyGhz > 50 && nearLine(frequencyGhz)) {
      warnings =
          Range.both(
              warnings,
              List.of(
                  edition
                      + ": within 0.5 GHz of an absorption line the layered path is more accurate"));
    }
    return new GasLoss(edition, oxygenZenithDb / sine, vapourZenithDb / sine, warnings);
  }

  private static boolean nearLine(double frequencyGhz) {
    return Stream.concat(Arrays.stream(SpectralLines.OXYGEN), Arrays.stream(SpectralLines.VAPOUR))
        .anyMatch(line -> Math.abs(line[0] - frequencyGhz) < 0.5);
  }

  public double totalDb() {
    return oxygenDb + vapourDb;
  }
}
