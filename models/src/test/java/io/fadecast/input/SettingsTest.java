package io.fadecast.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fadecast.station.Link;
import io.fadecast.station.Station;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static Station stationWith(String key, Object value) {
    Map<String, Object> link =
        new HashMap<>(Map.of("id", "ka", "frequency_ghz", 20, "elevation_deg", 35));
    link.put(key, value);
    return Settings.of(
        Station.class,
        Map.of(
            "id",
            "milan",
            "latitude_deg",
            45,
            "longitude_deg",
            9,
            "climate",
            Map.of("rain_rate_001_mm_h", "42"),
            "links",
            List.of(link)));
  }

  @Test
  void fillsDefaultsAndSurvivesARoundTrip() {
    Station station = stationWith("polarization", "vertical");
    Link link = station.links().get(0);
    assertThat(link.polarization().tiltDeg()).isEqualTo(90);
    assertThat(link.filter().cutoffHz()).isEqualTo(0.03);
    assertThat(link.floorDb()).isNull();
    assertThat(station.climate().rainRate001MmH()).isEqualTo(42);
    assertThat(Settings.of(Station.class, Settings.toMap(station))).isEqualTo(station);
  }

  @Test
  void namesThePlaceAndTheLikelyFix() {
    assertThatThrownBy(() -> stationWith("floor", -130))
        .hasMessage("links.0.floor is not a known key; did you mean floor_db?");
    assertThatThrownBy(() -> stationWith("filter", Map.of("order", 0)))
        .hasMessage("links.0.filter.order must be from 1 to 10, got 0");
    assertThatThrownBy(() -> stationWith("measures", "esno"))
        .hasMessageContaining("did you mean esn0?");
    assertThatThrownBy(() -> stationWith("floor_db", Double.NaN))
        .hasMessageContaining("must be a number");
  }
}
