package io.fadecast.radiometry;

import static io.fadecast.radiometry.Skies.STATION;
import static io.fadecast.radiometry.Skies.WEATHER;
import static io.fadecast.radiometry.Skies.brightnessK;
import static io.fadecast.radiometry.Skies.product;
import static io.fadecast.radiometry.Skies.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.sensor.SkyBrightness;
import org.junit.jupiter.api.Test;

/** On simulated brightness: no real file at hand has rain or a slant pointing. */
class RadiometerTest {
  private final Radiometer radiometer = new Radiometer(STATION);
  private final Radiometer.State state = new Radiometer.State();

  @Test
  void theStandardAtmosphereGivesLuinisMilanCoefficients() {
    // His Tables II and III come from ten years of soundings and another absorption model.
    assertThat(Absorption.at(STATION, 19.701).vapourDbPerMm())
        .isCloseTo(0.0119, withinPercentage(8));
    assertThat(Absorption.at(STATION, 19.701).liquidDbPerMm())
        .isCloseTo(0.391, withinPercentage(2));
    // In the window his MPM93 gives 0.0105 dB/mm, a fifth more than P.676. Rosenkranz's model sides
    // with P.676: pyrtlib has 0.18194 dB for 20.671 mm in a Hobart sounding.
    assertThat(Absorption.at(STATION, 39.402).vapourDbPerMm())
        .isCloseTo(0.18194 / 20.671, withinPercentage(8));
  }

  @Test
  void anyPointingGivesTheZenithColumnsAndTheLinksAttenuation() {
    for (double elevationDeg : new double[] {90, 37.7, 20, 138.5}) {
      take(reading(0, brightnessK(25, 0.3, elevationDeg), elevationDeg));
      assertThat(state.usable()).isTrue();
      assertThat(state.vapourMm()).isCloseTo(25, within(1.0));
      // The simulated cloud is warmer, so less absorbing, than the mean cloud of P.840.
      assertThat(state.liquidMm()).isCloseTo(0.3, within(0.06));
      for (double frequencyGhz : new double[] {19.701, 39.402}) {
        double zenithDb =
            Absorption.at(STATION, frequencyGhz)
                .zenithDb(state.vapourMm(), state.liquidMm(), WEATHER);
        assertThat(zenithDb / Math.sin(Math.toRadians(35.6)))
            .isCloseTo(Skies.totalDb(25, 0.3, frequencyGhz, 35.6), within(0.05));
      }
    }
  }

  @Test
  void skyStatusFallsInResteghinisRanges() {
    take(reading(0, brightnessK(20, 0, 37.7), 37.7));
    assertThat(state.skyStatus()).isBetween(0.3, 0.42);
    take(reading(1, brightnessK(20, 0.25, 37.7), 37.7));
    assertThat(state.skyStatus()).isBetween(0.42, 0.8);
    assertThat(state.wet()).isFalse();
    take(reading(2, brightnessK(20, 1.2, 37.7), 37.7));
    assertThat(state.skyStatus()).isGreaterThan(0.87);
    assertThat(state.wet()).isTrue();
  }

  @Test
  void eachIndicatorMeansRain() {
    double[] clear = brightnessK(20, 0, 90);
    take(reading(0, new double[] {270, 280}, 90));
    assertThat(state.wet()).isTrue();
    radiometer.update(state, reading(1, clear, 90), WEATHER, 1.0);
    assertThat(state.usable()).isTrue();
    radiometer.update(state, reading(2, clear, 90), WEATHER, 1.1);
    assertThat(state.usable()).isFalse();
    take(reading(3, clear, 90));
    take(product(4, 20, 0, true));
    assertThat(state.wet()).isTrue();
  }

  @Test
  void onlyRainOfFiveMinutesKeepsItWetForTenMore() {
    for (int second = 0; second <= 2400; second += 30) {
      boolean raining = second < 240 || (second >= 600 && second < 1200);
      take(product(second, 20, 0.1, raining));
      assertThat(state.wet())
          .as("at %d s", second)
          .isEqualTo(raining || (second >= 1200 && second < 1800));
    }
  }

  @Test
  void aClearHourTakesOutACalibrationError() {
    double[] clear = brightnessK(20, 0, 90);
    double[] cloudy = brightnessK(20, 0.1, 90);
    take(reading(0, cloudy, 90));
    double calibratedMm = state.liquidMm();
    clear[1] += 1.5;
    cloudy[1] += 1.5;
    for (int second = 3600; second <= 7000; second += 20) {
      take(reading(second, clear, 90));
    }
    assertThat(state.liquidMm()).isGreaterThan(0.02);
    for (int second = 7020; second <= 7300; second += 20) {
      take(reading(second, clear, 90));
    }
    assertThat(state.liquidMm()).isCloseTo(0, within(1e-9));
    take(reading(7320, cloudy, 90));
    assertThat(state.liquidMm()).isCloseTo(calibratedMm, within(0.01));
  }

  @Test
  void cloudIsNotTakenForAnError() {
    for (int minute = 0; minute < 300; minute++) {
      double liquidMm = minute < 150 ? 0.2 : 0.03 + 0.02 * Math.sin(minute / 3.0);
      take(product(60 * minute, 20, liquidMm, false));
      assertThat(state.liquidMm()).isEqualTo(liquidMm);
    }
  }

  @Test
  void productsJoinGoStaleAndYieldToBrightness() {
    take(product(0, 20, Double.NaN, false));
    assertThat(state.usable()).isFalse();
    take(product(1, Double.NaN, 0.1, false));
    assertThat(state.usable()).isTrue();
    take(product(400, Double.NaN, 0.1, false));
    assertThat(state.usable()).isFalse();
    take(reading(401, brightnessK(30, 0, 90), 90));
    take(product(402, 10, 0.5, false));
    take(reading(403, new double[] {200, 150}, 4));
    assertThat(state.vapourMm()).isCloseTo(30, within(1.0));
  }

  @Test
  void channelsThatCannotSeparateWaterGiveNothing() {
    for (double[] channels : new double[][] {{51.26, 58}, {23.8}, {31.4, 31.6}, {Double.NaN, -1}}) {
      double[] brightness = channels.length == 1 ? new double[] {30} : new double[] {30, 31};
      take(new SkyBrightness(0, channels, brightness, 90, false, Double.NaN, Double.NaN));
      assertThat(state.usable()).isFalse();
    }
  }

  private void take(SkyBrightness reading) {
    radiometer.update(state, reading, WEATHER, Double.NaN);
  }
}
