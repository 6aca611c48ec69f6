package io.fadecast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScintillationSeriesTest {
  private static final int BLOCK = 2048;

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.125, 1, 2.5, 10, 60})
  void hasUnitVarianceAtAnyPeriod(double periodS) {
    double variance = StatUtils.variance(unit(periodS, periodS < 0.1 ? 1000 : 200));
    assertThat(variance).isCloseTo(1, within(periodS < 0.1 ? 0.06 : 0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.125, 1})
  void isFlatBelowTheCornerAndFallsByEightThirdsAbove(double periodS) {
    double[] power = spectrum(unit(periodS, 200));
    double above = slope(power, periodS, 0.13, 0.45 / periodS);
    double below = slope(power, periodS, 0.008, 0.08);
    System.out.printf("period %s s: slopes %.3f and %.3f%n", periodS, below, above);
    assertThat(above).isCloseTo(-8.0 / 3, within(0.05));
    assertThat(below).isCloseTo(0, within(0.08));
  }

  @Test
  void fadesAreThoseOfItusExample() {
    Site london = Sites.london(Sites.link("ka", 14.25, 31.07699, 600));
    double[] series =
        Sites.series(
            SyntheticNetwork.p1853(List.of(london), Sites.only(1, Effect.SCINTILLATION)),
            "ka",
            20 * Sites.YEAR_MS);
    DoubleUnaryOperator exceeded = Sites.exceeded(series);
    // P.618-13's example for this path, where σ is a third of the fade at 1 %.
    assertThat(exceeded.applyAsDouble(1)).isCloseTo(0.261932, withinPercentage(5));
    assertThat(exceeded.applyAsDouble(0.1)).isCloseTo(0.422845, withinPercentage(5));
    // An intensity of mean σ and shape 10 has a mean square of 1.1σ²; the fades' skew adds to it.
    double ratio = Math.sqrt(StatUtils.variance(series)) / (0.261932 / 3);
    System.out.printf("standard deviation over sigma: %.3f%n", ratio);
    assertThat(ratio).isBetween(Math.sqrt(1.1), 1.12);
    assertThat(-exceeded.applyAsDouble(99.9)).isLessThan(0.9 * exceeded.applyAsDouble(0.1));
  }

  @Test
  void growsWithRainAboveOneDecibel() {
    assertThat(Turbulence.scintillationDb(-1, 0.1, 0.9)).isEqualTo(-0.1);
    assertThat(Turbulence.scintillationDb(-1, 0.1, 4096)).isCloseTo(-3.2, within(1e-9));
  }

  private static double[] unit(double periodS, int blocks) {
    UnitScintillation source = new UnitScintillation(periodS, 1);
    double[] series = new double[blocks * BLOCK];
    Arrays.setAll(series, i -> source.next());
    return series;
  }

  /** Welch's method with a Hann window. */
  private static double[] spectrum(double[] series) {
    double[] power = new double[BLOCK / 2];
    for (int from = 0; from < series.length; from += BLOCK) {
      double[] block = Arrays.copyOfRange(series, from, from + BLOCK);
      Arrays.setAll(block, i -> block[i] * (1 - Math.cos(2 * Math.PI * i / BLOCK)));
      Complex[] bins =
          new FastFourierTransformer(DftNormalization.STANDARD)
              .transform(block, TransformType.FORWARD);
      Arrays.setAll(power, k -> power[k] + bins[k].abs() * bins[k].abs());
    }
    return power;
  }

  private static double slope(double[] power, double periodS, double fromHz, double toHz) {
    SimpleRegression line = new SimpleRegression();
    for (int k = (int) (fromHz * BLOCK * periodS); k < toHz * BLOCK * periodS; k++) {
      line.addData(Math.log(k), Math.log(power[k]));
    }
    return line.getSlope();
  }
}
