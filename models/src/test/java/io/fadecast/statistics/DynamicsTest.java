package io.fadecast.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.sensor.RainRate;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Station;
import io.fadecast.statistics.Series.Row;
import io.fadecast.step.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicsTest {
  @ParameterizedTest
  @CsvSource({"1, 2, 1", "1, 10, 5", "30, 2, 1"})
  void slopesEqualAPlainCount(int stepS, double intervalS, int half) {
    List<Row> rows = Series.random(half, 0, stepS * 1000L, 10_000);
    Slopes slopes =
        Series.run(Series.station(stepS, Map.of("slope_interval_s", intervalS)), rows)
            .whole()
            .slopes()
            .orElseThrow();
    Map<Integer, List<Double>> byLevel = new HashMap<>();
    for (int i = half; i + half < rows.size(); i++) {
      List<Row> around = rows.subList(i - half, i + half + 1);
      if (around.stream().noneMatch(row -> row.bridged() || row.censored())
          && around.stream().skip(1).noneMatch(Row::afterBreak)) {
        double riseDb = rows.get(i + half).filteredDb() - rows.get(i - half).filteredDb();
        byLevel
            .computeIfAbsent((int) Math.round(rows.get(i).filteredDb()), db -> new ArrayList<>())
            .add(riseDb / (2.0 * half * stepS));
      }
    }
    assertThat(slopes.intervalS()).isEqualTo(2.0 * half * stepS);
    assertThat(slopes.cutoffHz()).isEqualTo(stepS == 1 ? 0.03 : 1.0 / 60);
    assertThat(slopes.coverage().validS() - slopes.coverage().censoredS())
        .isEqualTo(stepS * byLevel.values().stream().mapToDouble(List::size).sum());
    assertThat(slopes.levels())
        .hasSize((int) byLevel.keySet().stream().filter(db -> db > 0).count());
    for (Slopes.Level level : slopes.levels()) {
      List<Double> all = byLevel.get((int) level.attenuationDb());
      double rms = Math.sqrt(all.stream().mapToDouble(z -> z * z).average().orElseThrow());
      assertThat(level.samples()).isEqualTo(all.size());
      assertThat(level.sigmaDbPerS()).isCloseTo(rms, within(1e-5));
      for (Slopes.Row row : level.rows()) {
        assertThat(row.deepening()).isEqualTo(count(all, z -> z > row.slopeDbPerS()));
        assertThat(row.recovering()).isEqualTo(count(all, z -> z < -row.slopeDbPerS()));
      }
    }
  }

  @Test
  void theSitesParameterIsThatOfAFadeWhoseSlopeGrowsWithDepth() {
    // A = exp(±kt) has |ζ| = kA. P.1623-1's F for 0.03 Hz and 2 s is 0.7683, so s = k / 0.7683.
    List<Row> rows = new ArrayList<>();
    for (int t = -700; t <= 700; t++) {
      double db = 19 * Math.exp(-0.005 * Math.abs(t));
      rows.add(new Row(1_000_000 + 1000L * t, db, db, rows.isEmpty(), 0, false, false));
    }
    Slopes slopes = Series.run(Series.station(1, Map.of()), rows).whole().slopes().orElseThrow();
    assertThat(slopes.s()).isCloseTo(0.005 / 0.7683, withinPercentage(1));
  }

  @Test
  void scintillationIsCountedAtTheFullRateByWeatherAndNotInWind() {
    Station station = Series.station(0.1, Map.of("max_wind_m_per_s", 8));
    StationStatistics statistics = new StationStatistics(station);
    StationStatistics.State state = statistics.newState();
    Findings findings = new Findings();
    Step step = new Step(station, 0);
    step.fastDb = new double[10];
    step.fastCount = 10;
    Random random = new Random(5);
    List<List<Double>> amplitudes = List.of(new ArrayList<>(), new ArrayList<>());
    List<List<Double>> sigmas = List.of(new ArrayList<>(), new ArrayList<>());
    for (int minute = 0; minute < 30; minute++) {
      int wet = minute >= 20 ? 1 : 0;
      boolean windy = minute % 7 == 3;
      double slowDb = minute >= 25 ? 3 : 0;
      step.gauge = new RainRate(0, 60, minute >= 20 && minute < 25 ? 1 : 0);
      step.weather = new Weather(0, 10, 1000, 50, windy ? 8.1 : minute == 0 ? Double.NaN : 8);
      DescriptiveStatistics inMinute = new DescriptiveStatistics();
      for (int second = 0; second < 60; second++) {
        double meanDb = 0;
        for (int i = 0; i < 10; i++) {
          double amplitudeDb = (0.1 + 0.2 * wet) * random.nextGaussian();
          step.fastDb[i] = slowDb + amplitudeDb;
          meanDb += step.fastDb[i] / 10;
          inMinute.addValue(amplitudeDb);
        }
        long timeMs = (60L * minute + second) * 1000;
        statistics.step(
            state, new Row(timeMs, meanDb, slowDb, false, 0, false, false).into(step), findings);
      }
      if (!windy) {
        sigmas.get(wet).add(inMinute.getStandardDeviation());
        for (double amplitudeDb : inMinute.getValues()) {
          amplitudes.get(wet).add(amplitudeDb);
        }
      }
    }
    statistics.finish(state, findings);
    List<ScintillationStatistics> both = findings.whole(Series.LINK).orElseThrow().scintillation();
    assertThat(both).extracting(ScintillationStatistics::windyS).containsExactly(180.0, 60.0);
    assertThat(both)
        .extracting(ScintillationStatistics::coverage)
        .containsExactly(new Coverage(1020, 780, 0, 0), new Coverage(540, 1260, 0, 0));
    for (int wet = 0; wet < 2; wet++) {
      ScintillationStatistics actual = both.get(wet);
      check(actual.fades(), amplitudes.get(wet));
      check(actual.enhancements(), amplitudes.get(wet).stream().map(db -> -db).toList());
      check(actual.sigmas(), sigmas.get(wet));
      assertThat(actual.meanSigmaDb())
          .isCloseTo(
              sigmas.get(wet).stream().mapToDouble(db -> db).average().orElseThrow(), within(1e-6));
    }
  }

  static void check(Exceedance actual, List<Double> values) {
    assertThat(actual.samples()).isEqualTo(values.size());
    for (int i = 0; i <= actual.size(); i++) {
      double levelDb = actual.levelDb(i);
      assertThat(actual.above(i)).isEqualTo(count(values, db -> db > levelDb));
    }
  }

  private static long count(List<Double> values, DoublePredicate test) {
    return values.stream().filter(test::test).count();
  }
}
