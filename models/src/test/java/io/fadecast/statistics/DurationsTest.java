package io.fadecast.statistics;

import static io.fadecast.statistics.Series.LINK;
import static io.fadecast.statistics.Series.ms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.statistics.Series.Kept;
import io.fadecast.statistics.Series.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationsTest {
  private record Run(boolean fade, double lengthS, boolean cut) {}

  @ParameterizedTest
  @CsvSource({
    "1, 1000, measured",
    "2, 1000, filtered",
    "3, 1500, measured",
    "4, 30000, measured",
    "5, 3600000, filtered"
  })
  void fadesAndInterfadesEqualAPlainCount(long seed, long stepMs, String series) {
    List<Row> rows = Series.random(seed, ms("2022-12-31T22:00:00Z"), stepMs, 10_000);
    Summary whole =
        Series.run(Series.station(stepMs / 1000.0, Map.of("duration_series", series)), rows)
            .whole();
    ToDoubleFunction<Row> value = series.equals("measured") ? Row::db : Row::filteredDb;
    assertThat(whole.fades()).hasSize(8);
    assertThat(whole.fades().get(0).total()).isGreaterThan(100);
    assertThat(whole.fades().get(0).cutTotal()).isPositive();
    for (int i = 0; i < 8; i++) {
      List<Run> runs = runs(rows, value, whole.fades().get(i).thresholdDb(), stepMs / 1000.0);
      check(whole.fades().get(i), runs.stream().filter(Run::fade).toList());
      check(whole.interfades().get(i), runs.stream().filter(run -> !run.fade()).toList());
    }
  }

  private static List<Run> runs(
      List<Row> rows, ToDoubleFunction<Row> value, double thresholdDb, double stepS) {
    List<Run> runs = new ArrayList<>();
    int end;
    for (int start = 0; start < rows.size(); start = end) {
      boolean fade = value.applyAsDouble(rows.get(start)) > thresholdDb;
      end = start + 1;
      while (end < rows.size()
          && !rows.get(end).afterBreak()
          && value.applyAsDouble(rows.get(end)) > thresholdDb == fade) {
        end++;
      }
      boolean cut =
          rows.get(start).afterBreak() || end == rows.size() || rows.get(end).afterBreak();
      runs.add(new Run(fade, (end - start) * stepS, cut));
    }
    return runs;
  }

  private static void check(Durations actual, List<Run> runs) {
    List<Double> whole = runs.stream().filter(run -> !run.cut()).map(Run::lengthS).toList();
    List<Double> cut = runs.stream().filter(Run::cut).map(Run::lengthS).toList();
    assertThat(actual.total()).isEqualTo(whole.size());
    assertThat(actual.totalS()).isEqualTo(sum(whole));
    assertThat(actual.cutTotal()).isEqualTo(cut.size());
    assertThat(actual.cutTotalS()).isEqualTo(sum(cut));
    for (Durations.Row row : actual.rows()) {
      List<Double> longer = whole.stream().filter(s -> s > row.durationS()).toList();
      assertThat(row)
          .isEqualTo(
              new Durations.Row(
                  row.durationS(),
                  longer.size(),
                  sum(longer),
                  (double) longer.size() / whole.size(),
                  sum(longer) / sum(whole),
                  cut.stream().filter(s -> s > row.durationS()).count()));
    }
  }

  private static double sum(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).sum();
  }

  @Test
  void aFadeAcrossTheTurnOfTheYearIsOneFadeOfTheNewYear() {
    Kept kept =
        Series.run(
            Series.station(1, Map.of()),
            Series.plateaus(ms("2022-12-31T23:50:00Z"), 1000, 0, 300, 4, 700, 0, 100));
    assertThat(kept.closed.summaries(LINK, Span.YEAR))
        .extracting(year -> year.fades().get(2).totalS())
        .containsExactly(0.0, 700.0);
    for (String window : List.of("1h", "24h", "30d", Span.SINCE_START)) {
      Durations fades = kept.closed.summaries(LINK, window).get(0).fades().get(2);
      assertThat(fades.rows())
          .allMatch(row -> row.count() == (row.durationS() < 700 ? 1 : 0), window);
    }
  }

  @Test
  void theInterfadeFitFindsTheLawThatMadeTheIntervals() {
    Random random = new Random(3);
    Counter counter = new Counter();
    int draws = 50_000;
    long[] steps = new long[draws];
    for (int i = 0; i < draws; i++) {
      double length = Math.pow(random.nextDouble(), -1 / 0.4);
      if (length >= 64) {
        do {
          length = 5000 * Math.exp(2 * random.nextGaussian());
        } while (length < 64);
      }
      steps[i] = (long) length;
      counter.add(Cell.of(Cell.INTERFADE_SHAPE, 0, InterfadeFit.bin(steps[i])), 1);
    }
    Summary empty =
        Series.run(Series.station(2, Map.of()), Series.plateaus(0, 2000, 0, 10)).whole();
    assertThat(empty.interfadeFits()).isEmpty();
    InterfadeFit fit =
        new Summary(LINK, empty.span(), empty.basis(), counter.pack(Cell.NO_LIMIT), true)
            .interfadeFits()
            .get(0);
    assertThat(fit.transitionS()).isEqualTo(128);
    assertThat(fit.gamma()).isCloseTo(0.4, within(0.01));
    assertThat(fit.medianS()).isCloseTo(10_000, withinPercentage(8));
    assertThat(fit.sigma()).isCloseTo(2, within(0.06));
    assertThat(fit.misfit()).isBetween(0.0, 0.01);
    for (double durationS : new double[] {2, 10, 600, 86_400}) {
      long longer = Arrays.stream(steps).filter(n -> 2 * n > durationS).count();
      assertThat(fit.probabilityLonger(durationS)).isCloseTo((double) longer / draws, within(0.01));
    }
  }

  @Test
  void theFitTakesEveryWholeInterval() {
    Summary whole =
        Series.run(Series.station(1, Map.of()), Series.random(9, 0, 1000, 20_000)).whole();
    InterfadeFit fit = whole.interfadeFits().get(0);
    Durations measured = whole.interfades().get(0);
    assertThat(fit.interfades()).isEqualTo(measured.total());
    for (Durations.Row row : measured.rows()) {
      assertThat(fit.probabilityLonger(row.durationS())).isCloseTo(row.probability(), within(0.05));
    }
  }
}
