package io.fadecast.mitigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.input.Settings;
import io.fadecast.station.Station;
import io.fadecast.step.Advice;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviserTest {
  private Step step;
  private Adviser adviser;
  private Adviser.State state;

  private void configure(String key, Map<String, ?> block) {
    Map<String, ?> link = Map.of("id", "ka", "frequency_ghz", 20, "elevation_deg", 35, key, block);
    step =
        new Step(
            Settings.of(
                Station.class,
                Map.of("id", "a", "latitude_deg", 0, "longitude_deg", 0, "links", List.of(link))),
            0);
    adviser = new Adviser(step.station, step.link);
    state = adviser.newState();
  }

  private Advice advise(double boundDb) {
    step.prediction.boundDb = new double[] {boundDb};
    adviser.step(state, step);
    return step.advice;
  }

  @Test
  void boostKeepsToItsSlewAndRange() {
    configure("power_control", Map.of("range_db", 5, "slew_db_per_s", 2, "margin_db", 1));
    assertThat(Stream.of(0.5, 4.0, 4.0, 9.0, 9.0, 0.0).map(bound -> advise(bound).boostDb))
        .containsExactly(0.0, 2.0, 3.0, 5.0, 5.0, 3.0);
    assertThat(advise(6).saturated).isFalse();
    assertThat(advise(6.1).saturated).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"hold, 4", "maximum, 10", "nominal, 0"})
  void lostLockFollowsThePolicy(String policy, double boostDb) {
    configure("power_control", Map.of("on_lost_lock", policy, "slew_db_per_s", 100));
    advise(4);
    step.flag(Quality.CENSORED);
    assertThat(advise(3).boostDb).isEqualTo(boostDb);
  }

  @Test
  void picksTheMostEfficientModcodOfThePublishedTable() throws IOException {
    List<String[]> table =
        Files.readAllLines(Outside.shared("reference/dvbs2-modcods.csv")).stream()
            .filter(line -> line.matches("\\d.*"))
            .map(line -> line.split(","))
            .toList();
    configure("acm", Map.of("clear_sky_db", 18, "hysteresis_db", 0));
    Random random = new Random(3);
    for (int i = 0; i < 2000; i++) {
      double boundDb = 20.3 * random.nextDouble();
      String[] best =
          table.stream()
              .filter(row -> Double.parseDouble(row[4]) <= 18 - boundDb)
              .max(Comparator.comparingDouble(row -> Double.parseDouble(row[3])))
              .orElseThrow();
      assertThat(advise(boundDb).modcod).isEqualTo(best[1] + " " + best[2]);
      assertThat(step.advice.bitsPerSymbol).isEqualTo(Double.parseDouble(best[3]));
    }
    assertThat(advise(20.4).outage).isTrue();
  }

  @Test
  void aUsersTableStepsDownAtOnceAndUpWithHysteresis() {
    List<?> table =
        List.of(
            Map.of("name", "fast", "threshold_db", 8, "bits_per_symbol", 3),
            Map.of("name", "safe", "threshold_db", 0, "bits_per_symbol", 1));
    configure("acm", Map.of("clear_sky_db", 10, "hysteresis_db", 1, "table", table));
    assertThat(Stream.of(1.9, 2.1, 1.5, 0.9).map(bound -> advise(bound).modcod))
        .containsExactly("fast", "safe", "safe", "fast");
  }

  @Test
  void aReactiveControllerTrailsARampThatAPerfectBoundMeets() {
    configure("power_control", Map.of("range_db", 20));
    ControlTrial trial = new ControlTrial(step.station, step.link);
    for (int i = 0; i < 110; i++) {
      step.attenuationDb = 0.0625 * i;
      step.prediction.boundDb = new double[] {0.0625 * (i + 10)};
      trial.step(step, Double.NaN);
    }
    assertThat(trial.scores()).extracting(ControlScore::powerOutageS).containsExactly(0.0, 100.0);
    assertThat(trial.scores().get(0).meanPowerDb() - trial.scores().get(1).meanPowerDb())
        .isCloseTo(0.625, within(1e-9));
  }
}
