package io.fadecast.radiometry;

import io.fadecast.input.Settings;
import io.fadecast.itu.Air;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Station;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A simulated two-channel radiometer at a station near sea level. */
final class Skies {
  static final double[] CHANNELS_GHZ = {23.8, 31.6};
  static final Weather WEATHER = new Weather(0, 15, 1003, 70, Double.NaN);
  static final Station STATION = station(Map.of());
  private static final Profile AIR = Profile.standard(0.084, Air.ofWeather(1003, 15, 70));

  private Skies() {}

  static Station station(Map<String, ?> radiometer) {
    return Settings.of(
        Station.class,
        Map.of(
            "id",
            "spino",
            "latitude_deg",
            45.4,
            "longitude_deg",
            9.5,
            "altitude_m",
            84,
            "instruments",
            Map.of("radiometer", radiometer),
            "links",
            List.of()));
  }

  static double[] brightnessK(double vapourMm, double liquidMm, double elevationDeg) {
    Profile sky = AIR.withWater(vapourMm, liquidMm);
    return Arrays.stream(CHANNELS_GHZ)
        .map(f -> sky.emission(f, elevationDeg).brightnessK())
        .toArray();
  }

  static double totalDb(
      double vapourMm, double liquidMm, double frequencyGhz, double elevationDeg) {
    return AIR.withWater(vapourMm, liquidMm).emission(frequencyGhz, elevationDeg).totalDb();
  }

  static SkyBrightness reading(long second, double[] brightnessK, double elevationDeg) {
    return new SkyBrightness(
        second * 1000, CHANNELS_GHZ, brightnessK, elevationDeg, false, Double.NaN, Double.NaN);
  }

  static SkyBrightness product(long second, double vapourMm, double liquidMm, boolean wet) {
    return new SkyBrightness(
        second * 1000, new double[0], new double[0], 90, wet, vapourMm, liquidMm);
  }
}
