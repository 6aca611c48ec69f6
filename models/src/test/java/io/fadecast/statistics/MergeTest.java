package io.fadecast.statistics;

import static io.fadecast.statistics.Series.LINK;
import static io.fadecast.statistics.Series.ms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fadecast.input.BadInputException;
import io.fadecast.station.Station;
import io.fadecast.statistics.Series.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MergeTest {
  private static final Station STATION = Series.station(1800, Map.of());
  private static final List<Row> ROWS =
      Series.random(11, ms("2022-11-03T00:10:00Z"), 1_800_000, 5000);

  private static List<Summary> closed(List<Row> rows) {
    return Series.run(STATION, rows).closed.summaries(LINK);
  }

  @Test
  void monthsAddUpToYearsAndToTheWholeRecord() {
    Findings whole = Series.run(STATION, ROWS).closed;
    Findings merged = Findings.merge(whole.summaries(LINK), 7);
    assertThat(merged.summaries(LINK, Span.YEAR))
        .hasSize(2)
        .isEqualTo(whole.summaries(LINK, Span.YEAR));
    assertThat(merged.whole(LINK)).isEqualTo(whole.whole(LINK));
    assertThat(merged.worstMonths(LINK))
        .hasSize(2)
        .usingRecursiveComparison()
        .isEqualTo(whole.worstMonths(LINK));
  }

  @Test
  void runsOverThePartsOfARecordAddUpToTheRunOverAllOfIt() {
    List<Row> rows = new ArrayList<>(ROWS);
    List<Summary> parts = new ArrayList<>();
    for (int end = 5000; end > 0; end -= 1250) {
      Row row = rows.get(end - 1250);
      rows.set(end - 1250, new Row(row.timeMs(), row.db(), row.db(), true, 0, false, false));
      closed(rows.subList(end - 1250, end))
          .forEach(part -> parts.add(SavedSummary.read(SavedSummary.write(part))));
    }
    Findings whole = Series.run(STATION, rows).closed;
    Findings merged = Findings.merge(parts, 7);
    for (String window : List.of(Span.SINCE_START, Span.YEAR, Span.MONTH, Span.HOUR_OF_DAY)) {
      assertThat(merged.summaries(LINK, window))
          .isNotEmpty()
          .isEqualTo(whole.summaries(LINK, window));
    }
  }

  @Test
  void overlappingPartsAreRefused() {
    List<Summary> parts = new ArrayList<>(closed(ROWS.subList(0, 101)));
    parts.addAll(closed(ROWS.subList(100, 200)));
    assertThatThrownBy(() -> Findings.merge(parts, 7))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s/a from 2022-11-03")
        .hasMessageContaining("counted twice");
  }

  @Test
  void partsWithDifferentSettingsAreRefusedByName() {
    List<Summary> parts = new ArrayList<>(closed(ROWS.subList(0, 100)));
    Station other = Series.station(1800, Map.of("thresholds_db", List.of(4)));
    parts.addAll(Series.run(other, ROWS.subList(100, 200)).summaries);
    assertThatThrownBy(() -> Findings.merge(parts, 7))
        .hasMessageContaining("different thresholds_db")
        .hasMessageEndingWith("and [4.0]");
  }

  @Test
  void damageToASavedSummaryIsFound() {
    String text = SavedSummary.write(closed(ROWS).get(0));
    int middle = text.length() / 2;
    char other = text.charAt(middle) == 'A' ? 'B' : 'A';
    for (String damaged :
        List.of(
            text.substring(0, middle) + other + text.substring(middle + 1),
            text.substring(0, text.length() - 4),
            "1.",
            "1.?",
            "2" + text.substring(1))) {
      assertThatThrownBy(() -> SavedSummary.read(damaged)).isInstanceOf(BadInputException.class);
    }
  }
}
