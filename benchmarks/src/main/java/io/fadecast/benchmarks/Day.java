package io.fadecast.benchmarks;

import io.fadecast.input.Settings;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.synthesis.Components;
import io.fadecast.synthesis.DemoNetwork;
import io.fadecast.synthesis.SampleSink;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A synthetic day of one Ka-band link at 1 Hz: half an hour of clear sky, then showers. */
record Day(Station station, double[] levelsDb, double[] attenuationsDb, List<Weather> weather) {
  static final int SECONDS = 86_400;
  static final int WEATHER_PERIOD_S = 10;
  static final long START_MS = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();

  /** The link has default settings and an uplink, and takes the given keys. */
  static Day of(Map<String, ?> linkKeys) {
    Station source = DemoNetwork.stations().get(0);
    Map<String, Object> link =
        new HashMap<>(
            Map.of(
                "id",
                "ka",
                "frequency_ghz",
                19.701,
                "elevation_deg",
                35.6,
                "uplink_frequency_ghz",
                29.5));
    link.putAll(linkKeys);
    Station station =
        Settings.of(
            Station.class,
            Map.of(
                "id",
                "site",
                "latitude_deg",
                45.48,
                "longitude_deg",
                9.23,
                "links",
                List.of(link)));
    Day day = new Day(station, new double[SECONDS], new double[SECONDS], new ArrayList<>());
    DemoNetwork.storm(1, START_MS + DemoNetwork.HISTORY_S * 1000L, DemoNetwork.HISTORY_S)
        .runUntil(
            START_MS + SECONDS * 1000L,
            new SampleSink() {
              @Override
              public void sample(
                  Station at, Link on, long timeMs, double valueDb, Components truth) {
                if (at.id().equals(source.id()) && on.id().equals(source.links().get(0).id())) {
                  int second = (int) ((timeMs - START_MS) / 1000);
                  day.levelsDb[second] = valueDb;
                  day.attenuationsDb[second] = Objects.requireNonNull(on.clearSkyDb()) - valueDb;
                }
              }

              @Override
              public void weather(Station at, Weather reading) {
                if (at.id().equals(source.id())) {
                  day.weather.add(reading);
                }
              }
            });
    return day;
  }

  /** The weather of a second of the day, stamped anew. */
  Weather weatherAt(int second, long timeMs) {
    Weather it = weather.get(second / WEATHER_PERIOD_S);
    return new Weather(
        timeMs,
        it.temperatureC(),
        it.pressureHpa(),
        it.relativeHumidityPercent(),
        it.windSpeedMPerS());
  }
}
