package io.fadecast.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.sensor.Weather;
import io.fadecast.signal.Bench.Seen;
import io.fadecast.step.Quality;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionerTest {
  private static final double YEARS_AHEAD_S = 3e8;
  private static final Map<String, Object> GIVEN = Map.of("measures", "excess_attenuation");

  @Test
  void rejectsDuplicatesOlderAndImpossibleSamples() {
    Bench bench =
        new Bench(GIVEN).at(1, 2, 2, 3, 1).offer(0, 4, Double.NaN).offer(0, 4, -9999).at(4);
    assertThat(bench.measuredSeconds()).containsExactly(1L, 2L, 3L, 4L);
    assertThat(bench.rejected())
        .containsExactly("duplicate@2", "late@4", "non_finite@5", "out_of_range@6");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "4, 0", "8, 0", "0, 3", "4, 3"})
  void oneWildStampAnywhereCostsOnlyItself(int place, double reorderS) {
    for (double wildS : new double[] {5, 4e9}) {
      Bench bench = new Bench(Map.of("measures", "excess_attenuation", "reorder_s", reorderS));
      for (int i = 0; i <= 8; i++) {
        if (i == place) {
          bench.at(wildS);
        }
        bench.at(YEARS_AHEAD_S + i);
      }
      assertThat(bench.finish().measuredSeconds())
          .hasSize(9)
          .allMatch(s -> Math.abs(s - YEARS_AHEAD_S) < 9);
      assertThat(bench.rejections).extracting(Rejection::position).containsExactly((long) place);
    }
  }

  @Test
  void aClockThatWasBrieflyYearsAheadCanBePutRight() {
    Bench bench = new Bench(GIVEN).at(1, 2, YEARS_AHEAD_S, YEARS_AHEAD_S + 1, 5, 6, 7);
    assertThat(bench.measuredSeconds()).endsWith(5L, 6L, 7L);
    assertThat(bench.steps.get(4).has(Quality.RESTARTED)).isTrue();
  }

  @Test
  void bridgesShortGapsAndCountsLongOnesAsMissing() {
    Bench bench = new Bench(GIVEN).at(1, 2, 6, 7, 30, 31, 500, 900, 901);
    assertThat(bench.steps)
        .filteredOn(Seen::bridged)
        .extracting(Seen::attenuationDb)
        .containsExactly(3.0, 4.0, 5.0);
    assertThat(bench.steps)
        .filteredOn(seen -> seen.has(Quality.RESTARTED))
        .extracting(Seen::missingSteps)
        .containsExactly(0L, 22L, 468L, 399L);
    assertThat(bench.rejections).isEmpty();
  }

  @Test
  void followsJitterAndADriftingClock() {
    Bench bench = new Bench(Map.of("measures", "excess_attenuation", "sample_period_s", 10));
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      bench.at(100 + i * 10.02 + 6 * (random.nextDouble() - 0.5));
    }
    assertThat(bench.steps).hasSize(5000).noneMatch(Seen::bridged);
  }

  @Test
  void putsShuffledSamplesInOrderWhenGivenTime() {
    Bench bench =
        new Bench(Map.of("measures", "excess_attenuation", "reorder_s", 3))
            .at(2, 1, 4, 3, 6, 5, 7, 9, 8, 10);
    assertThat(bench.measuredSeconds()).containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L);
    assertThat(bench.finish().steps).hasSize(10);
  }

  @Test
  void aFastReceiversSecondLeavesWithItsLastSample() {
    Bench bench = new Bench(Map.of("measures", "excess_attenuation", "sample_period_s", 0.125));
    for (int i = 0; i < 16; i++) {
      bench.offer(0, 10 + i * 0.125, i);
    }
    assertThat(bench.steps).extracting(Seen::attenuationDb).containsExactly(3.5, 11.5);
    assertThat(bench.measuredSeconds()).containsExactly(10L, 11L);
    assertThat(bench.steps.get(1).fastCount()).isEqualTo(8);
  }

  @Test
  void floorAndLostLockMeanAtLeastThisDeep() {
    Bench bench =
        new Bench(
            Map.of("clear_sky_db", 10, "floor_db", -2, "lost_lock_value", -999),
            Map.of("clear_sky_db", 10, "lost_lock_value", -999));
    double[] levelsDb = {10, 4, -999, -3};
    for (int link = 0; link < 2; link++) {
      for (int i = 0; i < levelsDb.length; i++) {
        bench.offer(link, i, levelsDb[i]);
      }
    }
    assertThat(bench.steps)
        .extracting(Seen::attenuationDb)
        .containsExactly(0.0, 6.0, 12.0, 12.0, 0.0, 6.0, 6.0, 13.0);
    assertThat(bench.steps)
        .extracting(seen -> seen.has(Quality.CENSORED))
        .containsExactly(false, false, true, true, false, false, true, false);
  }

  @Test
  void takesSkyNoiseOutOfAnEsN0Drop() {
    // 3 dB of rain at 275 K adds 135.8 K to a 150 K system: 2.80 dB more.
    Bench bench =
        new Bench(Map.of("measures", "esn0", "clear_sky_db", 10, "system_noise_k", 150))
            .offer(0, 0, 10)
            .offer(0, 1, 10 - 5.80);
    assertThat(bench.steps.get(1).attenuationDb()).isCloseTo(3, within(0.005));
  }

  @Test
  void flagsAReceiverThatStopsChanging() {
    Bench bench = new Bench(GIVEN);
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      bench.offer(0, i, i < 1500 ? random.nextGaussian() : 1);
    }
    assertThat(bench.steps.subList(0, 1550)).noneMatch(seen -> seen.has(Quality.STUCK));
    assertThat(bench.steps.subList(1700, 2000)).allMatch(seen -> seen.has(Quality.STUCK));
  }

  @Test
  void aStepUsesTheLatestFreshWeatherAtOrBeforeIt() {
    Bench bench = new Bench(GIVEN);
    Weather first = new Weather(2000, 15, 1000, 50, Double.NaN);
    Weather second = new Weather(4000, 16, 1000, 50, Double.NaN);
    assertThat(
            List.of(
                bench.read(first),
                bench.read(second),
                bench.read(second),
                bench.read(new Weather(5000, 288, 1000, 50, 0))))
        .containsExactly(true, true, false, false);
    bench.at(1, 2, 3, 4, 3604, 3605);
    assertThat(bench.steps)
        .extracting(Seen::weather)
        .containsExactly(null, first, first, second, second, null);
  }
}
