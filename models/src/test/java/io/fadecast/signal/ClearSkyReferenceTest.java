package io.fadecast.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.step.Quality;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic levels whose true attenuation is known. */
class ClearSkyReferenceTest {
  private static final double HOUR_S = 3600;

  private static Bench run(double periodS, double hours, DoubleUnaryOperator levelDbAtHour) {
    Bench bench = new Bench(Map.of("sample_period_s", periodS));
    Random random = new Random(7);
    for (double timeS = 0; timeS < hours * HOUR_S; timeS += periodS) {
      bench.offer(
          0,
          timeS,
          -100 + levelDbAtHour.applyAsDouble(timeS / HOUR_S) + 0.1 * random.nextGaussian());
    }
    return bench;
  }

  private static double meanDb(Bench bench, double hour) {
    return bench.meanDb(0, hour * HOUR_S, hour * HOUR_S + 600);
  }

  /** A plateau with ramps of a quarter of an hour. */
  private static double plateau(double hour, double from, double to) {
    return Math.max(0, Math.min(1, 4 * Math.min(hour - from, to - hour)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 10, 60})
  void followsDailyDrift(double periodS) {
    Bench bench = run(periodS, 26, hour -> 1.5 * Math.sin(2 * Math.PI * hour / 24));
    for (int hour = 1; hour < 26; hour++) {
      assertThat(meanDb(bench, hour)).isCloseTo(0, within(0.25));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "1, 8", "30, 2", "60, 5"})
  void holdsThroughTwelveHoursOfSteadyRain(double periodS, double depthDb) {
    Bench bench = run(periodS, 16, hour -> -depthDb * plateau(hour, 2, 14));
    assertThat(meanDb(bench, 13.5)).isCloseTo(depthDb, within(0.2));
    assertThat(meanDb(bench, 14.5)).isCloseTo(0, within(0.2));
  }

  @Test
  void keepsMostOfAFadeThatCreepsIn() {
    Bench bench = run(1, 6, hour -> -Math.max(0, Math.min(4, 2 * (hour - 2))));
    assertThat(meanDb(bench, 5)).isCloseTo(4, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"1, -2", "1, 2", "1, -12", "10, -3", "30, 3", "60, -3"})
  void recoversFromAStepInTheHardware(double periodS, double stepDb) {
    Bench bench = run(periodS, 4, hour -> hour < 2 ? 0 : stepDb);
    assertThat(meanDb(bench, 2.35)).isCloseTo(0, within(0.15));
    assertThat(bench.steps).filteredOn(seen -> seen.has(Quality.LEVEL_STEP)).hasSize(1);
  }

  @Test
  void aSuddenShowerIsNoStep() {
    Bench bench = run(1, 4, hour -> hour < 2 || hour > 3 ? 0 : -5 - Math.sin(20 * hour));
    assertThat(bench.meanDb(0, 2 * HOUR_S, 3 * HOUR_S)).isCloseTo(5, within(0.2));
  }

  @Test
  void aRiseOnOneLinkClearsADropOnAnotherWithinMinutes() {
    Bench bench = new Bench(Map.of(), Map.of());
    for (int timeS = 0; timeS < 2400; timeS++) {
      bench.offer(0, timeS, timeS < 2000 ? -100 : -102).offer(1, timeS, timeS < 2000 ? -100 : -97);
    }
    assertThat(bench.meanDb(0, 2120, 2400)).isCloseTo(0, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 30})
  void aStartInMidFadeIsProvisionalUntilClearSky(double periodS) {
    Bench bench = run(periodS, 3, hour -> -Math.max(0, 8 - 8 * hour));
    assertThat(bench.steps)
        .filteredOn(seen -> seen.timeMs() < 3_600_000)
        .allMatch(seen -> seen.has(Quality.PROVISIONAL));
    assertThat(bench.steps)
        .filteredOn(seen -> seen.timeMs() > 5_400_000)
        .noneMatch(seen -> seen.has(Quality.PROVISIONAL));
    assertThat(meanDb(bench, 1.25)).isCloseTo(0, within(0.2));
  }

  @Test
  void aLossThatHidInRainIsGivenUpAfterADay() {
    Bench bench = run(10, 28, hour -> -3 * plateau(hour, 2, 99));
    assertThat(meanDb(bench, 25)).isCloseTo(3, within(0.2));
    assertThat(meanDb(bench, 27)).isCloseTo(0, within(0.2));
  }
}
