package io.fadecast.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.itu.RainSpecific;
import io.fadecast.itu.SlantPath;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SyntheticStormTest {
  @Test
  void equalsAWalkAlongThePath() {
    Random random = new Random(5);
    double[] rainMmH = new double[40];
    Arrays.setAll(rainMmH, i -> i % 20 < 12 ? Math.exp(1.5 + random.nextGaussian()) : 0);
    for (double elevationDeg : new double[] {20, 35.6, 90}) {
      for (double convectiveMmH : new double[] {10, Double.POSITIVE_INFINITY}) {
        SlantPath path = new SlantPath(19.701, elevationDeg, 90, 45, 0.2);
        RainSpecific law = RainSpecific.of(path);
        double[] found =
            SyntheticStorm.of(path, 3.2, 8).enhanced(convectiveMmH).attenuationDb(rainMmH, 60, 45);
        assertThat(found).hasSize(53);
        double angle = Math.toRadians(elevationDeg);
        for (int j = 0; j < found.length; j++) {
          double sumDb = 0;
          for (double riseKm = 0.0005; riseKm < 3; riseKm += 0.001) {
            double passedS = 45 * (j + 1) - 1e-6 - 1000 * riseKm / Math.tan(angle) / 8;
            double rate = passedS < 0 ? 0 : rainMmH[(int) (passedS / 60)];
            boolean melting = riseKm > 2.6 && rate < convectiveMmH;
            sumDb += law.dbPerKm(melting ? 3.134 * rate : rate) * 0.001 / Math.sin(angle);
          }
          assertThat(found[j]).isCloseTo(sumDb, within(0.02));
        }
      }
    }
  }

  @Test
  void aMissingRateIsMissingWhileItIsOnThePath() {
    // 3 km at 45 degrees and 25 m/s take two minutes.
    SyntheticStorm storm = SyntheticStorm.of(new SlantPath(20, 45, 45, 45, 0), 2.99, 25);
    double[] found = storm.attenuationDb(new double[] {0, Double.NaN, 0, 0, 0}, 60, 60);
    assertThat(Arrays.toString(found)).isEqualTo("[0.0, NaN, NaN, 0.0, 0.0]");
  }

  @Test
  void aStationAboveTheIsothermHasNoRainFade() {
    SyntheticStorm storm = SyntheticStorm.of(new SlantPath(20, 30, 45, 70, 2), 1.5, 10);
    assertThat(storm.attenuationDb(new double[] {5, 5}, 60, 60)).containsExactly(0, 0);
  }
}
