package io.fadecast.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.input.BadInputException;
import io.fadecast.step.Prediction;
import io.fadecast.step.Quality;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecasterTest {
  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "olympus"})
  void eachHorizonIsWhatItWouldBeAlone(String model) {
    Feed several = new Feed(1, Map.of("model", model, "extra_horizons_s", List.of(60, 9.5, 1)));
    Feed alone = new Feed(1, Map.of("model", model, "horizon_s", 60));
    for (double db : Storms.of(1, 10_000, 1, 0.1, 0)) {
      assertThat(several.next(db).boundDb[1]).isEqualTo(alone.next(db).boundDb[0]);
    }
    assertThat(several.step.prediction.horizonSteps).containsExactly(10, 60, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "olympus"})
  void publishesTheCoverageThatACountGives(String model) {
    double[] series = Storms.of(2, 15_000, 2, 0.1, 0);
    Feed feed = new Feed(2, Map.of("model", model));
    double[] bounds = Arrays.stream(series).map(db -> feed.next(db).boundDb[0]).toArray();
    int[] scored = new int[2];
    int[] held = new int[2];
    for (int i = 0; i + 5 < series.length; i++) {
      scored[series[i] >= 1.5 ? 1 : 0]++;
      held[series[i] >= 1.5 ? 1 : 0] += series[i + 5] <= bounds[i] ? 1 : 0;
    }
    Prediction out = feed.step.prediction;
    assertThat(out.rainScored).isEqualTo(scored[1]).isPositive();
    assertThat(out.rainCoveragePercent).isCloseTo(100.0 * held[1] / scored[1], within(1e-9));
    assertThat(out.dryCoveragePercent).isCloseTo(100.0 * held[0] / scored[0], within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "olympus"})
  void anyMixOfFlagsAndJumpsGivesAFiniteBoundAboveTheForecast(String model) {
    Quality[] flags = Quality.values();
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Feed feed =
          new Feed(
              1 + random.nextInt(60), Map.of("model", model, "horizon_s", 1 + random.nextInt(600)));
      double scaleDb = 1;
      for (int i = 0; i < 20_000; i++) {
        scaleDb = random.nextInt(200) > 0 ? scaleDb : Math.pow(10, 2 - random.nextInt(9));
        feed.step.bridged = random.nextInt(50) == 0;
        double db = scaleDb < 1e-5 ? 0 : scaleDb * random.nextGaussian();
        Prediction out =
            random.nextInt(300) > 0 ? feed.next(db) : feed.next(db, flags[i % flags.length]);
        assertThat(out.boundDb[0]).isBetween(out.forecastDb[0], 1e5);
      }
    }
  }

  @Test
  void fittedParametersMayHaveUnitPersistence() {
    // A random walk with σ² = 0.04 and ω = 0.01: eq. 20 gives 0.05, 0.06 and 0.07 for three steps.
    Map<String, ?> regime =
        Map.of(
            "phi_1", 0, "theta_1", 0, "omega", 0.01, "alpha", 0, "beta", 1, "start_variance", 0.04);
    Feed feed = new Feed(1, Map.of("model", "fitted", "horizon_s", 3, "parameters", both(regime)));
    assertThat(feed.next(2).sigmaDb[0]).isCloseTo(Math.sqrt(0.18), within(1e-12));
  }

  @Test
  void refusesParametersThatWouldDivergeOrBelongToAnotherStep() {
    Map<String, ?> sound =
        Map.of("phi_1", 0, "theta_1", 0, "omega", 0.01, "alpha", 0.1, "beta", 0.8);
    Map<String, ?> diverging =
        Map.of("phi_1", 0, "theta_1", -1.59, "omega", 0.01, "alpha", 0.1, "beta", 0.8);
    assertThatThrownBy(() -> new Feed(1, Map.of("model", "fitted", "parameters", both(diverging))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not invertible");
    assertThatThrownBy(() -> new Feed(10, Map.of("model", "fitted", "parameters", both(sound))))
        .hasMessageContaining("fitted at a step of 1.0 s");
    assertThatThrownBy(() -> new Feed(1, Map.of("model", "fitted")))
        .hasMessageContaining("fadecast fit");
  }

  private static Map<String, ?> both(Map<String, ?> regime) {
    return Map.of("step_s", 1, "threshold_db", 1.5, "rain", regime, "dry", regime);
  }
}
