package io.fadecast.statistics;

import static io.fadecast.statistics.Series.LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fadecast.station.Station;
import io.fadecast.statistics.Series.Kept;
import io.fadecast.statistics.Series.Row;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AdoptTest {
  private static final Station BEFORE = Series.station(1, Map.of());
  private static final List<Row> ROWS =
      Series.random(4, Series.ms("2022-05-31T22:30:00Z"), 1000, 9000);
  private static final List<Row> LATER = ROWS.subList(6000, 9000);
  private static final Kept UNCHANGED = Series.run(BEFORE, ROWS);

  private static Kept changingTo(Station after) {
    StationStatistics.State state = new StationStatistics(BEFORE).newState();
    Kept kept = new Kept();
    Series.feed(BEFORE, state, ROWS.subList(0, 6000), kept);
    Series.feed(after, state, LATER, kept);
    new StationStatistics(after).finish(state, kept);
    return kept;
  }

  @Test
  void anotherLinkInFrontChangesNoCount() {
    Station after =
        Series.station("s", Series.link("new", 1, Map.of()), Series.link("a", 1, Map.of()));
    assertThat(changingTo(after).whole().counts()).isEqualTo(UNCHANGED.whole().counts());
  }

  @Test
  void aNewThresholdStartsAloneAndSaysHowLongItWasWatched() {
    Station after = Series.station(1, Map.of("thresholds_db", List.of(4, 0.5, 3, 10)));
    Summary whole = changingTo(after).whole();
    Summary fresh = Series.run(after, LATER).whole();
    assertThat(whole.fades().get(1)).isEqualTo(UNCHANGED.whole().fades().get(2));
    assertThat(whole.interfades().get(3)).isEqualTo(UNCHANGED.whole().interfades().get(4));
    assertThat(whole.fades().get(2).rows()).isEqualTo(fresh.fades().get(2).rows());
    assertThat(whole.fades().get(2).coverage().validS()).isEqualTo(fresh.coverage().validS());
    assertThat(whole.slopes()).isEqualTo(UNCHANGED.whole().slopes());
  }

  @Test
  void anotherSlopeIntervalDropsSlopesOnly() {
    Station after = Series.station(1, Map.of("slope_interval_s", 10));
    Summary whole = changingTo(after).whole();
    assertThat(whole.slopes().orElseThrow().levels())
        .isEqualTo(Series.run(after, LATER).whole().slopes().orElseThrow().levels());
    assertThat(whole.fades()).isEqualTo(UNCHANGED.whole().fades());
  }

  @Test
  void aWindowThatStaysKeepsItsBucketsAndANewOneSaysWhenItBegan() {
    Kept kept = changingTo(Series.station(1, Map.of("windows_s", List.of(86_400, 21_600))));
    assertThat(kept.closed.summaries(LINK, "24h"))
        .isEqualTo(UNCHANGED.closed.summaries(LINK, "24h"));
    assertThat(kept.closed.summaries(LINK, "6h").get(0).span().startMs())
        .isGreaterThan(ROWS.get(5900).timeMs());
  }

  @Test
  void anotherStepStartsTheLinkAfresh() {
    Station after = Series.station(2, Map.of());
    Summary whole = changingTo(after).whole();
    Summary fresh = Series.run(after, LATER).whole();
    assertThat(whole.span()).isEqualTo(fresh.span());
    assertThat(whole.fades()).isEqualTo(fresh.fades());
  }

  @Test
  void impossibleSettingsAreNamed() {
    assertThatThrownBy(() -> Series.station(1, Map.of("windows_s", List.of(90))))
        .hasMessageContaining("windows_s must be multiples of 60");
    assertThatThrownBy(() -> Series.station(1, Map.of("event_end_db", 2)))
        .hasMessageContaining("event_end_db must be at most event_start_db");
  }
}
