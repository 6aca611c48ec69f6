package io.fadecast.drops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.itu.CloudCoefficient;
import io.fadecast.itu.RainSpecific;
import io.fadecast.sensor.DropSpectrum;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class ScatteringTest {
  @Test
  void mieMatchesTheReferenceSeries() throws IOException {
    List<double[]> rows = table("sphere_mie.csv");
    double worst = 0;
    for (double[] row : rows) {
      worst = Math.max(worst, Math.abs(Mie.extinctionMm2(row[0], row[4], 283.15) / row[5] - 1));
      worst = Math.max(worst, error(Mie.forwardMm(wave(row), row[4]), row[7], row[8]));
    }
    System.out.println("Mie: worst relative error " + worst);
    assertThat(rows).hasSize(192);
    assertThat(worst).isLessThan(1e-6);
  }

  @Test
  void theTMatrixMatchesMishchenkosCode() throws IOException {
    List<double[]> rows = table("oblate_tmatrix.csv");
    double worst = 0;
    for (double[] row : rows) {
      Wave wave = wave(row);
      Spheroid.Forward forward = Spheroid.raindrop(row[4]).forward(wave, row[6]).orElseThrow();
      worst = Math.max(worst, Math.abs(wave.extinctionMm2(forward.horizontalMm()) / row[7] - 1));
      worst = Math.max(worst, Math.abs(wave.extinctionMm2(forward.verticalMm()) / row[8] - 1));
      worst = Math.max(worst, error(forward.horizontalMm(), row[9], row[10]));
      worst = Math.max(worst, error(forward.verticalMm(), row[11], row[12]));
    }
    System.out.println("T-matrix: worst relative error " + worst);
    assertThat(rows).hasSize(384);
    assertThat(worst).isLessThan(0.005);
  }

  @Test
  void theTableMatchesTheReferenceAndHoldsBetweenItsNodes() throws IOException {
    RainScattering circular = RainScattering.of(39.402, 35.6, 45);
    for (double[] row : table("oblate_tmatrix.csv")) {
      if (row[0] == 39.402 && row[6] == 35.6) {
        assertThat(circular.extinctionMm2(row[4]))
            .isCloseTo((row[7] + row[8]) / 2, withinPercentage(0.5));
      }
    }
    Wave wave = Wave.inWater(39.402, 283.15);
    for (double diameterMm : new double[] {0.1875, 0.5625, 1.375, 2.125, 4.6, 8.4}) {
      Spheroid.Forward direct = Spheroid.raindrop(diameterMm).forward(wave, 35.6).orElseThrow();
      assertThat(circular.extinctionMm2(diameterMm))
          .isCloseTo(
              wave.extinctionMm2(direct.horizontalMm().add(direct.verticalMm())) / 2,
              withinPercentage(0.5));
    }
    assertThat(circular.extinctionMm2(24.5)).isZero();
    assertThat(RainScattering.of(39.402, 35.6, 45)).isSameAs(circular);
  }

  @Test
  void smallDropsAbsorbAsCloudDoes() {
    double gramsPerDrop = Math.PI / 6 * 1e-6 * 1e-3;
    double dbPerKm = 4.343e-3 * Mie.extinctionMm2(30, 0.01, 273.15) / gramsPerDrop;
    assertThat(dbPerKm)
        .isCloseTo(CloudCoefficient.rayleighDbPerMm(30, 273.15), withinPercentage(0.2));
  }

  @Test
  void theZenithHasNoPolarization() {
    Wave wave = Wave.inWater(30, 283.15);
    Spheroid.Forward forward = Spheroid.raindrop(4).forward(wave, 90).orElseThrow();
    assertThat(forward.horizontalMm().subtract(forward.verticalMm()).abs()).isLessThan(1e-6);
  }

  /** P.838 rests on other drops and a fitted power law, hence the 25 %. */
  @Test
  void marshallPalmerRainIsNearP838() {
    double[] diametersMm = new double[80];
    double[] widthsMm = new double[80];
    double[] drops = new double[80];
    Arrays.setAll(diametersMm, i -> 0.05 + 0.1 * i);
    Arrays.fill(widthsMm, 0.1);
    Arrays.setAll(drops, i -> 8000 * Math.exp(-4.1 * Math.pow(10, -0.21) * diametersMm[i]));
    double rateMmH = 0;
    for (int i = 0; i < 80; i++) {
      rateMmH +=
          6e-4
              * Math.PI
              * drops[i]
              * Math.pow(diametersMm[i], 3)
              * Disdrometer.terminalSpeedMPerS(diametersMm[i])
              * 0.1;
    }
    DropSpectrum spectrum = new DropSpectrum(0, 60, diametersMm, widthsMm, drops, rateMmH);
    for (double frequencyGhz : new double[] {12.5, 19.701, 39.402}) {
      assertThat(RainScattering.of(frequencyGhz, 35.6, 45).specificAttenuationDbPerKm(spectrum))
          .isCloseTo(
              RainSpecific.of(frequencyGhz, 35.6, 45).dbPerKm(rateMmH), withinPercentage(25));
    }
  }

  @Test
  void dropsTooLargeForTheTMatrixNearTwiceTheirArea() {
    assertThat(Spheroid.raindrop(8).forward(Wave.inWater(350, 283.15), 30)).isEmpty();
    assertThat(RainScattering.of(350, 30, 45).extinctionMm2(8))
        .isCloseTo(2 * Math.PI * 16, withinPercentage(20));
  }

  private static double error(Complex ours, double real, double imaginary) {
    return ours.subtract(new Complex(real, imaginary)).abs() / Math.hypot(real, imaginary);
  }

  private static Wave wave(double[] row) {
    return new Wave(row[1], new Complex(row[2], row[3]).sqrt());
  }

  private static List<double[]> table(String name) throws IOException {
    return Files.readAllLines(Outside.shared("instruments/scattering/" + name)).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
