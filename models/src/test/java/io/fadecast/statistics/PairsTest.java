package io.fadecast.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.LONG_ARRAY;

import io.fadecast.station.Station;
import io.fadecast.statistics.Series.Row;
import io.fadecast.step.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairsTest {
  private static final long START_MS = Series.ms("2022-05-31T23:00:00Z");
  private static final List<List<Row>> BOTH =
      List.of(Series.random(1, START_MS, 1000, 8000), Series.random(2, START_MS, 1000, 8000));

  private record Arrival(int series, Row row) {}

  private record Match(Row a, Row b) {}

  /** The steps of both series, with the second's held back. */
  private static List<Arrival> arrivals(long lagMs) {
    List<Arrival> all = new ArrayList<>();
    IntStream.range(0, 2).forEach(i -> BOTH.get(i).forEach(row -> all.add(new Arrival(i, row))));
    all.sort(Comparator.comparingLong(one -> one.row().timeMs() + one.series() * lagMs));
    return all;
  }

  private static List<Match> matches() {
    Map<Long, Row> bySecond = new HashMap<>();
    BOTH.get(1).forEach(row -> bySecond.put(Math.round(row.timeMs() / 1000.0), row));
    return BOTH.get(0).stream()
        .map(row -> new Match(row, bySecond.get(Math.round(row.timeMs() / 1000.0))))
        .filter(match -> match.b() != null && !match.a().bridged() && !match.b().bridged())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 20_000, -600_000})
  void oneLinkGivenAnotherEqualsAPlainCountWhicheverArrivesFirst(long lagMs) {
    Station station =
        Series.station("s", Series.link("a", 1, Map.of()), Series.link("b", 1, Map.of()));
    StationStatistics statistics = new StationStatistics(station);
    StationStatistics.State state = statistics.newState();
    Findings findings = new Findings();
    Step[] steps = {new Step(station, 0), new Step(station, 1)};
    for (Arrival one : arrivals(lagMs)) {
      statistics.step(state, one.row().into(steps[one.series()]), findings);
    }
    statistics.finish(state, findings);
    checkGiven(findings, "b", "a", matches());
    checkGiven(findings, "a", "b", matches().stream().map(m -> new Match(m.b(), m.a())).toList());
  }

  private static void checkGiven(Findings findings, String own, String given, List<Match> all) {
    Conditional pair = findings.whole(Subject.link("s", own)).orElseThrow().conditionals().get(0);
    assertThat(pair.givenLink()).isEqualTo(given);
    assertThat(pair.coverage().validS()).isEqualTo(all.size());
    assertThat(pair.levels()).hasSize(12);
    for (Conditional.Level level : pair.levels()) {
      List<Match> near =
          all.stream()
              .filter(m -> !m.a().censored() && Math.ceil(m.a().db() - 0.5) == level.givenDb())
              .toList();
      List<Match> known = near.stream().filter(m -> !m.b().censored()).toList();
      DynamicsTest.check(level.distribution(), known.stream().map(m -> m.b().db()).toList());
      assertThat(level.censored()).isEqualTo(near.size() - known.size());
      assertThat(level.ratio())
          .isCloseTo(
              known.stream().mapToDouble(m -> m.b().db()).sum()
                  / known.stream().mapToDouble(m -> m.a().db()).sum(),
              within(1e-9));
    }
  }

  private static List<Summary> group(long lagMs) {
    Map<String, Object> link = Series.link("a", 1, Map.of());
    GroupStatistics group =
        new GroupStatistics(List.of(Series.station("t", link), Series.station("s", link)));
    GroupStatistics.State state = group.newState();
    Series.Kept kept = new Series.Kept();
    int count = 0;
    for (Arrival one : arrivals(lagMs)) {
      Row row = one.row();
      String station = one.series() == 0 ? "s" : "t";
      if (!row.bridged()) {
        group.sample(state, station, "a", row.timeMs(), row.db(), row.censored(), kept);
        group.sample(state, station, "other", row.timeMs(), 50, false, kept);
      }
      if (count++ == 5000) {
        group.adopt(state);
      }
    }
    group.finish(state, kept);
    return kept.summaries;
  }

  @Test
  void twoStationsGiveTheSameSummariesHoweverFarOneLags() {
    assertThat(group(0)).isNotEmpty().isEqualTo(group(5000)).isEqualTo(group(-86_400_000));
  }

  @Test
  void jointExceedanceAndGainEqualAPlainCount() {
    List<Summary> summaries = group(0);
    Summary whole = summaries.get(summaries.size() - 1);
    List<Match> all = matches();
    Ccdf joint = whole.ccdf(Quantity.JOINT).orElseThrow();
    assertThat(joint.coverage().validS()).isEqualTo(all.size());
    assertThat(joint.coverage().validS() + joint.coverage().missingS())
        .isCloseTo((whole.span().endMs() - whole.span().startMs()) / 1000.0, within(0.5));
    for (int i = 0; i <= joint.size(); i++) {
      double db = i / 10.0;
      assertThat(joint.exceededS(i))
          .isEqualTo(all.stream().filter(m -> m.a().db() > db && m.b().db() > db).count());
    }
    DiversityGain gain = whole.diversityGains().get(0);
    double jointDb = tenthDeepest(all, m -> Math.min(m.a().db(), m.b().db()));
    assertThat(gain.percent()).isEqualTo(10);
    assertThat(gain.firstGainDb())
        .isCloseTo(tenthDeepest(all, m -> m.a().db()) - jointDb, within(1e-9));
    assertThat(gain.secondGainDb())
        .isCloseTo(tenthDeepest(all, m -> m.b().db()) - jointDb, within(1e-9));
    assertThat(whole.diversityGains()).anyMatch(deep -> Double.isNaN(deep.firstGainDb()));
  }

  private static double tenthDeepest(List<Match> all, ToDoubleFunction<Match> db) {
    return all.stream().mapToDouble(db).sorted().toArray()[all.size() - 1 - all.size() / 10];
  }

  @Test
  void waitingStepsAreBoundedAndTheirRoomIsGivenBack() {
    Recent recent = new Recent();
    for (int i = 0; i < 5000; i++) {
      recent.add(1000L * i, i, false, 64);
    }
    assertThat(recent.end - recent.first).isEqualTo(64);
    for (int i = 5000; i < 5010; i++) {
      recent.first = recent.end - 1;
      recent.add(1000L * i, i, false, 64);
      assertThat(recent.point(recent.first).db()).isEqualTo(i - 1);
    }
    assertThat(recent).extracting("timesMs", LONG_ARRAY).hasSize(16);
  }
}
