package io.fadecast.synthesis;

import io.fadecast.itu.Air;
import io.fadecast.itu.Humidity;
import io.fadecast.sensor.Weather;

/**
 * Surface weather that agrees with the synthetic vapour. P.1853 has none, so this is ours: vapour
 * density follows the vapour's attenuation, temperature follows the density, pressure stays at its
 * mean, and wind is not measured.
 */
final class SyntheticWeather {
  private static final double ZERO_C_IN_K = 273.15;

  /** Saturation pressure grows e-fold in about this rise, so relative humidity stays moderate. */
  private static final double WARMING_K = 15;

  private final Air mean;
  private final double meanVapourDb;

  SyntheticWeather(Site site) {
    mean = site.climate.meanAir();
    meanVapourDb = site.paths().get(0).vapourDb(site.climate.vapourMm().mean());
  }

  /** From the vapour attenuation of the site's first link. */
  Weather at(long timeMs, double vapourDb) {
    double ratio = vapourDb / meanVapourDb;
    double temperatureK = mean.temperatureK() + WARMING_K * Math.log(Math.max(0.2, ratio));
    double temperatureC = temperatureK - ZERO_C_IN_K;
    double vapourHpa = ratio * mean.vapourDensityGM3() * temperatureK / 216.7;
    double saturationHpa = Humidity.saturationOverWaterHpa(temperatureC, mean.totalPressureHpa());
    double humidityPercent = Math.min(100, 100 * vapourHpa / saturationHpa);
    return new Weather(timeMs, temperatureC, mean.totalPressureHpa(), humidityPercent, Double.NaN);
  }
}
