package io.fadecast.synthesis;

import io.fadecast.itu.Air;
import io.fadecast.itu.CloudCoefficient;
import io.fadecast.itu.MissingValueException;
import io.fadecast.itu.SiteClimate;
import io.fadecast.itu.StandardAtmosphere;
import io.fadecast.probability.LogNormal;
import java.util.List;
import java.util.function.Supplier;

/** A site's climate with a stand-in for each lesser value that neither keys nor maps give. */
record SkyClimate(
    double rainHeightKm,
    double rainProbabilityPercent,
    Air meanAir,
    double wetRefractivity,
    LogNormal liquidMm,
    CloudCoefficient cloudCoefficient,
    Weibull vapourMm) {

  /** P.835's scale height of vapour, which turns g/m³ at the surface into a column in mm. */
  private static final double VAPOUR_HEIGHT_KM = 2;

  private static final double VAPOUR_SHAPE = 2.5;

  /** Adds a warning for each stand-in. */
  static SkyClimate of(SiteClimate known, List<String> warnings) {
    double rainHeightKm = known.rainHeightKm();
    double rainPercent =
        or(known::rainProbabilityPercent, 5.0, "rain for 5 % of the time", warnings);
    Air standard = StandardAtmosphere.at(known.station().altitudeM() / 1000);
    Air air = or(known::meanAir, standard, "the standard atmosphere", warnings);
    double wetRefractivity =
        or(known::wetRefractivity, air.wetRefractivity(), "that atmosphere's N_wet", warnings);
    LogNormal liquidMm =
        or(known::cloudLiquidMm, new LogNormal(-1.9, 0.9, 40), "temperate cloud", warnings);
    double meanMm = Math.max(0.1, VAPOUR_HEIGHT_KM * air.vapourDensityGM3());
    Weibull vapourMm =
        or(
            () -> new Weibull(known.vapourColumn().shape(), known.vapourColumn().scaleMm()),
            new Weibull(VAPOUR_SHAPE, meanMm / new Weibull(VAPOUR_SHAPE, 1).mean()),
            "a vapour column from the surface density",
            warnings);
    return new SkyClimate(
        rainHeightKm,
        rainPercent,
        air,
        wetRefractivity,
        liquidMm,
        known.cloudCoefficient(),
        vapourMm);
  }

  private static <T> T or(Supplier<T> known, T standIn, String what, List<String> warnings) {
    try {
      return known.get();
    } catch (MissingValueException e) {
      warnings.add("assumes " + what + "; the site's own " + e.getMessage());
      return standIn;
    }
  }
}
