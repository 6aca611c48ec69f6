package io.fadecast.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.fadecast.config.StationsFile;
import io.fadecast.records.StationChanges;
import io.fadecast.station.Station;
import io.fadecast.testkit.Outside;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StationsOnTheWireTest {
  @ParameterizedTest
  @ValueSource(strings = {"ka-beacon-1s", "ku-terminal-30s", "links-10s"})
  void realStationsReachTheJobUnchanged(String set) {
    List<Station> stations =
        StationsFile.read(Outside.shared("measurements/" + set + "/stations.yaml"));
    assertThat(stations)
        .isNotEmpty()
        .map(station -> StationChanges.station(StationChanges.of(station, StationChanges.ALWAYS)))
        .isEqualTo(stations);
  }
}
