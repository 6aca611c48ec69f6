package io.fadecast.benchmarks;

import io.fadecast.forecast.Forecaster;
import io.fadecast.input.Settings;
import io.fadecast.station.Station;
import io.fadecast.step.Step;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One step of the forecaster alone at 1 Hz, on synthetic fades that fill a fifth of the time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ForecastBenchmark {
  @Param({"adaptive", "olympus"})
  public String model = "";

  @Param({"1", "10", "600"})
  public int horizonS;

  private final double[] seriesDb = new double[1 << 16];
  private Step step = new Step(station(Map.of()), 0);
  private Forecaster forecaster = new Forecaster(step.station, step.link);
  private Forecaster.State state = forecaster.newState();
  private int next;

  @Setup
  public void setUp() {
    Random random = new Random(1);
    for (int i = 0; i < seriesDb.length; i++) {
      double phase = 8 * Math.PI * i / seriesDb.length;
      seriesDb[i] = Math.max(0, 50 * (Math.sin(phase) - 0.78)) + 0.1 * random.nextGaussian();
    }
    Station station = station(Map.of("model", model, "horizon_s", horizonS));
    forecaster = new Forecaster(station, station.links().get(0));
    state = forecaster.newState();
    step = new Step(station, 0);
  }

  @Benchmark
  public double step() {
    step.attenuationDb = seriesDb[next++ & (seriesDb.length - 1)];
    forecaster.step(state, step);
    return step.prediction.boundDb[0];
  }

  private static Station station(Map<String, ?> forecast) {
    Map<String, ?> link =
        Map.of("id", "ka", "frequency_ghz", 20, "elevation_deg", 35, "forecast", forecast);
    return Settings.of(
        Station.class,
        Map.of("id", "s", "latitude_deg", 45, "longitude_deg", 9, "links", List.of(link)));
  }
}
