package io.fadecast.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.fadecast.records.Measurements;
import io.fadecast.schemas.Forecast;
import io.fadecast.schemas.Measurement;
import io.fadecast.sensor.DropSpectrum;
import io.fadecast.sensor.RainRate;
import io.fadecast.sensor.Reading;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Station;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentsTest {
  private static final int RADIOMETER_STOPS_S = 2000;

  /** Synthetic readings of the four instruments that go with the shower. */
  static List<Reading> readings(int second, boolean radiometer) {
    long timeMs = Shower.time(second).toEpochMilli();
    double rate = 3 * Shower.fadeDb(second);
    List<Reading> readings = new ArrayList<>();
    readings.add(new Weather(timeMs, 15, 1005, 70, Double.NaN));
    readings.add(new RainRate(timeMs, 10, rate));
    double[] drops = {100 * rate, 30 * rate, 4 * rate};
    readings.add(
        new DropSpectrum(
            timeMs, 10, new double[] {0.5, 1.5, 2.5}, new double[] {1, 1, 1}, drops, rate));
    if (radiometer) {
      double[] channelsGhz = {23.84, 31.4};
      readings.add(
          new SkyBrightness(
              timeMs, channelsGhz, new double[] {45, 22}, 90, rate > 0, Double.NaN, Double.NaN));
    }
    return readings;
  }

  @Test
  void allFiveSensorsGoThroughKafkaAndAStoppedRadiometerBringsTheFallback(@TempDir Path folder)
      throws Exception {
    List<Station> stations = List.of(Shower.station("milan", Map.of()));
    List<Measurement> input = new ArrayList<>();
    for (int s = 0; s < 4000; s += 10) {
      for (Reading reading : readings(s, s < RADIOMETER_STOPS_S)) {
        Measurement record = Measurements.of("milan", reading);
        assertThat(Measurements.reading(record))
            .usingRecursiveComparison()
            .withComparatorForType(Double::compare, Double.class)
            .isEqualTo(reading);
        input.add(record);
      }
      input.addAll(Shower.samples("milan", s, s + 10));
    }
    Installation here = Installation.fresh();
    Undisturbed expected = new Undisturbed(stations);
    here.send(expected.take(input));
    expected.finish();

    here.runBounded(folder, stations);

    expected.assertMatchedBy(here);
    assertThat(here.rejected()).isEmpty();
    List<Forecast> forecasts = here.forecasts();
    assertThat(forecasts).hasSize(4000);
    assertThat(forecasts).noneMatch(step -> step.getQuality().contains("standard_atmosphere"));
    assertThat(forecasts.get(Shower.PEAK_S).getUplinkMethod()).isEqualTo("disdrometer");
    Forecast before = forecasts.get(RADIOMETER_STOPS_S - 1);
    assertThat(before.getSeparation()).isEqualTo("tafs");
    assertThat(before.getQuality()).doesNotContain("fallback");
    Forecast after = forecasts.get(3999);
    assertThat(after.getSeparation()).isEqualTo("s-tafs");
    assertThat(after.getQuality()).contains("fallback");
    double changeDb = Math.abs(after.getGasDb() - before.getGasDb());
    for (int s = RADIOMETER_STOPS_S; s < 4000; s++) {
      double jumpDb = Math.abs(forecasts.get(s).getGasDb() - forecasts.get(s - 1).getGasDb());
      assertThat(jumpDb).as("the jump at %d s", s).isLessThan(changeDb / 10);
    }
  }
}
