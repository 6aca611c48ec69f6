package io.fadecast.benchmarks;

import io.fadecast.synthesis.DemoNetwork;
import io.fadecast.synthesis.EventSynthesis;
import io.fadecast.synthesis.Scenario;
import io.fadecast.synthesis.Site;
import io.fadecast.synthesis.SyntheticNetwork;
import java.util.List;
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
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Samples of total attenuation a second, on one link at 1 Hz with every effect. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class SynthesisBenchmark {
  private static final int DAY_S = 86_400;

  /** The event method runs on two-sample events and simulated days, and plans its years too. */
  @Param({"p1853-2", "events"})
  public String method = "";

  private SyntheticNetwork network = DemoNetwork.ofLinks(1, 1, 0);

  @Setup
  public void start() {
    List<Site> sites = List.of(Site.of(network.stations().get(0)));
    Scenario scenario = Scenario.of(1, 0);
    network =
        method.equals("events")
            ? EventSynthesis.twoSample(sites, scenario).network()
            : SyntheticNetwork.p1853(sites, scenario);
  }

  @Benchmark
  @OperationsPerInvocation(DAY_S)
  public void totalAttenuation(Blackhole sink) {
    network.runUntil(
        network.nextMs() + 1000L * DAY_S,
        (station, link, timeMs, valueDb, truth) -> sink.consume(truth.totalDb()));
  }
}
