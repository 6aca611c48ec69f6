package io.fadecast.benchmarks;

import io.fadecast.estimation.ArmaGarchFitter;
import io.fadecast.estimation.RegimeFit;
import java.util.Arrays;
import java.util.Random;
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

/** One fit in a cold JVM, to 100,000 changes simulated from de Montera's rain regime. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(3)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class FitBenchmark {
  private final double[] changesDb = simulate();

  @Benchmark
  public RegimeFit fit() {
    return new ArmaGarchFitter(2, 2, false).fit(changesDb);
  }

  /** Prints the series, for fgarch.R to fit. */
  public static void main(String[] args) {
    Arrays.stream(simulate()).forEach(System.out::println);
  }

  /** De Montera et al. (2008), eqs. 2 and 6 with the parameters of eqs. 7 and 8. */
  private static double[] simulate() {
    Random random = new Random(1);
    double[] changes = new double[100_002];
    double[] errors = new double[changes.length];
    double variance = 5.15e-5 / (1 - 0.0674 - 0.9306);
    for (int t = 2; t < changes.length; t++) {
      variance = 5.15e-5 + 0.0674 * errors[t - 1] * errors[t - 1] + 0.9306 * variance;
      errors[t] = Math.sqrt(variance) * random.nextGaussian();
      changes[t] =
          1.1924 * changes[t - 1]
              - 0.2309 * changes[t - 2]
              + errors[t]
              - 1.5938 * errors[t - 1]
              + 0.6281 * errors[t - 2];
    }
    return Arrays.copyOfRange(changes, 2, changes.length);
  }
}
