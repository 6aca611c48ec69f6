package io.fadecast.itu;

import static io.fadecast.itu.Examples.EXACT;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DigitalMapsTest {
  private DigitalMaps ituMaps;
  private List<BiFunction<Double, Double, Optional<Double>>> readers;

  @BeforeEach
  void readReferenceData() {
    ituMaps = Examples.maps();
    readers =
        List.of(
            ituMaps::rainHeightKm,
            ituMaps::rainRate001MmH,
            ituMaps::temperatureC,
            ituMaps::wetRefractivity,
            ituMaps::groundHeightKm,
            ituMaps::climaticRatio);
  }

  @Test
  void itusExamples() {
    Examples.of("p453-14_nwet")
        .check(
            "Nwet", EXACT, r -> ituMaps.wetRefractivity(r.get("lat"), r.get("lon")).orElseThrow());
    Examples.of("p839-4_rain_height")
        .check("hR", EXACT, r -> ituMaps.rainHeightKm(r.get("lat"), r.get("lon")).orElseThrow());
    Examples.of("p1510-1_temperature")
        .check(
            "T_annual",
            EXACT,
            r -> ituMaps.temperatureC(r.get("lat"), r.get("lon")).orElseThrow() + 273.15);
    // The map at hand is a recomputation of ITU's, to three decimals.
    Examples.of("p837-7_R001_map")
        .check(
            "R001_map",
            1e-5,
            r -> ituMaps.rainRate001MmH(r.get("lat"), r.get("lon")).orElseThrow());
    Examples.of("ITURP1511-1_topographic_altitude")
        .check(
            "hs", 1e-8, 1, r -> ituMaps.groundHeightKm(r.get("lat"), r.get("lon")).orElseThrow());
  }

  @Test
  void bothWaysToWriteALongitudeAgree() {
    readers.forEach(
        map ->
            assertThat(map.apply(37.8, 237.6).orElseThrow())
                .isCloseTo(map.apply(37.8, -122.4).orElseThrow(), within(1e-9)));
    assertThat(ituMaps.reducedCloudLiquidMm(37.8, 237.6).orElseThrow().mu())
        .isCloseTo(ituMaps.reducedCloudLiquidMm(37.8, -122.4).orElseThrow().mu(), within(1e-9));
  }

  @Test
  void thePolesAndTheDateLineAreFinite() {
    for (double latitude : new double[] {-90, -89.9, 0, 89.9, 90}) {
      for (double longitude : new double[] {-180, -179.99, -0.01, 0, 179.99, 180, 359.99, 360}) {
        readers.forEach(map -> assertThat(map.apply(latitude, longitude).orElseThrow()).isFinite());
      }
    }
    assertThat(ituMaps.reducedCloudLiquidMm(90, 180)).isPresent();
    assertThat(ituMaps.reducedCloudLiquidMm(-90, 180))
        .as("ITU gives no cloud law over inner Antarctica")
        .isEmpty();
  }

  @Test
  void aDamagedMapIsNamedWithItsRow() {
    assertThatThrownBy(() -> only(List.of("1 2")).rainHeightKm(0, 0))
        .hasMessage("map h0 must have 121 rows, got 1");
    assertThatThrownBy(() -> only(Collections.nCopies(121, "1 2")).rainHeightKm(0, 0))
        .hasMessage("map h0, row 61 must have 241 values, got 2");
    assertThatThrownBy(() -> only(Collections.nCopies(121, "1 x")).rainHeightKm(0, 0))
        .hasMessageContaining("row 61 holds something that is not a number");
  }

  @Test
  void aTableWithItsColumnsOutOfOrderIsRefused() {
    assertThat(only(List.of("\uFEFF\"f\";\"a\"", "1;2;3;4;5", ";;;;")).gas13()).isPresent();
    assertThatThrownBy(() -> only(List.of("0.0005,-2.7,0.03,0.0006,1")).gas13())
        .isInstanceOf(BadMapException.class)
        .hasMessageContaining("line 1");
  }

  private static DigitalMaps only(List<String> lines) {
    return new DigitalMaps(name -> Optional.of(lines));
  }

  @Test
  void syntheticMonthlyAndVapourMapsAreReadByTheirNames() {
    DigitalMaps maps =
        new DigitalMaps(
            name -> {
              String number = name.replaceAll("_v4|\\D", "");
              return Optional.of(
                  name.startsWith("MT_Month")
                      ? level(MapKind.RAINFALL, number)
                      : name.startsWith("TOPO")
                          ? level(MapKind.TOPOGRAPHY, "1")
                          : level(MapKind.VAPOUR, name.startsWith("VSCH") ? "2" : number));
            });
    assertThat(maps.monthlyRainfallMm(10, 20).orElseThrow())
        .containsExactlyElementsOf(IntStream.rangeClosed(1, 12).mapToObj(m -> (double) m).toList());
    // Halfway in the logarithm between the maps for 10 and 20 %, and one scale height above the
    // ground.
    assertThat(maps.vapourMm(10, 20, 3, sqrt(200)).orElseThrow())
        .isCloseTo(15 / Math.E, within(1e-9));
  }

  private static List<String> level(MapKind kind, String value) {
    return Collections.nCopies(kind.rows, (value + " ").repeat(kind.columns));
  }
}
