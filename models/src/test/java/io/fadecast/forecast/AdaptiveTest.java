package io.fadecast.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.step.Prediction;
import io.fadecast.step.Quality;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adaptive model on synthetic series. The backtest's tests hold it to measured ones. */
class AdaptiveTest {
  @ParameterizedTest
  @CsvSource({
    // period, horizon, noise, quantum, availability
    "1, 10, 0.05, 0, 99",
    "1, 10, 0.5, 0, 99",
    "1, 60, 0.1, 0.1, 99",
    "5, 10, 0.2, 0.5, 99",
    "30, 10, 0.1, 0.1, 99",
    "60, 10, 0.3, 1, 99",
    "10, 10, 0.1, 0, 99.9",
    "2, 10, 0.1, 0, 90",
  })
  void missesAsOftenAsAskedInRainAndInDryTime(
      double periodS, double horizonS, double noiseDb, double quantumDb, double percent) {
    double[] series = Storms.of(7, 600_000, periodS, noiseDb, quantumDb);
    Feed feed = new Feed(periodS, Map.of("horizon_s", horizonS, "availability_percent", percent));
    double[] bounds = Arrays.stream(series).map(db -> feed.next(db).boundDb[0]).toArray();
    int steps = feed.step.prediction.horizonSteps[0];
    int[] scored = new int[2];
    int[] missed = new int[2];
    for (int i = 0; i + steps < series.length; i++) {
      int regime = series[i] >= 1.5 ? 1 : 0;
      scored[regime]++;
      missed[regime] += series[i + steps] > bounds[i] ? 1 : 0;
    }
    for (int regime = 0; regime < 2; regime++) {
      assertThat(100.0 * missed[regime] / scored[regime] / (100 - percent)).isBetween(0.7, 1.2);
    }
  }

  @Test
  void learnsToAverageWhiteNoise() {
    // The best forecast of white noise is its mean, and the best bound 2.326 deviations above.
    Feed feed = new Feed(1, Map.of());
    Random random = new Random(1);
    double sigmaSum = 0;
    double boundSum = 0;
    for (int i = -50_000; i < 50_000; i++) {
      Prediction out = feed.next(0.2 * random.nextGaussian());
      sigmaSum += i < 0 ? 0 : out.sigmaDb[0];
      boundSum += i < 0 ? 0 : out.boundDb[0];
    }
    assertThat(sigmaSum / 50_000).isCloseTo(0.2, within(0.01));
    assertThat(boundSum / 50_000).isCloseTo(0.2 * 2.326, within(0.03));
  }

  @Test
  void aReceiverStuckForADayIsReadyForTheNextStorm() {
    double[] storm = Arrays.stream(Storms.of(3, 3000, 10, 0.1, 0)).map(db -> db + 2).toArray();
    for (double stuckDb : new double[] {0, 4}) {
      Feed feed = new Feed(10, Map.of());
      Arrays.stream(storm).forEach(feed::next);
      for (int i = 0; i < 8640; i++) {
        assertThat(feed.next(stuckDb).boundDb[0]).isGreaterThan(stuckDb - 1);
      }
      assertThat(feed.step.prediction.boundDb[0] - stuckDb).isBetween(0.05, 2.0);
      int missed = 0;
      for (int i = 0; i + 1 < storm.length; i++) {
        missed += feed.next(storm[i]).boundDb[0] < storm[i + 1] ? 1 : 0;
      }
      assertThat(missed).isLessThan(storm.length * 15 / 1000);
    }
  }

  @Test
  void anHourOnTheFloorKeepsTheSpreadAndForecastsNoFall() {
    Feed feed = new Feed(1, Map.of());
    Random random = new Random(2);
    double levelDb = 8;
    for (int i = 0; i < 2000; i++) {
      levelDb += 0.1 * random.nextGaussian() + 0.002 * (10 - levelDb);
      feed.next(levelDb);
    }
    double beforeDb = feed.step.prediction.sigmaDb[0];
    for (int i = 0; i < 3600; i++) {
      Prediction out = feed.next(levelDb, Quality.CENSORED);
      assertThat(out.sigmaDb[0]).isBetween(beforeDb / 2, beforeDb * 2);
      assertThat(out.forecastDb[0]).isGreaterThanOrEqualTo(levelDb);
    }
  }

  @Test
  void aWildGlitchIsForgottenWithinMinutes() {
    Feed clean = new Feed(1, Map.of());
    Feed hit = new Feed(1, Map.of());
    Random random = new Random(4);
    for (int i = 0; i < 5600; i++) {
      double db = 0.1 * random.nextGaussian();
      clean.next(db);
      hit.next(i == 5000 || i == 5001 ? 60 : db);
    }
    assertThat(hit.step.prediction.boundDb[0])
        .isCloseTo(clean.step.prediction.boundDb[0], within(0.15));
  }

  @Test
  void provisionalStepsTeachNothing() {
    Feed feed = new Feed(1, Map.of());
    Arrays.stream(Storms.of(5, 20_000, 1, 0.1, 0))
        .forEach(db -> feed.next(db, Quality.PROVISIONAL));
    AdaptiveHorizon.State fresh = feed.forecaster.newState().adaptive[0];
    assertThat(feed.state.adaptive[0].rain).usingRecursiveComparison().isEqualTo(fresh.rain);
    assertThat(feed.state.adaptive[0].dry).usingRecursiveComparison().isEqualTo(fresh.dry);
    assertThat(feed.step.prediction.rainScored).isPositive();
  }

  @Test
  void aMovedReferenceIsNoTrend() {
    Feed feed = new Feed(1, Map.of());
    Random random = new Random(6);
    for (int i = 0; i < 3000; i++) {
      feed.next(0.05 * random.nextGaussian());
    }
    assertThat(feed.next(3, Quality.LEVEL_STEP).forecastDb[0]).isEqualTo(3);
  }
}
