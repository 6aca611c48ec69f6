package io.fadecast.signal;

import io.fadecast.sensor.DropSpectrum;
import io.fadecast.sensor.RainRate;
import io.fadecast.sensor.Reading;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Measures;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The widest ranges that a working instrument can report. Each check returns what is wrong. */
final class Plausibility {
  private static final long YEAR_2200_MS = 7_258_118_400_000L;

  private Plausibility() {}

  static @Nullable String ofTime(long timeMs) {
    return timeMs >= 0 && timeMs < YEAR_2200_MS
        ? null
        : "the stamp " + timeMs + " ms is outside the years 1970 to 2199";
  }

  static @Nullable String ofSample(Measures measures, double valueDb) {
    return switch (measures) {
      case LEVEL -> required("level", valueDb, -250, 250);
      case ESN0 -> required("Es/N0", valueDb, -60, 150);
      case EXCESS_ATTENUATION, TOTAL_ATTENUATION -> required("attenuation", valueDb, -50, 200);
    };
  }

  static @Nullable String ofReading(Reading reading) {
    if (reading instanceof Weather it) {
      return first(
          optional("temperature_c", it.temperatureC(), -90, 70),
          optional("pressure_hpa", it.pressureHpa(), 300, 1100),
          optional("relative_humidity_percent", it.relativeHumidityPercent(), 0, 110),
          optional("wind_speed_m_per_s", it.windSpeedMPerS(), 0, 120));
    }
    if (reading instanceof RainRate it) {
      return first(
          required("rain_rate_mm_h", it.rainRateMmH(), 0, 2500),
          optional("interval_s", it.intervalS(), 0, 86_400));
    }
    if (reading instanceof SkyBrightness it) {
      return first(
          it.frequenciesGhz().length == it.brightnessK().length
              ? null
              : "the channels and their temperatures differ in number",
          each("frequencies_ghz", it.frequenciesGhz(), 1, 1000),
          each(
              "brightness_k",
              Arrays.stream(it.brightnessK()).filter(k -> !Double.isNaN(k)).toArray(),
              0,
              400),
          optional("elevation_deg", it.elevationDeg(), -90, 180),
          optional("vapour_mm", it.vapourMm(), -20, 300),
          optional("liquid_mm", it.liquidMm(), -5, 50));
    }
    DropSpectrum it = (DropSpectrum) reading;
    int classes = it.diametersMm().length;
    return first(
        it.widthsMm().length == classes && it.dropsPerM3Mm().length == classes
            ? null
            : "the spectrum's lists differ in length",
        each("diameters_mm", it.diametersMm(), 0, 30),
        each("widths_mm", it.widthsMm(), 0, 30),
        each("drops_per_m3_mm", it.dropsPerM3Mm(), 0, 1e9),
        optional("rain_rate_mm_h", it.rainRateMmH(), 0, 2500),
        optional("interval_s", it.intervalS(), 0, 86_400));
  }

  private static @Nullable String required(String name, double value, double least, double most) {
    return value >= least && value <= most
        ? null
        : String.format(Locale.ROOT, "%s %s is outside %.0f to %.0f", name, value, least, most);
  }

  private static @Nullable String optional(String name, double value, double least, double most) {
    return Double.isNaN(value) ? null : required(name, value, least, most);
  }

  private static @Nullable String each(String name, double[] values, double least, double most) {
    for (double value : values) {
      String problem = required(name, value, least, most);
      if (problem != null) {
        return problem;
      }
    }
    return null;
  }

  private static @Nullable String first(@Nullable String... problems) {
    for (String problem : problems) {
      if (problem != null) {
        return problem;
      }
    }
    return null;
  }
}
