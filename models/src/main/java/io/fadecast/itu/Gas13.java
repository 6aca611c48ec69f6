package io.fadecast.itu;

import static java.lang.Math.pow;

import java.util.List;

/** The approximate slant path of ITU-R P.676-13 Annex 2, from ITU's two tables of coefficients. */
public final class Gas13 {
  public static final String EDITION = "p676-13";

  /** Frequency in GHz, a and b of the vapour height's terms. */
  private static final double[][] VAPOUR_TERMS = {
    {22.235080, 2.6846, 2.7649}, {183.310087, 5.8905, 4.9219}, {325.152888, 2.9810, 3.0748}
  };

  private final CoefficientTable oxygen;
  private final CoefficientTable vapour;

  /**
   * From the lines of ITU's data files "part 1" and "part 2", with commas or blanks between values.
   */
  public Gas13(List<String> oxygenLines, List<String> vapourLines) {
    oxygen = new CoefficientTable("P.676-13 part 1 (oxygen)", oxygenLines);
    vapour = new CoefficientTable("P.676-13 part 2 (water vapour)", vapourLines);
  }

  /** At one moment, from the weather at the station. */
  public GasLoss slant(double frequencyGhz, double elevationDeg, Air surface) {
    double heightKm = 5.6585e-5 * frequencyGhz + 1.8348;
    for (double[] term : VAPOUR_TERMS) {
      heightKm += term[1] / (pow(frequencyGhz - term[0], 2) + term[2]);
    }
    return GasLoss.slant(
        EDITION,
        frequencyGhz,
        elevationDeg,
        oxygenZenithDb(frequencyGhz, surface, surface),
        GasSpecific.vapourDbPerKm(frequencyGhz, surface) * heightKm);
  }

  /**
   * From the weather and the integrated vapour: at one moment, or from the mean weather and a
   * quantile.
   */
  public GasLoss slant(double frequencyGhz, double elevationDeg, Air surface, double vapourMm) {
    return statistical(frequencyGhz, elevationDeg, surface, surface, vapourMm);
  }

  /** From the mean weather, and the weather and integrated vapour exceeded for some percentage. */
  public GasLoss statistical(
      double frequencyGhz, double elevationDeg, Air mean, Air exceeded, double exceededVapourMm) {
    double[] c = vapour.at(frequencyGhz);
    double dbPerMm =
        c[0]
            + c[1] * mean.vapourDensityGM3()
            + c[2] * mean.temperatureK()
            + c[3] * mean.totalPressureHpa();
    return GasLoss.slant(
        EDITION,
        frequencyGhz,
        elevationDeg,
        oxygenZenithDb(frequencyGhz, mean, exceeded),
        dbPerMm * Range.VAPOUR_COLUMN.require(EDITION, exceededVapourMm));
  }

  private double oxygenZenithDb(double frequencyGhz, Air mean, Air exceeded) {
    double[] c = oxygen.at(frequencyGhz);
    return GasSpecific.oxygenDbPerKm(frequencyGhz, mean)
        * (c[0]
            + c[1] * exceeded.temperatureK()
            + c[2] * exceeded.totalPressureHpa()
            + c[3] * exceeded.vapourDensityGM3());
  }
}
