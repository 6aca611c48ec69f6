package io.fadecast.benchmarks;

import io.fadecast.input.Settings;
import io.fadecast.kafka.MeasurementProducer;
import io.fadecast.records.Measurements;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.synthesis.DemoNetwork;
import io.fadecast.synthesis.SyntheticNetwork;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Synthetic stations with one Ka-band link each and default models, on about 7 % of which it rains.
 * Each sends one record a second: one sample, or a block from a faster receiver.
 */
final class Load {
  static final long START_MS = Instant.parse("2024-06-01T10:00:00Z").toEpochMilli();
  private static final double FAST_NOISE_DB = 0.05;

  final List<Station> stations;
  private final SyntheticNetwork network;
  private final double[] levelsDb;
  private final double[] laterDb;
  private final Random noise = new Random(1);
  private long sent;
  private int filled;

  Load(int links, int block) {
    network = DemoNetwork.ofLinks(links, 1, START_MS);
    Link link =
        Settings.with(
            network.stations().get(0).links().get(0), Map.of("sample_period_s", 1.0 / block));
    stations =
        block == 1
            ? network.stations()
            : network.stations().stream()
                .map(it -> Settings.with(it, Map.of("links", List.of(link))))
                .toList();
    levelsDb = new double[links];
    laterDb = new double[block - 1];
  }

  /** The stamp of the next record. Stations are spread evenly over each second. */
  long nextMs() {
    return START_MS + sent * 1000 / levelsDb.length;
  }

  /** Sends the records stamped before a time. */
  void sendUntil(long endMs, MeasurementProducer producer) {
    for (; nextMs() < endMs; sent++) {
      int i = (int) (sent % levelsDb.length);
      if (i == 0) {
        filled = 0;
        network.runUntil(
            nextMs() + 1, (station, link, timeMs, db, truth) -> levelsDb[filled++] = db);
      }
      for (int k = 0; k < laterDb.length; k++) {
        laterDb[k] = levelsDb[i] + FAST_NOISE_DB * noise.nextGaussian();
      }
      long timeMs = laterDb.length == 0 ? nextMs() : nextMs() / 1000 * 1000;
      producer.send(Measurements.beacon(stations.get(i).id(), "ka", timeMs, levelsDb[i], laterDb));
    }
  }
}
