package io.fadecast.benchmarks;

import io.fadecast.forecast.Forecaster;
import io.fadecast.pipeline.StationPipeline;
import io.fadecast.signal.Rejection;
import io.fadecast.signal.ScintillationFilter;
import io.fadecast.signal.StepSink;
import io.fadecast.statistics.StationStatistics;
import io.fadecast.statistics.StatisticsSink;
import io.fadecast.step.Step;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Samples a second through the stages on one core, with no Kafka, Flink or files. */
@State(Scope.Thread)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(3)
public class StagesBenchmark {
  private static final StatisticsSink NOWHERE =
      new StatisticsSink() {
        @Override
        public boolean wantsRunning() {
          return false;
        }
      };

  private final Core core = new Core();
  private final Whole whole = new Whole(true);
  private final Whole lean = new Whole(false);

  /** The filter, the published forecaster, the CCDF and fade counts: what numpy_rival.py does. */
  @Benchmark
  @OperationsPerInvocation(Day.SECONDS)
  public double core() {
    return core.nextDay();
  }

  /** Every default stage and statistic, from the receiver's level, with weather every minute. */
  @Benchmark
  @OperationsPerInvocation(Day.SECONDS)
  public double allStages() {
    return whole.nextDay();
  }

  /** The same with no statistic but the CCDF, fade duration and events. */
  @Benchmark
  @OperationsPerInvocation(Day.SECONDS)
  public double leanStatistics() {
    return lean.nextDay();
  }

  /** Writes the day's attenuation as big-endian doubles, for numpy_rival.py. */
  public static void main(String[] args) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * Day.SECONDS);
    bytes.asDoubleBuffer().put(Day.of(Map.of()).attenuationsDb());
    Files.write(Path.of(args[0]), bytes.array());
  }

  private static final class Core {
    private final Day day =
        Day.of(
            Map.of(
                "measures",
                "excess_attenuation",
                "forecast",
                Map.of("model", "olympus"),
                "statistics",
                Map.of("full", false)));
    private final Step step = new Step(day.station(), 0);
    private final ScintillationFilter filter = new ScintillationFilter(step.station, step.link);
    private final ScintillationFilter.State filterState = filter.newState();
    private final Forecaster forecaster = new Forecaster(step.station, step.link);
    private final Forecaster.State forecastState = forecaster.newState();
    private final StationStatistics statistics = new StationStatistics(step.station);
    private final StationStatistics.State counts = statistics.newState();

    double nextDay() {
      double sumDb = 0;
      for (double attenuationDb : day.attenuationsDb()) {
        step.timeMs += 1000;
        step.attenuationDb = attenuationDb;
        filter.step(filterState, step);
        forecaster.step(forecastState, step);
        statistics.step(counts, step, NOWHERE);
        sumDb += step.prediction.boundDb[0] + step.filteredDb;
      }
      return sumDb;
    }
  }

  private static final class Whole implements StepSink {
    private final Day day;
    private final StationStatistics statistics;
    private final StationStatistics.State counts;
    private final StationPipeline pipeline;
    private long timeMs = Day.START_MS;
    private double sumDb;

    Whole(boolean full) {
      day = Day.of(Map.of("statistics", Map.of("full", full)));
      statistics = new StationStatistics(day.station());
      counts = statistics.newState();
      pipeline = new StationPipeline(day.station(), this);
    }

    double nextDay() {
      for (int second = 0; second < Day.SECONDS; second++) {
        timeMs += 1000;
        if (second % 60 == 0) {
          pipeline.reading(day.weatherAt(second, timeMs), "", 0);
        }
        pipeline.sample(0, timeMs, day.levelsDb()[second], "", 0);
      }
      return sumDb;
    }

    @Override
    public void step(Step step) {
      statistics.step(counts, step, NOWHERE);
      sumDb += step.uplink.boundDb[0];
    }

    @Override
    public void rejected(Rejection rejection) {
      throw new IllegalStateException(rejection.toString());
    }
  }
}
