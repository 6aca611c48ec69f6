package io.fadecast.probability;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class NormalTest {
  @Test
  void theTailMatchesSciPy() {
    double[][] values = {
      {-3, 0.9986501019683699},
      {0.3, 0.3820885778110474},
      {0.7, 0.24196365222307303},
      {2, 0.022750131948179195},
      {5.6, 1.0717590258310887e-08},
      {5.7, 5.99037140106353e-09},
      {10, 7.61985302416047e-24},
      {37, 5.7255712225239266e-300}
    };
    for (double[] value : values) {
      // SciPy's own error grows as the square of x, from rounding x/√2.
      assertThat(Normal.q(value[0]) / value[1])
          .isCloseTo(1, within(5e-16 * (1 + value[0] * value[0])));
    }
  }

  @Test
  void theTailMatchesCommonsMathAndTheInverseUndoesIt() {
    for (double x = -2; x < 37; x += 0.01) {
      assertThat(Normal.q(x) / (Erf.erfc(x / sqrt(2)) / 2)).isCloseTo(1, within(1e-12));
      assertThat(Normal.inverseQ(Normal.q(x))).isCloseTo(x, within(2e-15 * (1 + Math.abs(x))));
    }
    assertThat(DoubleStream.of(0, 1).map(Normal::inverseQ))
        .containsExactly(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    assertThat(Normal.q(Double.POSITIVE_INFINITY)).isZero();
    assertThat(Normal.inverseQ(1.1)).isNaN();
  }

  @Test
  void twoVariablesAreBothPositiveAsSheppardsFormulaSays() {
    assertThat(BivariateNormal.bothAbove(0, 0, 0.5)).isCloseTo(1.0 / 3, within(1e-14));
  }

  @Test
  void aFitReturnsTheLawThatItWasGivenAndRefusesADesert() {
    LogNormal fit = LogNormal.fit(new LogNormal(0.4, 1.1, 4)::exceeded, 10, 4);
    assertThat(new double[] {fit.mu(), fit.sigma()})
        .containsExactly(new double[] {0.4, 1.1}, within(1e-12));
    assertThatThrownBy(() -> LogNormal.fit(percent -> 1, 10, 0.015))
        .hasMessageContaining("needs two values");
  }
}
