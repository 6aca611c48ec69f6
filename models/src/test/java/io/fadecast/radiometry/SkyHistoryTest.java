package io.fadecast.radiometry;

import static io.fadecast.radiometry.Skies.product;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.sensor.RainRate;
import java.util.List;
import org.junit.jupiter.api.Test;

class SkyHistoryTest {
  private final SkyHistory history = new SkyHistory(Skies.STATION);

  @Test
  void shortRainIsDroppedShortPausesAreBridgedAndWaterIsInterpolated() {
    String wet = "..rrrr....rrrrr.........rrrrrr..........rrrrr..";
    String rain = "..........rrrrrrrrrrrrrrrrrrrr..........rrrrr..";
    for (int i = 0; i < wet.length(); i++) {
      boolean spoilt = rain.charAt(i) == 'r';
      history.add(
          product(60 * i, spoilt ? 90 : 20 + 0.1 * i, spoilt ? 1 : 0.2, wet.charAt(i) == 'r'));
    }
    List<SkyMinute> minutes = history.minutes();
    assertThat(minutes).hasSize(wet.length());
    for (int i = 0; i < wet.length(); i++) {
      assertThat(minutes.get(i).rain()).as("minute %d", i).isEqualTo(rain.charAt(i) == 'r');
      assertThat(minutes.get(i).vapourMm()).isCloseTo(20 + 0.1 * i, within(1e-9));
      assertThat(minutes.get(i).liquidMm()).isCloseTo(0.2, within(1e-9));
    }
  }

  @Test
  void aGaugeMarksTheMinutesOfItsInterval() {
    for (int i = 0; i < 30; i++) {
      history.add(product(60 * i, 20, 0.2, false));
    }
    history.add(new RainRate(20 * 60_000, 600, 3));
    assertThat(history.minutes().stream().filter(SkyMinute::rain).map(m -> m.timeMs() / 60_000))
        .containsExactly(10L, 11L, 12L, 13L, 14L, 15L, 16L, 17L, 18L, 19L);
  }

  @Test
  void cloudTakesTheOffsetOfTheNearestClearHour() {
    for (int i = 0; i < 300; i++) {
      double cloudMm = i >= 70 && i < 230 ? 0.3 : 0;
      history.add(product(60 * i, 20, cloudMm + (i < 150 ? -0.04 : 0.03), false));
    }
    List<SkyMinute> minutes = history.minutes();
    for (int i : new int[] {0, 69, 100, 140, 160, 229, 299}) {
      boolean cloudy = i >= 70 && i < 230;
      assertThat(minutes.get(i).liquidMm()).isCloseTo(cloudy ? 0.3 : 0, within(1e-9));
      assertThat(minutes.get(i).clear()).isEqualTo(!cloudy);
    }
  }
}
