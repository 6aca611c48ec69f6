package io.fadecast.signal;

import io.fadecast.input.Settings;
import io.fadecast.sensor.Reading;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Station;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A station's conditioning and filter under test, with everything that came out. */
final class Bench implements StepSink {
  final List<Seen> steps = new ArrayList<>();
  final List<Rejection> rejections = new ArrayList<>();
  private final Conditioner conditioner;
  private final Conditioner.State state;
  private long offered;

  record Seen(
      int link,
      long timeMs,
      double attenuationDb,
      int quality,
      boolean bridged,
      long missingSteps,
      int fastCount,
      Weather weather) {
    boolean has(Quality flag) {
      return (quality & flag.bit()) != 0;
    }
  }

  Bench(Map<?, ?>... links) {
    conditioner = new Conditioner(station(links));
    state = conditioner.newState();
  }

  static Station station(Map<?, ?>... links) {
    List<Map<Object, Object>> whole = new ArrayList<>();
    for (Map<?, ?> link : links) {
      Map<Object, Object> keys =
          new HashMap<>(
              Map.of("id", "link" + whole.size(), "frequency_ghz", 20, "elevation_deg", 35));
      keys.putAll(link);
      whole.add(keys);
    }
    return Settings.of(
        Station.class,
        Map.of("id", "site", "latitude_deg", 45, "longitude_deg", 9, "links", whole));
  }

  Bench offer(int link, double timeS, double valueDb) {
    conditioner.sample(state, link, Math.round(timeS * 1000), valueDb, "test", offered++, this);
    return this;
  }

  Bench at(double... timesS) {
    for (double timeS : timesS) {
      offer(0, timeS, timeS % 50);
    }
    return this;
  }

  boolean read(Reading reading) {
    return conditioner.reading(state, reading, "test", offered++, this);
  }

  Bench finish() {
    conditioner.finish(state, this);
    return this;
  }

  List<Long> measuredSeconds() {
    return steps.stream().filter(seen -> !seen.bridged).map(seen -> seen.timeMs / 1000).toList();
  }

  List<String> rejected() {
    return rejections.stream().map(it -> it.reason() + "@" + it.position()).toList();
  }

  double meanDb(int link, double fromS, double toS) {
    return steps.stream()
        .filter(
            seen -> seen.link == link && seen.timeMs >= fromS * 1000 && seen.timeMs < toS * 1000)
        .mapToDouble(Seen::attenuationDb)
        .average()
        .orElseThrow();
  }

  @Override
  public void step(Step step) {
    steps.add(
        new Seen(
            step.linkIndex,
            step.timeMs,
            step.attenuationDb,
            step.quality,
            step.bridged,
            step.missingSteps,
            step.fastCount,
            step.weather));
  }

  @Override
  public void rejected(Rejection rejection) {
    rejections.add(rejection);
  }
}
