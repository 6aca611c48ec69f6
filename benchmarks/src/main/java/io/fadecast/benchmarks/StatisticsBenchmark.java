package io.fadecast.benchmarks;

import io.fadecast.input.Settings;
import io.fadecast.records.StatisticsRecords;
import io.fadecast.station.Station;
import io.fadecast.statistics.StationStatistics;
import io.fadecast.statistics.StatisticsSink;
import io.fadecast.statistics.Summary;
import io.fadecast.step.Step;
import io.fadecast.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cost of one step's statistics, over a synthetic day at 1 Hz with two hours of rain. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StatisticsBenchmark {
  private static final int STEPS = 86_400;
  private static final int RAIN_STEPS = 7200;

  /** Everything, or only the attenuation's CCDF and fade duration. */
  @Param({"true", "false"})
  public boolean full = true;

  /** Whether running summaries are made and encoded, as in the job. */
  @Param({"false", "true"})
  public boolean running;

  /** A link with its series, counted on from day to day. */
  @State(Scope.Thread)
  public static class Day {
    final double[] slowDb = new double[STEPS];
    final double[] fastDb = new double[STEPS];
    final Run full = new Run(true);
    final Run core = new Run(false);

    public Day() {
      Random random = new Random(1);
      for (int t = 0; t < STEPS; t++) {
        double rain = t < RAIN_STEPS ? Math.pow(Math.sin(Math.PI * t / RAIN_STEPS), 4) : 0;
        slowDb[t] = 0.1 * Math.sin(t / 900.0) + rain * (12 + 6 * Math.sin(t / 70.0));
        fastDb[t] = 0.1 * random.nextGaussian();
      }
    }
  }

  private static final class Run implements StatisticsSink {
    final StationStatistics statistics;
    final StationStatistics.State state;
    final Step step;
    boolean running;
    long bytes;

    Run(boolean full) {
      Map<String, Object> link =
          Map.of(
              "id",
              "ka",
              "frequency_ghz",
              20,
              "elevation_deg",
              35,
              "statistics",
              Map.of("full", full));
      Station station =
          Settings.of(
              Station.class,
              Map.of("id", "s", "latitude_deg", 45, "longitude_deg", 9, "links", List.of(link)));
      statistics = new StationStatistics(station);
      state = statistics.newState();
      step = new Step(station, 0);
    }

    @Override
    public boolean wantsRunning() {
      return running;
    }

    @Override
    public void summary(Summary summary) {
      bytes += running ? Wire.encode(StatisticsRecords.of(summary)).length : 1;
    }
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public long step(Day day) {
    Run run = full ? day.full : day.core;
    run.running = running;
    Step step = run.step;
    for (int t = 0; t < STEPS; t++) {
      step.timeMs += 1000;
      step.filteredDb = day.slowDb[t];
      step.scintillationDb = day.fastDb[t];
      step.attenuationDb = step.filteredDb + step.scintillationDb;
      step.causes.gasDb = 0.6;
      step.causes.cloudDb = 0.1 * step.filteredDb;
      step.causes.rainDb = 0.9 * step.filteredDb;
      step.uplink.attenuationDb = 2 * step.attenuationDb;
      run.statistics.step(run.state, step, run);
    }
    return run.bytes;
  }
}
