package io.fadecast.job;

import io.fadecast.records.Measurements;
import io.fadecast.schemas.Measurement;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.synthesis.Components;
import io.fadecast.synthesis.DemoNetwork;
import io.fadecast.synthesis.SampleSink;
import io.fadecast.synthesis.SyntheticNetwork;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The demo's synthetic storm, which uses every stage, handed out piece by piece. */
public final class Storm {
  public static final List<Station> STATIONS = DemoNetwork.stations();
  static final long OPENS_MS = Instant.parse("2024-06-01T11:55:00Z").toEpochMilli();

  private final SyntheticNetwork network = DemoNetwork.storm(1, OPENS_MS, 1200);

  /** What has not been handed out yet, up to some seconds after the storm opens. */
  public List<Measurement> until(int secondsIn) {
    List<Measurement> records = new ArrayList<>();
    network.runUntil(
        OPENS_MS + secondsIn * 1000L,
        new SampleSink() {
          @Override
          public void sample(
              Station station, Link link, long timeMs, double valueDb, Components truth) {
            records.add(Measurements.beacon(station.id(), link.id(), timeMs, valueDb));
          }

          @Override
          public void weather(Station station, Weather weather) {
            records.add(Measurements.of(station.id(), weather));
          }
        });
    return records;
  }
}
