package io.fadecast.statistics;

import io.fadecast.input.Settings;
import io.fadecast.station.Station;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Synthetic steps, and the means to run them through the statistics. */
final class Series {
  static final Subject LINK = Subject.link("s", "a");

  private Series() {}

  /** One step. A break is a restart; {@code missing} steps were lost before it. */
  record Row(
      long timeMs,
      double db,
      double filteredDb,
      boolean afterBreak,
      long missing,
      boolean bridged,
      boolean censored) {

    Step into(Step step) {
      step.timeMs = timeMs;
      step.attenuationDb = db;
      step.filteredDb = filteredDb;
      step.scintillationDb = db - filteredDb;
      step.causes.rainDb = filteredDb / 2;
      step.uplink.attenuationDb = 2 * db;
      step.missingSteps = missing;
      step.bridged = bridged;
      step.quality =
          (afterBreak ? Quality.RESTARTED.bit() : 0) | (censored ? Quality.CENSORED.bit() : 0);
      return step;
    }
  }

  /** Keeps everything, running summaries too. */
  static final class Kept implements StatisticsSink {
    final List<Summary> summaries = new ArrayList<>();
    final List<RainEvent> started = new ArrayList<>();
    final Findings closed = new Findings();

    @Override
    public void summary(Summary summary) {
      summaries.add(summary);
      if (summary.span().closed()) {
        closed.summary(summary);
      }
    }

    @Override
    public void worstMonth(WorstMonth worst) {
      if (worst.span().closed()) {
        closed.worstMonth(worst);
      }
    }

    @Override
    public void eventStarted(RainEvent event) {
      started.add(event);
    }

    @Override
    public void eventEnded(RainEvent event) {
      closed.eventEnded(event);
    }

    Summary whole() {
      return closed.whole(LINK).orElseThrow();
    }
  }

  static long ms(String instant) {
    return Instant.parse(instant).toEpochMilli();
  }

  static Map<String, Object> link(String id, double stepS, Map<String, ?> statistics) {
    Map<String, Object> link = new HashMap<>();
    link.putAll(Map.of("id", id, "frequency_ghz", 20, "elevation_deg", 35));
    link.putAll(Map.of("measures", "excess_attenuation", "sample_period_s", stepS));
    link.put("statistics", statistics);
    return link;
  }

  static Station station(String id, Map<?, ?>... links) {
    return Settings.of(
        Station.class,
        Map.of("id", id, "latitude_deg", 45, "longitude_deg", 9, "links", Arrays.asList(links)));
  }

  static Station station(double stepS, Map<String, ?> statistics) {
    return station("s", link("a", stepS, statistics));
  }

  /** A wandering series in steps of 0.1 dB, with jitter, both kinds of gap and a floor at 12 dB. */
  static List<Row> random(long seed, long startMs, long stepMs, int steps) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    long slot = 0;
    double slowDb = 2;
    for (int i = 0; i < steps; i++) {
      long missing = i > 0 && random.nextInt(700) == 0 ? 11 + random.nextInt(steps / 10) : 0;
      slot += missing;
      slowDb += 0.01 * (2 - slowDb) + 0.7 * random.nextGaussian();
      double db = Math.round(10 * (slowDb + 0.2 * random.nextGaussian())) / 10.0;
      long jitterMs = (long) (stepMs * 0.2 * (random.nextDouble() - 0.5));
      boolean afterBreak = i == 0 || missing > 0;
      boolean bridged = !afterBreak && random.nextInt(100) == 0;
      rows.add(
          new Row(
              startMs + slot++ * stepMs + jitterMs,
              Math.min(db, 12),
              slowDb,
              afterBreak,
              missing,
              bridged,
              db >= 12));
    }
    return rows;
  }

  /** Unfiltered steps from pairs of a depth and a number of steps; a NaN depth is a gap. */
  static List<Row> plateaus(long startMs, long stepMs, double... depthsAndSteps) {
    List<Row> rows = new ArrayList<>();
    long timeMs = startMs;
    long missing = 0;
    for (int i = 0; i < depthsAndSteps.length; i += 2) {
      double db = depthsAndSteps[i];
      long steps = (long) depthsAndSteps[i + 1];
      if (Double.isNaN(db)) {
        missing = steps;
        timeMs += steps * stepMs;
        continue;
      }
      for (long n = 0; n < steps; n++) {
        rows.add(new Row(timeMs, db, db, rows.isEmpty() || missing > 0, missing, false, false));
        missing = 0;
        timeMs += stepMs;
      }
    }
    return rows;
  }

  static void feed(Station station, StationStatistics.State state, List<Row> rows, Kept kept) {
    StationStatistics statistics = new StationStatistics(station);
    statistics.adopt(state);
    Step step = new Step(station, station.indexOf("a"));
    rows.forEach(row -> statistics.step(state, row.into(step), kept));
  }

  static Kept run(Station station, List<Row> rows) {
    StationStatistics statistics = new StationStatistics(station);
    StationStatistics.State state = statistics.newState();
    Kept kept = new Kept();
    feed(station, state, rows, kept);
    statistics.finish(state, kept);
    return kept;
  }
}
