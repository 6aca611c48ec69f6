package io.fadecast.synthesis;

import static io.fadecast.synthesis.Sites.LONDON;
import static io.fadecast.synthesis.Sites.YEAR_MS;
import static io.fadecast.synthesis.Sites.link;
import static io.fadecast.synthesis.Sites.london;
import static io.fadecast.synthesis.Sites.only;
import static io.fadecast.synthesis.Sites.series;
import static io.fadecast.synthesis.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.input.BadInputException;
import io.fadecast.itu.CloudCoefficient;
import io.fadecast.itu.Gas12;
import io.fadecast.probability.LogNormal;
import io.fadecast.probability.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SyntheticNetworkTest {
  private static final long DAY_MS = 86_400_000;

  private static double[] run(Site site, String link, Scenario scenario, long endMs) {
    return series(SyntheticNetwork.p1853(List.of(site), scenario), link, endMs);
  }

  @Test
  void theSeedAloneDecidesTheSeries() {
    Site site = london(link("ka", 20, 30, 1));
    double[] whole = run(site, "ka", Scenario.of(7, 0), 2000_000);
    SyntheticNetwork inPieces = SyntheticNetwork.p1853(List.of(site), Scenario.of(7, 0));
    series(inPieces, "ka", 999_500);
    assertThat(series(inPieces, "ka", 2000_000)).isEqualTo(Arrays.copyOfRange(whole, 1000, 2000));
    assertThat(run(site, "ka", Scenario.of(8, 0), 2000_000)).isNotEqualTo(whole);
  }

  @Test
  void gasFollowsElevationAndKeepsItsLaw() {
    Site site = london(link("zenith", 20, 90, 3600), link("low", 20, 10, 3600));
    Scenario gas = only(1, Effect.OXYGEN, Effect.VAPOUR);
    double[] zenith = run(site, "zenith", gas, YEAR_MS);
    double[] low = run(site, "low", gas, YEAR_MS);
    for (int i = 0; i < low.length; i += 100) {
      assertThat(low[i] / zenith[i]).isCloseTo(5.7588, within(1e-3));
    }
    DoubleUnaryOperator vapour =
        Sites.exceeded(run(site, "zenith", only(1, Effect.VAPOUR), 60 * YEAR_MS));
    for (double percent : new double[] {1, 10, 50}) {
      double columnMm = 19 * Math.pow(-Math.log(percent / 100), 1 / 2.6);
      assertThat(vapour.applyAsDouble(percent))
          .isCloseTo(Gas12.vapourZenithDb(20, columnMm, 0.031), withinPercentage(4));
    }
  }

  @Test
  void cloudAloneKeepsItsLawAndUnderRainIsHeldToOneMillimetre() {
    Site site = london(link("q", 40, 30, 1800));
    double dbPerMm = CloudCoefficient.EDITION_9.dbPerMm(40) / 0.5;
    DoubleUnaryOperator alone = Sites.exceeded(run(site, "q", only(1, Effect.CLOUD), 40 * YEAR_MS));
    for (double percent : new double[] {0.3, 3, 30}) {
      double liquidMm = Math.exp(-1.7 + 0.85 * Normal.inverseQ(percent / 45));
      assertThat(alone.applyAsDouble(percent)).isCloseTo(dbPerMm * liquidMm, withinPercentage(5));
    }
    assertThat(alone.applyAsDouble(48)).isZero();

    List<Double> underRain = new ArrayList<>();
    SyntheticNetwork.p1853(List.of(site), Scenario.of(1, 0))
        .runUntil(
            YEAR_MS,
            (station, link, timeMs, valueDb, truth) -> {
              if (truth.rainDb() > 0) {
                underRain.add(truth.cloudDb() / dbPerMm);
              }
            });
    assertThat(underRain).allMatch(mm -> mm > 0 && mm < 1 + 1e-9).anyMatch(mm -> mm > 1 - 1e-9);
  }

  @Test
  void twoFrequenciesFadeTogetherAtEqualProbability() {
    Site site = london(link("ka", 20, 30, 600), link("q", 40, 30, 600));
    double[] ka = run(site, "ka", only(1, Effect.RAIN), YEAR_MS);
    double[] q = run(site, "q", only(1, Effect.RAIN), YEAR_MS);
    LogNormal kaLaw = site.paths().get(0).rainLaw();
    LogNormal qLaw = site.paths().get(1).rainLaw();
    assertThat(StatUtils.max(ka)).isGreaterThan(5);
    for (int i = 0; i < ka.length; i++) {
      if (ka[i] > 0.2) {
        assertThat(q[i]).isCloseTo(qLaw.exceeded(kaLaw.percentAbove(ka[i])), withinPercentage(0.1));
      }
    }
  }

  @Test
  void coincidentSitesShareTheirRain() {
    List<Site> twins =
        List.of(
            london(link("a", 20, 30, 600)),
            Sites.site("twin", 51.5, LONDON, link("b", 20, 30, 600)));
    double[] a = series(SyntheticNetwork.p1853(twins, only(1, Effect.RAIN)), "a", YEAR_MS);
    double[] b = series(SyntheticNetwork.p1853(twins, only(1, Effect.RAIN)), "b", YEAR_MS);
    assertThat(StatUtils.max(a)).isGreaterThan(5);
    assertThat(b).containsExactly(a, within(1e-6));
  }

  @Test
  void theFirstEditionIsALogNormalLessAnOffset() {
    Site site = london(link("ka", 29, 31.077, 1800));
    DoubleUnaryOperator exceeded =
        Sites.exceeded(
            series(
                SyntheticNetwork.p1853Edition1(List.of(site), only(1, Effect.RAIN)),
                "ka",
                40 * YEAR_MS));
    LogNormal law = LogNormal.fit(site.paths().get(0).rainTarget()::exceededDb, 5, 100);
    assertThat(Sites.rmsPercent(exceeded, p -> law.exceeded(p) - law.exceeded(7.342)))
        .isLessThan(6);
  }

  @Test
  void eachLinkKeepsItsPeriodAndItsMeasure() {
    Site site =
        london(
            with(link("level", 20, 30, 0.125), Map.of("measures", "level", "clear_sky_db", -90)),
            with(link("excess", 20, 30, 2.5), Map.of("measures", "excess_attenuation")));
    Map<String, Integer> counts = new HashMap<>();
    List<Long> times = new ArrayList<>();
    List<Double> levelPlusLoss = new ArrayList<>();
    SyntheticNetwork.p1853(List.of(site), Scenario.of(1, 0))
        .runUntil(
            100_000,
            (station, link, timeMs, valueDb, truth) -> {
              times.add(timeMs);
              int index = counts.merge(link.id(), 1, Integer::sum) - 1;
              assertThat(timeMs).isEqualTo(Math.round(index * link.samplePeriodS() * 1000));
              if (link.id().equals("level")) {
                levelPlusLoss.add(valueDb + truth.totalDb());
              } else {
                assertThat(valueDb)
                    .isEqualTo(truth.cloudDb() + truth.rainDb() + truth.scintillationDb());
              }
            });
    assertThat(counts).isEqualTo(Map.of("level", 800, "excess", 40));
    assertThat(times).isSorted();
    assertThat(levelPlusLoss).allMatch(db -> Math.abs(db - levelPlusLoss.get(0)) < 1e-9);
    assertThat(levelPlusLoss.get(0)).isBetween(-90.0, -89.0);
  }

  @Test
  void esn0FallsWithSkyNoiseAndLosesLockAtItsFloor() {
    Map<String, Object> modem =
        Map.of(
            "measures", "esn0",
            "clear_sky_db", 12,
            "system_noise_k", 150,
            "floor_db", 0,
            "lost_lock_value", -10);
    Site site = london(with(link("modem", 29, 30, 600), modem), link("rain", 29, 30, 600));
    double[] esn0 = run(site, "modem", only(1, Effect.RAIN), YEAR_MS);
    double[] rain = run(site, "rain", only(1, Effect.RAIN), YEAR_MS);
    for (int i = 0; i < rain.length; i++) {
      double riseK = (275 - 2.7) * (1 - Math.pow(10, -rain[i] / 10));
      double expectedDb = 12 - rain[i] - 10 * Math.log10(1 + riseK / 150);
      assertThat(esn0[i]).isCloseTo(expectedDb > 0 ? expectedDb : -10, within(1e-9));
    }
    assertThat(esn0).contains(-10);
  }

  @Test
  void faultsHaveTheSizesAskedFor() {
    Site site = london(link("ka", 20, 30, 10));
    assertThat(Math.sqrt(StatUtils.variance(faults(site, new Impairments(0.2, 0, 0, 0)))))
        .isCloseTo(0.2, withinPercentage(1));
    assertThat(StatUtils.max(faults(site, new Impairments(0, 0.5, 0, 0))))
        .isCloseTo(0.5, within(1e-4));
    double[] gapped = faults(site, new Impairments(0, 0, 24, 400));
    // Spells of 3600 s on average, with dropouts of 400 s between them.
    assertThat((double) Arrays.stream(gapped).filter(Double::isNaN).count() / gapped.length)
        .isCloseTo(0.1, within(0.015));
  }

  private static double[] faults(Site site, Impairments faults) {
    return run(site, "ka", new Scenario(1, 0, Set.of(), faults, 0), 50 * DAY_MS);
  }

  @Test
  void aDesertGetsNoRainAndSaysSo() {
    Site desert =
        Sites.site(
            "dry", 25, with(LONDON, Map.of("rain_rate_001_mm_h", 0)), link("ka", 20, 30, 3600));
    assertThat(run(desert, "ka", only(1, Effect.RAIN), YEAR_MS)).containsOnly(0);
    assertThat(desert.warnings()).anyMatch(warning -> warning.contains("too little rain"));
  }

  @Test
  void whatCannotBeSynthesizedIsNamed() {
    assertThatThrownBy(() -> london(link("hop", 20, 0, 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("london", "hop", "5 degrees");
    assertThatThrownBy(() -> Sites.site("bare", 45, Map.of(), link("ka", 20, 30, 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("bare", "climate.rain_height_km");
  }

  @Test
  void theDemoOpensClearAndThenStorms() {
    Map<String, Double> clearPeaks = new HashMap<>();
    Map<String, Double> stormPeaks = new HashMap<>();
    SyntheticNetwork demo = DemoNetwork.storm(1, DAY_MS, DemoNetwork.HISTORY_S);
    demo.runUntil(
        DAY_MS - 900_000,
        (station, link, timeMs, valueDb, truth) ->
            clearPeaks.merge(station.id(), truth.rainDb() + truth.cloudDb(), Math::max));
    demo.runUntil(
        DAY_MS + 30_000,
        (station, link, timeMs, valueDb, truth) -> stormPeaks.put(station.id(), truth.rainDb()));
    assertThat(clearPeaks.values()).hasSize(6).containsOnly(0.0);
    assertThat(stormPeaks.values()).filteredOn(db -> db > 3).hasSizeGreaterThanOrEqualTo(3);
  }
}
