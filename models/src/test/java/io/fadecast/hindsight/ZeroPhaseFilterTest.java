package io.fadecast.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.input.Settings;
import io.fadecast.station.Station;
import io.fadecast.step.LinkStage;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZeroPhaseFilterTest {
  private static final Station STATION =
      Settings.of(
          Station.class,
          Map.of(
              "id",
              "s",
              "latitude_deg",
              45,
              "longitude_deg",
              9,
              "links",
              List.of(Map.of("id", "ka", "frequency_ghz", 20, "elevation_deg", 35))));

  private static double[] filtered(int steps, int restart, IntToDoubleFunction attenuationDb) {
    ZeroPhaseFilter filter =
        new ZeroPhaseFilter(STATION.links().get(0), () -> DoubleBuffer.allocate(Tape.PAGE_LENGTH));
    Step step = new Step(STATION, 0);
    for (int i = 0; i < steps; i++) {
      step.attenuationDb = attenuationDb.applyAsDouble(i);
      step.quality = i == restart ? Quality.RESTARTED.bit() : 0;
      filter.record(step);
    }
    filter.finish();
    LinkStage<ZeroPhaseFilter.State> stage = filter.stage(STATION);
    ZeroPhaseFilter.State state = stage.newState();
    double[] filteredDb = new double[steps];
    for (int i = 0; i < steps; i++) {
      stage.step(state, step);
      filteredDb[i] = step.filteredDb;
    }
    return filteredDb;
  }

  @ParameterizedTest
  @CsvSource({"0.003,1", "0.03,0.70711", "0.2,0"})
  void aSineKeepsItsPhaseAndLosesThreeDecibelsAtTheCutOff(double frequencyHz, double gain) {
    IntToDoubleFunction sine = i -> Math.sin(2 * Math.PI * frequencyHz * i);
    double[] filteredDb = filtered(40_000, 0, sine);
    for (int i = 500; i < 39_500; i += 7) {
      assertThat(filteredDb[i]).isCloseTo(gain * sine.applyAsDouble(i), within(1e-4));
    }
  }

  @Test
  void nothingLeaksAcrossAGap() {
    double[] filteredDb = filtered(200, 100, i -> i < 100 ? 1 : 9);
    assertThat(filteredDb[99]).isCloseTo(1, within(1e-9));
    assertThat(filteredDb[100]).isCloseTo(9, within(1e-9));
  }
}
