package io.fadecast.separation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.input.BadInputException;
import io.fadecast.station.CloudShare;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private final double[] fadesDb;
  private final Calibration calibration = new Calibration();

  CalibrationTest() {
    Random random = new Random(4);
    fadesDb = new double[300_000];
    Arrays.setAll(fadesDb, unused -> Math.exp(1.4 * random.nextGaussian() - 2.7) - 0.02);
    Arrays.sort(fadesDb);
    Arrays.stream(fadesDb).forEach(calibration::add);
  }

  @Test
  void findsTheThresholdThatThePapersSearchFinds() {
    int milliDb = 0;
    while (percentAbove(milliDb / 1000.0) > 7.2) {
      milliDb++;
    }
    assertThat(calibration.exceededDb(7.2)).isEqualTo(milliDb / 1000.0);
  }

  private double percentAbove(double thresholdDb) {
    return 100.0
        * (fadesDb.length + 1 + Arrays.binarySearch(fadesDb, thresholdDb))
        / fadesDb.length;
  }

  @Test
  void recoversMilansCurveFromTheCloudThatItGives() {
    DoubleUnaryOperator tableOne =
        x -> x > 11 ? 1.1 : x * (0.8089 * Math.exp(-0.6552 * x) + 0.1911 * Math.exp(-0.05958 * x));
    CloudShare share =
        calibration
            .fitCloudShare(
                percent ->
                    tableOne.applyAsDouble(fadesDb[(int) (fadesDb.length * (1 - percent / 100))]),
                0.01)
            .share();
    assertThat(share.a()).isCloseTo(0.8089, within(0.01));
    assertThat(share.bPerDb()).isCloseTo(0.6552, within(0.01));
    for (double db = 0; db < 30; db += 0.25) {
      assertThat(share.cloudDb(db)).isCloseTo(tableOne.applyAsDouble(db), within(0.02));
    }
  }

  @Test
  void saysWhenThereIsTooLittleCloud() {
    assertThatThrownBy(() -> calibration.fitCloudShare(percent -> 0.1, 25))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("found 3");
  }
}
