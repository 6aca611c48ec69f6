package io.fadecast.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.step.Step;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScintillationFilterTest {
  /** The gain of a bilinear Butterworth filter is 1 / sqrt(1 + (tan(pi f) / tan(pi fc))^2n). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 5, 10})
  void hasButterworthsGain(int order) {
    for (double frequencyHz : new double[] {0.005, 0.03, 0.05, 0.2}) {
      double ratio =
          Math.pow(Math.tan(Math.PI * frequencyHz) / Math.tan(Math.PI * 0.03), 2 * order);
      assertThat(gain(Butterworth.lowPass(order, 0.03, 1), frequencyHz))
          .isCloseTo(1 / Math.sqrt(1 + ratio), within(1e-9));
      assertThat(gain(Butterworth.highPass(order, 0.03, 1), frequencyHz))
          .isCloseTo(1 / Math.sqrt(1 + 1 / ratio), within(1e-9));
    }
  }

  private static double gain(Butterworth filter, double frequencyHz) {
    double[] state = filter.restingAt(0);
    double sum = 0;
    for (int i = 0; i < 4000; i++) {
      double out = filter.step(state, Math.sin(2 * Math.PI * frequencyHz * i));
      sum += i < 2000 ? 0 : out * out;
    }
    return Math.sqrt(sum / 1000);
  }

  private static Step run(double periodS, int steps, IntToDoubleFunction attenuationDb) {
    Step step = new Step(Bench.station(Map.of("sample_period_s", periodS)), 0);
    ScintillationFilter filter = new ScintillationFilter(step.station, step.link);
    ScintillationFilter.State state = filter.newState();
    for (int i = 0; i < steps; i++) {
      step.attenuationDb = attenuationDb.applyAsDouble(i);
      filter.step(state, step);
    }
    return step;
  }

  @Test
  void startsAtRestInMidFade() {
    Step step = run(1, 3, i -> 7);
    assertThat(step.filteredDb).isCloseTo(7, within(1e-12));
    assertThat(step.scintillationSigmaDb).isCloseTo(0, within(1e-12));
  }

  @Test
  void aSteepFadeIsNotScintillation() {
    Step step = run(1, 900, i -> 0.05 * i + 0.3 * Math.sqrt(2) * Math.sin(2 * Math.PI * 0.2 * i));
    assertThat(step.scintillationSigmaDb).isCloseTo(0.3, within(0.005));
  }

  @Test
  void aSlowReceiverPassesThrough() {
    Step step = run(30, 5, i -> i);
    assertThat(step.filteredDb).isEqualTo(4);
    assertThat(step.scintillationSigmaDb).isNaN();
  }
}
