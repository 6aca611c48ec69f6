package io.fadecast.benchmarks;

import io.fadecast.itu.Air;
import io.fadecast.itu.Gas12;
import io.fadecast.itu.RainAttenuation;
import io.fadecast.itu.SlantPath;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One call of each prediction model, from inputs that change with every call. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class ItuBenchmark {
  private int calls;

  private double fresh() {
    return (calls++ & 1023) / 1024.0;
  }

  private Air weather() {
    double share = fresh();
    return Air.ofWeather(990 + 30 * share, 5 + 20 * share, 40 + 50 * share);
  }

  @Benchmark
  public double gasFromWeather() {
    return Gas12.slant(29.7, 35, weather()).totalDb();
  }

  @Benchmark
  public double gasFromIntegratedVapour() {
    return Gas12.slant(29.7, 35, weather(), 10 + 20 * fresh(), 0.1).totalDb();
  }

  @Benchmark
  public double rain() {
    double share = fresh();
    return new RainAttenuation(
            new SlantPath(20 + 10 * share, 30 + share, 45, 45, 0.1), 30 + 20 * share, 3.3)
        .exceededDb(0.01 + share);
  }
}
