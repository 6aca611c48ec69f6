package io.fadecast.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.input.BadInputException;
import io.fadecast.input.Settings;
import io.fadecast.station.CauseSettings;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationsFileTest {
  private static final String YAML =
      """
      defaults:
        frequency_ghz: 20
        forecast: {horizon_s: 30, availability_percent: 95}
      stations:
        - id: 007
          latitude_deg: 0
          longitude_deg: 10
          links:
            - id: no
              column: Pegel Ü
              elevation_deg: 35
              forecast:
                horizon_s: 5
            - {id: 1.10, satellite_longitude_deg: 70}
      """;

  @TempDir Path folder;

  private static void assertRefused(String yaml, String... parts) {
    assertThatThrownBy(() -> StationsFile.parse(yaml, "s.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void idsStayTextAndDefaultsMergeDeeply() {
    Station station = StationsFile.parse(YAML, "s.yaml").get(0);
    assertThat(station.id()).isEqualTo("007");
    assertThat(station.links()).extracting(Link::id).containsExactly("no", "1.10");
    assertThat(station.links())
        .extracting(link -> link.forecast().horizonS())
        .containsExactly(5.0, 30.0);
    assertThat(station.links())
        .extracting(link -> link.forecast().availabilityPercent())
        .containsOnly(95.0);
  }

  @Test
  void aSatellitesLongitudeGivesTheElevation() {
    // On the equator, 60 degrees away: tan(elevation) = (cos 60 - R / r) / sin 60.
    double expectedDeg = Math.toDegrees(Math.atan((0.5 - 6378.137 / 42_164.17) / Math.sqrt(0.75)));
    assertThat(StationsFile.parse(YAML, "s.yaml").get(0).links().get(1).elevationDeg())
        .isCloseTo(expectedDeg, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          elevation_deg: 35 | elevation: 35 | line 11: | did you mean elevation_deg?
          horizon_s: 5 | horizon_s: 5,5 | line 13: | decimal point
          availability_percent: 95 | availability_percent: 5 | line 3: | from 50 to
          latitude_deg: 0 | latitude_deg: 91 | line 6: | from -90 to 90
          latitude_deg: 0 | longitude_deg: 3 | line 7: | given twice
          _deg: 70 | _deg: -120 | line 14: | below the horizon
          _deg: 70 | _deg: 70, elevation_deg: 60 | line 14: | contradicts
          id: 1.10 | id: no | line 8: | two links named no
          frequency_ghz: 20 | reorder_s: 2 | line 9: | frequency_ghz is missing
          defaults: | default: | line 1: | did you mean defaults?
          horizon_s: 5 | horizon_s: *h | line 13: | &h
          column: Pegel Ü | column: a: b | line 10: | not valid YAML
          """)
  void aMistakeIsShownWithItsLineAndFix(String right, String wrong, String line, String fix) {
    assertRefused(YAML.replace(right, wrong), line, fix);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void everyEncodingAndLineEndGivesTheSameStations(String encoding) throws IOException {
    for (String lineEnd : List.of("\r\n", "\r")) {
      String text = (encoding.equals("UTF-8") ? "\uFEFF" : "") + YAML.replace("\n", lineEnd);
      Path file = Files.write(folder.resolve("s.yaml"), text.getBytes(encoding));
      assertThat(StationsFile.read(file)).isEqualTo(StationsFile.parse(YAML, "s.yaml"));
    }
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Дубна", "GBK,málaga"})
  void anotherCodePageIsNotTakenForWindows1252(String encoding, String id) throws IOException {
    Path file = Files.write(folder.resolve("s.yaml"), YAML.replace("007", id).getBytes(encoding));
    assertThatThrownBy(() -> StationsFile.read(file)).hasMessageContaining("--encoding");
    assertThat(StationsFile.read(file, Charset.forName(encoding)).get(0).id()).isEqualTo(id);
  }

  @Test
  void anchorsAndMergeKeysAreFollowed() {
    String yaml =
        YAML.replace("- {id: 1.10,", "- &a {id: 1.10, reorder_s: 2,") + "      - {<<: *a, id: c}\n";
    Link copy = StationsFile.parse(yaml, "s.yaml").get(0).links().get(2);
    assertThat(copy.id()).isEqualTo("c");
    assertThat(copy.reorderS()).isEqualTo(2);
  }

  @Test
  void aNamedFileIsReadInAndItsMistakesAreItsOwn() throws IOException {
    CauseSettings causes = Settings.of(CauseSettings.class, Map.of("rain_threshold_db", 0.1 + 0.2));
    String text = SettingsFile.text(causes, "Two\nlines");
    assertThat(text).startsWith("format: 1\n# Two\n# lines\n");
    Path named = Files.writeString(folder.resolve("c.yaml"), text);
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"), YAML.replace("defaults:", "defaults:\n  causes: c.yaml"));
    assertThat(StationsFile.read(file).get(0).links().get(0).causes()).isEqualTo(causes);
    assertThat(SettingsFile.read(named, CauseSettings.class)).isEqualTo(causes);

    Files.writeString(named, "format: 1\n\nrain_threshold_db: -1\n");
    assertThatThrownBy(() -> StationsFile.read(file)).hasMessageContaining("c.yaml, line 3");
    Files.writeString(named, "format: 2\n");
    assertThatThrownBy(() -> StationsFile.read(file)).hasMessageContaining("has format 2");
    Files.delete(named);
    assertThatThrownBy(() -> StationsFile.read(file))
        .hasMessageContainingAll("s.yaml, line 2", "c.yaml");
  }

  @Test
  void limitsAreRefusedBeforeAnythingIsBuilt() {
    assertRefused("stations: " + "[".repeat(100_000), "32 levels of nesting");
    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertRefused(laughs.toString(), "with aliases written out");
    assertRefused(
        "stations: '" + (" " + "x".repeat(999) + "\n").repeat(3000),
        "a value or comment runs past the limit");
    assertRefused("stations: " + "x".repeat(2 << 20), "line 1: longer than the limit");
    assertRefused(
        "stations:\n- links: &l [" + "{},".repeat(1000) + "]\n" + "- links: *l\n".repeat(200),
        "201000 links are past the limit");
  }

  @Test
  @Timeout(300)
  void mutatedFilesAreReadOrRefusedInWords() throws IOException {
    Random random = new Random(10);
    String[] pieces = {
      "- ", ": ", "\n", "  ", "[", "]", "{", "}", "&a ", "*a", "<<: ", "\"", "\\U", "~", "!!",
      "---\n", "? ", "\t", "\0", "1e999", "%", "|", "😀"
    };
    int refused = 0;
    for (int i = 0; i < 2500; i++) {
      StringBuilder text = new StringBuilder(YAML);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3) * random.nextInt(12),
            random.nextInt(4) == 0 ? "" : pieces[random.nextInt(pieces.length)]);
      }
      try {
        assertThat(StationsFile.parse(text.toString(), "s.yaml")).isNotEmpty();
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("s.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1500, 2499);
  }
}
