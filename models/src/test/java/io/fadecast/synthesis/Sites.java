package io.fadecast.synthesis;

import io.fadecast.input.Settings;
import io.fadecast.itu.TestVariable;
import io.fadecast.station.Station;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Sites for tests, and brute-force statistics of what they produce. */
final class Sites {
  static final long YEAR_MS = 31_557_600_000L;
  static final double[] P311_PERCENTS = {0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1};

  /** London's rain is that of ITU's P.618 examples; the rest is made up. */
  static final Map<String, Object> LONDON =
      Map.of(
          "rain_rate_001_mm_h", 26.48052,
          "rain_height_km", 2.45273,
          "rain_probability_percent", 5.3615,
          "wet_refractivity", 50.38926,
          "vapour_scale_mm", 19,
          "vapour_shape", 2.6,
          "cloud_log_mean", -1.7,
          "cloud_log_sigma", 0.85,
          "cloud_probability_percent", 45);

  private Sites() {}

  static Map<String, Object> link(String id, double ghz, double elevationDeg, double periodS) {
    return Map.of(
        "id",
        id,
        "measures",
        "total_attenuation",
        "frequency_ghz",
        ghz,
        "elevation_deg",
        elevationDeg,
        "polarization",
        "horizontal",
        "antenna_diameter_m",
        1,
        "antenna_efficiency",
        0.65,
        "sample_period_s",
        periodS);
  }

  static Map<String, Object> with(Map<String, Object> keys, Map<String, Object> changes) {
    Map<String, Object> changed = new HashMap<>(keys);
    changed.putAll(changes);
    return changed;
  }

  static Site site(String id, double latitudeDeg, Map<String, Object> climate, Map<?, ?>... links) {
    return Site.of(
        Settings.of(
            Station.class,
            Map.of(
                "id",
                id,
                "latitude_deg",
                latitudeDeg,
                "longitude_deg",
                -0.14,
                "altitude_m",
                31.383,
                "climate",
                climate,
                "links",
                List.of(links))));
  }

  static Site london(Map<?, ?>... links) {
    return site("london", 51.5, LONDON, links);
  }

  static Scenario only(long seed, Effect... effects) {
    return new Scenario(seed, 0, Set.of(effects), Impairments.NONE, 0);
  }

  /** The readings of one link, by its id. */
  static double[] series(SyntheticNetwork network, String linkId, long endMs) {
    DoubleStream.Builder values = DoubleStream.builder();
    network.runUntil(
        endMs,
        (station, link, timeMs, valueDb, truth) -> {
          if (link.id().equals(linkId)) {
            values.add(valueDb);
          }
        });
    return values.build().toArray();
  }

  /** The level exceeded for a percentage of a series, by sorting it. */
  static DoubleUnaryOperator exceeded(double[] series) {
    double[] sorted = series.clone();
    Arrays.sort(sorted);
    return percent -> sorted[(int) (sorted.length * (1 - percent / 100))];
  }

  /** P.311's rms error from 0.01 to 1 %, in percent. */
  static double rmsPercent(DoubleUnaryOperator syntheticDb, DoubleUnaryOperator targetDb) {
    double[] errors =
        Arrays.stream(P311_PERCENTS)
            .map(
                p ->
                    TestVariable.attenuation(
                        syntheticDb.applyAsDouble(p), targetDb.applyAsDouble(p)))
            .toArray();
    return errors.length == TestVariable.Score.of(errors).count()
        ? 100 * TestVariable.Score.of(errors).rms()
        : Double.POSITIVE_INFINITY;
  }
}
