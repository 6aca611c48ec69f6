package io.fadecast.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.input.BadInputException;
import io.fadecast.station.RegimeParameters;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArmaGarchFitterTest {
  // De Montera et al. (2008), eqs. 7 and 8.
  private static final RegimeParameters RAIN =
      new RegimeParameters(1.1924, -0.2309, -1.5938, 0.6281, 5.15e-5, 0.0674, 0.9306, null);
  private static final RegimeParameters DRY =
      new RegimeParameters(0.1659, 0, -0.8046, -0.1064, 1.2e-5, 0.0331, 0.9649, null);

  @Test
  void reproducesTheBollerslevGhyselsBenchmark() throws IOException {
    RegimeFit fit = new ArmaGarchFitter(0, 0, true).fit(benchmark());
    // R's fGarch 4022.89. Four significant digits are 0.005 % at the strictest.
    assertThat(fit.constant()).isCloseTo(-0.0061904, withinPercentage(0.005));
    assertThat(fit.parameters().omega()).isCloseTo(0.0107614, withinPercentage(0.005));
    assertThat(fit.parameters().alpha()).isCloseTo(0.1531339, withinPercentage(0.005));
    assertThat(fit.parameters().beta()).isCloseTo(0.8059738, withinPercentage(0.005));
    assertThat(fit.logLikelihood()).isCloseTo(-1106.6079, within(1e-4));
  }

  @Test
  void residualChecksMatchThoseOfR() throws IOException {
    ResidualChecks checks = new ArmaGarchFitter(0, 0, true).fit(benchmark()).checks();
    // Box.test(lag = 10, type = "Ljung") and the moments, on fGarch's standardised residuals.
    assertThat(checks.errors().statistic()).isCloseTo(10.1214, within(1e-3));
    assertThat(checks.errors().probability()).isCloseTo(0.4299, within(1e-3));
    assertThat(checks.squares().statistic()).isCloseTo(9.0626, within(1e-3));
    assertThat(checks.squares().probability()).isCloseTo(0.5262, within(1e-3));
    assertThat(checks.kurtosis()).isCloseTo(6.5219, within(1e-3));
  }

  @Test
  void beatsTheTrueParametersOnSimulatedRainAndDryTime() {
    for (RegimeParameters truth : new RegimeParameters[] {RAIN, DRY}) {
      double[] series = simulate(truth, 100_000, 1);
      RegimeFit fit = new ArmaGarchFitter(truth == RAIN ? 2 : 1, 2, false).fit(series);
      assertThat(fit.converged()).isTrue();
      assertThat(logLikelihood(fit.parameters(), series))
          .isCloseTo(fit.logLikelihood(), within(1e-4))
          .isGreaterThanOrEqualTo(logLikelihood(truth, series));
      assertThat(fit.parameters().theta1()).isCloseTo(truth.theta1(), within(0.05));
      assertThat(fit.parameters().alpha()).isCloseTo(truth.alpha(), within(0.005));
      assertThat(fit.checks().kurtosis()).isCloseTo(3, within(0.05));
    }
  }

  @Test
  void findsTheHighestSummitOnShortSeriesToo() {
    for (int seed = 0; seed < 10; seed++) {
      double[] series = simulate(RAIN, 3000, seed);
      assertThat(new ArmaGarchFitter(2, 2, false).fit(series).logLikelihood())
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(logLikelihood(RAIN, series));
    }
  }

  @Test
  void doesNotDependOnTheUnit() {
    double[] series = simulate(RAIN, 5000, 2);
    ArmaGarchFitter fitter = new ArmaGarchFitter(2, 2, false);
    RegimeParameters plain = fitter.fit(series).parameters();
    for (double unit : new double[] {1e-6, 1e4}) {
      RegimeParameters scaled =
          fitter.fit(Arrays.stream(series).map(value -> value * unit).toArray()).parameters();
      assertThat(scaled.theta1()).isCloseTo(plain.theta1(), within(1e-6));
      assertThat(scaled.beta()).isCloseTo(plain.beta(), within(1e-6));
      assertThat(scaled.omega() / unit / unit).isCloseTo(plain.omega(), withinPercentage(1e-3));
    }
  }

  @Test
  void roundedReadingsKeepTheVarianceAboveTheRoundingNoise() {
    Random random = new Random(3);
    double[] series = new double[5000];
    for (int i = 0; i < series.length; i++) {
      series[i] = i / 500 % 2 == 0 ? 0 : 0.5 * Math.rint(random.nextGaussian());
    }
    RegimeParameters fit = new ArmaGarchFitter(1, 2, false).fit(series).parameters();
    assertThat(fit.omega() / (1 - fit.beta())).isGreaterThan(0.999 * 0.5 * 0.5 / 12);
  }

  @Test
  void refusesAConstantSeries() {
    assertThatThrownBy(() -> new ArmaGarchFitter(2, 2, false).fit(new double[1000]))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("constant");
  }

  private static double[] benchmark() throws IOException {
    return Files.readAllLines(Outside.shared("reference/dem2gbp.csv")).stream()
        .skip(1)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double[] simulate(RegimeParameters p, int count, long seed) {
    Random random = new Random(seed);
    double[] y = new double[count + 2];
    double[] e = new double[count + 2];
    double variance = p.omega() / (1 - p.alpha() - p.beta());
    for (int t = 2; t < y.length; t++) {
      variance = p.omega() + p.alpha() * e[t - 1] * e[t - 1] + p.beta() * variance;
      e[t] = Math.sqrt(variance) * random.nextGaussian();
      y[t] = mean(p, y, e, t) + e[t];
    }
    return Arrays.copyOfRange(y, 2, y.length);
  }

  /** Eqs. 2 and 6 as a plain loop. */
  private static double logLikelihood(RegimeParameters p, double[] series) {
    double[] y = new double[series.length + 2];
    System.arraycopy(series, 0, y, 2, series.length);
    double[] e = new double[y.length];
    double meanSquare = 0;
    for (int t = 2; t < y.length; t++) {
      e[t] = y[t] - mean(p, y, e, t);
      meanSquare += e[t] * e[t] / series.length;
    }
    double variance = p.omega() + (p.alpha() + p.beta()) * meanSquare;
    double sum = 0;
    for (int t = 2; t < y.length; t++) {
      sum -= 0.5 * (Math.log(2 * Math.PI * variance) + e[t] * e[t] / variance);
      variance = p.omega() + p.alpha() * e[t] * e[t] + p.beta() * variance;
    }
    return sum;
  }

  private static double mean(RegimeParameters p, double[] y, double[] e, int t) {
    return p.phi1() * y[t - 1]
        + p.phi2() * y[t - 2]
        + p.theta1() * e[t - 1]
        + p.theta2() * e[t - 2];
  }
}
