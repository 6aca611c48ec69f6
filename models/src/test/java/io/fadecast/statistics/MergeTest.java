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

  /** Never change this text: users hold summaries like it. */
  @Test
  void aSummaryOfFormatOneOpens() {
    Summary saved =
        SavedSummary.read(
            "1.eJxjYPHx9PNmYCxmYExkAAHW3Py8kgwGdkNLcwNdA0MGZMB45QAjhMX8gkEotSI5tbg4PrGkJD"
                + "WvNLEkMz8PrpAjNzWxuLQoNYXD/gNExAEq48ABpUWgtAqU1oPSJlDaEkJzww2QQNNgBKXtoLQflE"
                + "5rgNBFByB0E5SeowCh10BoAVoZ7HAVYqDDVwjtyL8EQiuVQmjnYxCDGBhY7OftCHzdKrfDgQHVDc"
                + "BQZmxoaGCqABHxypKP/v9nZGRk5WZkFPlcj874//8vUFIOiEWYGRl1f9bj4jQ3AFkV/+sxiSf/f/"
                + "DHu0me+P9fHWgvIxh/Ahpb1tDALMl4ZjUrY8OlY2tOMGszMTJd+v+HUQSoAIiZU4A0EDMxAQCJA2"
                + "oC");
    // Two minutes at 1 Hz, with fades of 3.5 dB from 20 to 40 s and from 70 to 75 s.
    assertThat(saved.subject()).isEqualTo(LINK);
    assertThat(saved.span()).isEqualTo(new Span(Span.MONTH, "1970-01", 0, 120_000, true));
    assertThat(saved.coverage()).isEqualTo(new Coverage(120, 0, 0, 0));
    assertThat(saved.ccdf(Quantity.ATTENUATION).orElseThrow().exceededS(34)).isEqualTo(25);
    assertThat(saved.ccdf(Quantity.UPLINK).orElseThrow().size()).isEqualTo(71);
    assertThat(saved.fades().get(2).rows().get(1))
        .isEqualTo(new Durations.Row(6, 1, 20, 0.5, 0.8, 0));
    assertThat(saved.interfades().get(0).totalS()).isEqualTo(30);
    assertThat(saved.slopes().orElseThrow().levels().get(0).samples()).isEqualTo(25);
    assertThat(saved.scintillation()).hasSize(2);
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
