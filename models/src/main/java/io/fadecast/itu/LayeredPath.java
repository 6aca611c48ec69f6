package io.fadecast.itu;

import static java.lang.Math.asin;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toRadians;

import io.fadecast.input.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * A ray traced through clear air in up to 922 layers: ITU-R P.676-12 and -13, Annex 1 §2.2.1.
 *
 * @param brightnessK the sky's brightness temperature seen from the lower end, by radiative
 *     transfer with the cosmic background behind; Planck-equivalent, as radiometers report it
 */
public record LayeredPath(double oxygenDb, double vapourDb, double bendingRad, double brightnessK)
    implements Model {
  private static final String EDITION = "p676-13";
  private static final double EARTH_KM = 6371;
  private static final double TOP_KM = 100;
  private static final double KELVIN_PER_GHZ = 0.04799243;
  private static final double COSMIC_K = 2.725;

  /** One layer and the ray's way through it; angles are from the vertical. */
  record Layer(
      double baseKm,
      double thicknessKm,
      Air air,
      double entryRad,
      double exitRad,
      double lengthKm) {}

  /**
   * From a station to space, through the reference atmosphere bent to meet the station's weather.
   */
  public static LayeredPath toSpace(
      double frequencyGhz, double elevationDeg, double altitudeKm, Air surface) {
    return between(
        frequencyGhz,
        elevationDeg,
        StandardAtmosphere.through(altitudeKm, surface),
        altitudeKm,
        TOP_KM);
  }

  /** Between two heights up to 100 km, at an apparent elevation of 0 degrees or more. */
  public static LayeredPath between(
      double frequencyGhz,
      double elevationDeg,
      Atmosphere atmosphere,
      double lowerKm,
      double upperKm) {
    double quantumK = KELVIN_PER_GHZ * frequencyGhz;
    double oxygenDb = 0;
    double vapourDb = 0;
    double bendingRad = 0;
    double photons = 0;
    double transmission = 1;
    Layer below = null;
    for (Layer layer : layers(elevationDeg, atmosphere, lowerKm, upperKm)) {
      double oxygen = layer.lengthKm * GasSpecific.oxygenDbPerKm(frequencyGhz, layer.air);
      double vapour = layer.lengthKm * GasSpecific.vapourDbPerKm(frequencyGhz, layer.air);
      oxygenDb += oxygen;
      vapourDb += vapour;
      bendingRad += below == null ? 0 : layer.entryRad - below.exitRad;
      double absorbed = -expm1(-(oxygen + vapour) * log(10) / 10);
      photons += transmission * absorbed / expm1(quantumK / layer.air.temperatureK());
      transmission *= 1 - absorbed;
      below = layer;
    }
    photons += transmission / expm1(quantumK / COSMIC_K);
    return new LayeredPath(oxygenDb, vapourDb, bendingRad, quantumK / log1p(1 / photons));
  }

  static List<Layer> layers(
      double elevationDeg, Atmosphere atmosphere, double lowerKm, double upperKm) {
    double zenithRad = toRadians(90 - Range.elevation(0, 90).require(EDITION, elevationDeg));
    new Range("lower height", -0.5, TOP_KM, "km").require(EDITION, lowerKm);
    new Range("upper height", lowerKm + 1e-6, TOP_KM, "km").require(EDITION, upperKm);
    // The layering is defined from sea level up; below it, the station stands in for sea level.
    double datumKm = Math.min(0, lowerKm);
    int first = (int) Math.floor(index(lowerKm - datumKm));
    int end = (int) Math.ceil(index(upperKm - datumKm));
    double scaleKm =
        lowerKm == 0 && upperKm == TOP_KM
            ? 1e-4
            : (upperKm - lowerKm)
                * (exp(0.02) - exp(0.01))
                / (exp(end / 100.0) - exp(first / 100.0));
    List<Layer> layers = new ArrayList<>();
    double baseKm = lowerKm;
    double invariant = 0;
    for (int i = first; i < end; i++) {
      double thicknessKm = scaleKm * exp((i - 1) / 100.0);
      Air air = atmosphere.at(baseKm + thicknessKm / 2);
      double r = EARTH_KM + baseKm;
      if (i == first) {
        invariant = air.refractiveIndex() * r * sin(zenithRad);
      }
      double sine = i == first ? sin(zenithRad) : invariant / (air.refractiveIndex() * r);
      if (sine > 1) {
        throw new BadInputException(
            EDITION + ": a duct traps the ray at " + (float) baseKm + " km");
      }
      double upright = r * sqrt(1 - sine * sine);
      double excess = thicknessKm * (2 * r + thicknessKm);
      layers.add(
          new Layer(
              baseKm,
              thicknessKm,
              air,
              asin(sine),
              asin(r * sine / (r + thicknessKm)),
              excess / (upright + sqrt(upright * upright + excess))));
      baseKm += thicknessKm;
    }
    return layers;
  }

  private static double index(double heightKm) {
    return 100 * log1p(1e4 * heightKm * expm1(0.01)) + 1;
  }

  public double totalDb() {
    return oxygenDb + vapourDb;
  }

  @Override
  public String edition() {
    return EDITION;
  }

  /** None: input outside the stated range is refused. */
  @Override
  public List<String> warnings() {
    return List.of();
  }
}
