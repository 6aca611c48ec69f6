package io.fadecast.job;

import io.fadecast.input.Settings;
import io.fadecast.records.Measurements;
import io.fadecast.schemas.Measurement;
import io.fadecast.station.Station;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A synthetic link, ka, that is clear but for one smooth fade of 8 dB from 600 s to 1200 s. */
final class Shower {
  static final long START_MS = Instant.parse("2024-06-01T00:00:00Z").toEpochMilli();
  static final int PEAK_S = 900;

  private Shower() {}

  /** The station, with settings of its link added or replaced. */
  static Station station(String id, Map<String, ?> changes) {
    Map<String, Object> link = new HashMap<>();
    link.putAll(Map.of("id", "ka", "frequency_ghz", 19.701, "elevation_deg", 35.6));
    link.putAll(Map.of("clear_sky_db", -60, "uplink_frequency_ghz", 39.402));
    link.putAll(changes);
    return Settings.of(
        Station.class,
        Map.of("id", id, "latitude_deg", 45.48, "longitude_deg", 9.23, "links", List.of(link)));
  }

  static Instant time(int second) {
    return Instant.ofEpochMilli(START_MS + second * 1000L);
  }

  static double fadeDb(int second) {
    double phase = Math.max(-1, Math.min(1, (second - PEAK_S) / 300.0));
    return 4 * (1 + StrictMath.cos(Math.PI * phase));
  }

  static double levelDb(int second) {
    return -60 - fadeDb(second) + 0.05 * new Random(second * 0x9e3779b97f4a7c15L).nextGaussian();
  }

  /** One sample a second, from one second up to another. */
  static List<Measurement> samples(String station, int fromS, int toS) {
    return IntStream.range(fromS, toS)
        .mapToObj(s -> Measurements.beacon(station, "ka", time(s).toEpochMilli(), levelDb(s)))
        .toList();
  }
}
