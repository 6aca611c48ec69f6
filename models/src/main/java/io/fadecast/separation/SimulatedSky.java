package io.fadecast.separation;

import io.fadecast.itu.Air;
import io.fadecast.itu.CloudCoefficient;
import io.fadecast.itu.GasSpecific;
import io.fadecast.itu.Humidity;
import io.fadecast.itu.RainSpecific;
import io.fadecast.itu.SlantPath;
import io.fadecast.itu.StandardAtmosphere;
import java.util.Random;

/**
 * A random atmosphere and what it does to one path: gas line by line (ITU-R P.676 Annex 1) through
 * a profile, Rayleigh cloud (P.840) and rain up to the 0 °C isotherm (P.838). The laws that the
 * weather is drawn from are ours, and stand for no particular climate.
 */
record SimulatedSky(Air surface, double gasDb, double cloudDb, double rainDb) {
  private static final double CLEAR_SHARE = 0.45;
  private static final double RAIN_SHARE = 0.2;
  private static final double[] LAYER_TOPS_KM = {0.4, 1, 1.7, 2.5, 3.5, 5, 7, 10, 14, 20, 30};

  static SimulatedSky draw(double frequencyGhz, double elevationDeg, Random random) {
    double kind = random.nextDouble();
    boolean cloudy = kind > CLEAR_SHARE;
    boolean raining = kind > 1 - RAIN_SHARE;
    double altitudeKm = 4.5 * Math.pow(random.nextDouble(), 4);
    double celsius = between(random, raining ? 3 : -20, (raining ? 30 : 42) - 4 * altitudeKm);
    double pressureHpa =
        StandardAtmosphere.at(altitudeKm).totalPressureHpa() * (1 + 0.012 * random.nextGaussian());
    double mostHumid = Math.min(100, 3600 / Humidity.saturationOverWaterHpa(celsius, pressureHpa));
    double humidity = mostHumid * between(random, raining ? 0.7 : cloudy ? 0.45 : 0.1, 1);
    Air surface = Air.ofWeather(pressureHpa, celsius, humidity);
    double lapseKPerKm = between(random, 5, 7.5);
    SlantPath path = new SlantPath(frequencyGhz, elevationDeg, between(random, 0, 90), 0, 0);
    double gasDb = gasDb(path, surface, lapseKPerKm, between(random, 1.5, 2.8));

    double cloudDb = 0;
    if (cloudy) {
      double liquidMm = raining ? logNormal(random, 0.45, 0.6) : logNormal(random, 0.1, 0.9);
      double cloudK = Math.max(253, surface.temperatureK() - lapseKPerKm * between(random, 0.7, 3));
      cloudDb =
          Math.min(3, liquidMm)
              * CloudCoefficient.rayleighDbPerMm(frequencyGhz, cloudK)
              * PathAbsorption.airMass(elevationDeg, PathAbsorption.WATER_HEIGHT_KM);
    }
    double rainDb = 0;
    if (raining) {
      double rateMmH = Math.min(200, logNormal(random, 2, 1.4));
      double lengthKm = path.lengthBelowKm(Math.min(5, 0.4 + celsius / lapseKPerKm));
      double groundKm = lengthKm * Math.cos(Math.toRadians(elevationDeg));
      double cellKm = 35 * Math.exp(-0.015 * Math.min(100, rateMmH));
      rainDb = RainSpecific.of(path).dbPerKm(rateMmH) * lengthKm / (1 + groundKm / cellKm);
    }
    return new SimulatedSky(surface, gasDb, cloudDb, rainDb);
  }

  double totalDb() {
    return gasDb + cloudDb + rainDb;
  }

  private static double gasDb(SlantPath path, Air surface, double lapseKPerKm, double vapourKm) {
    double sumDb = 0;
    double baseKm = 0;
    double basePressureHpa = surface.totalPressureHpa();
    for (double topKm : LAYER_TOPS_KM) {
      double middleKm = (baseKm + topKm) / 2;
      double kelvin = Math.max(210, surface.temperatureK() - lapseKPerKm * middleKm);
      double halfLayer = Math.exp(-34.1632 * (middleKm - baseKm) / kelvin);
      double pressureHpa = basePressureHpa * halfLayer;
      double saturatedGM3 =
          216.7 * Humidity.saturationOverWaterHpa(kelvin - 273.15, pressureHpa) / kelvin;
      Air air =
          Air.ofTotalPressure(
              pressureHpa,
              kelvin,
              Math.min(saturatedGM3, surface.vapourDensityGM3() * Math.exp(-middleKm / vapourKm)));
      sumDb +=
          (GasSpecific.oxygenDbPerKm(path.frequencyGhz(), air)
                  + GasSpecific.vapourDbPerKm(path.frequencyGhz(), air))
              * (path.lengthBelowKm(topKm) - path.lengthBelowKm(baseKm));
      baseKm = topKm;
      basePressureHpa = pressureHpa * halfLayer;
    }
    return sumDb;
  }

  private static double between(Random random, double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  private static double logNormal(Random random, double median, double sigma) {
    return median * Math.exp(sigma * random.nextGaussian());
  }
}
