package io.fadecast.synthesis;

import static io.fadecast.synthesis.Sites.LONDON;
import static io.fadecast.synthesis.Sites.YEAR_MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.probability.BivariateNormal;
import io.fadecast.probability.LogNormal;
import io.fadecast.probability.Normal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Twenty years of P.1853-2 rain, sampled every five minutes to keep the test quick. The filters are
 * stepped exactly, which the last test holds against the Recommendation's 1 Hz recursion.
 */
class TwentyYearsTest {
  private static final int PERIOD_S = 300;
  private static final double APART_KM = 20;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void returnTheFittedRainAndTheCorrelationBetweenSites(long seed) {
    Site south = Sites.london(Sites.link("a", 29, 31.077, PERIOD_S));
    Site north =
        Sites.site(
            "north", 51.5 + APART_KM / 111.195, LONDON, Sites.link("b", 29, 31.077, PERIOD_S));
    List<DoubleStream.Builder> rain = List.of(DoubleStream.builder(), DoubleStream.builder());
    SyntheticNetwork.p1853(List.of(south, north), Sites.only(seed, Effect.RAIN))
        .runUntil(
            20 * YEAR_MS,
            (station, link, timeMs, valueDb, truth) ->
                rain.get(link.id().equals("a") ? 0 : 1).add(valueDb));
    double[] a = rain.get(0).build().toArray();
    double[] b = rain.get(1).build().toArray();

    LogNormal law = south.paths().get(0).rainLaw();
    double southRms = Sites.rmsPercent(Sites.exceeded(a), law::exceeded);
    double northRms = Sites.rmsPercent(Sites.exceeded(b), north.paths().get(0).rainLaw()::exceeded);
    double correlation = correlationOfRainyTimes(a, b);
    System.out.printf(
        "seed %d: rms %.1f and %.1f %%, correlation %.3f%n", seed, southRms, northRms, correlation);
    assertThat(southRms).isLessThan(10);
    assertThat(northRms).isLessThan(10);
    // ITU's P.618 example gives 7.342 % for this path.
    assertThat(100 * share(a)).isCloseTo(7.342, withinPercentage(6));
    assertThat(correlation)
        .isCloseTo(
            0.59 * Math.exp(-APART_KM / 31) + 0.41 * Math.exp(-APART_KM / 800), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 60, 300})
  void aCoarseStepMovesAsManyOneSecondStepsDo(int stepS) {
    SplittableRandom random = new SplittableRandom(1);
    double[] rho = {Math.exp(-9.0186e-4), Math.exp(-5.0990e-5)};
    double[] x = new double[2];
    double literal =
        meanSquareChange(
            300,
            () -> {
              double noise = random.nextGaussian();
              for (int i = 0; i < 2; i++) {
                x[i] = rho[i] * x[i] + Math.sqrt(1 - rho[i] * rho[i]) * noise;
              }
              return 0.3746 * x[0] + 0.7738 * x[1];
            });
    GaussianField field = new GaussianField(GaussianProcess.RAIN, new double[1][1], stepS, 2);
    double stepped =
        meanSquareChange(
            300 / stepS,
            () -> {
              field.advance();
              return field.wet(0);
            });
    // Each mean of 10,000 squares has a standard error of 1.4 %.
    assertThat(stepped).isCloseTo(literal, withinPercentage(6));
  }

  @Test
  void theFirstSampleIsAlreadyStationary() {
    double sumOfSquares = 0;
    for (int seed = 0; seed < 4000; seed++) {
      GaussianField field = new GaussianField(GaussianProcess.RAIN, new double[1][1], 1, seed);
      sumOfSquares += field.wet(0) * field.wet(0);
    }
    assertThat(sumOfSquares / 4000).isCloseTo(1, within(0.07));
  }

  private static double meanSquareChange(int steps, DoubleSupplier process) {
    double sum = 0;
    double before = process.getAsDouble();
    for (int i = 0; i < 10_000; i++) {
      double after = before;
      for (int step = 0; step < steps; step++) {
        after = process.getAsDouble();
      }
      sum += (after - before) * (after - before);
      before = after;
    }
    return sum / 10_000;
  }

  /** The correlation at which two Gaussians are both above their thresholds as often as seen. */
  private static double correlationOfRainyTimes(double[] a, double[] b) {
    double[] both = new double[a.length];
    Arrays.setAll(both, i -> Math.min(a[i], b[i]));
    double thresholdA = Normal.inverseQ(share(a));
    double thresholdB = Normal.inverseQ(share(b));
    double seen = share(both);
    double correlation = 0;
    while (BivariateNormal.bothAbove(thresholdA, thresholdB, correlation) < seen) {
      correlation += 0.001;
    }
    return correlation;
  }

  private static double share(double[] rainDb) {
    return (double) Arrays.stream(rainDb).filter(db -> db > 0).count() / rainDb.length;
  }
}
