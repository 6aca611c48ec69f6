package io.fadecast.drops;

import io.fadecast.input.BadInputException;
import org.apache.commons.math3.complex.Complex;

/** Scattering by a sphere of water (Bohren and Huffman 1983, eq. 4.53). */
public final class Mie {
  private Mie() {}

  /** The extinction cross-section of a spherical drop of 0.001 to 100 mm. */
  public static double extinctionMm2(double frequencyGhz, double diameterMm, double temperatureK) {
    if (!(diameterMm >= 0.001 && diameterMm <= 100)) {
      throw new BadInputException("a drop's diameter must be 0.001 to 100 mm, got " + diameterMm);
    }
    Wave wave = Wave.inWater(frequencyGhz, temperatureK);
    return wave.extinctionMm2(forwardMm(wave, diameterMm));
  }

  /** The forward amplitude i/(2k)·Σ(2n + 1)(a + b). */
  static Complex forwardMm(Wave wave, double diameterMm) {
    double x = wave.wavenumberPerMm() * diameterMm / 2;
    int orders = Bessel.ordersFor(x) + 2;
    Complex outside = new Complex(x);
    Complex inside = wave.index().multiply(x);
    Complex[] inner = Bessel.first(orders, inside);
    Complex[] regular = Bessel.first(orders, outside);
    Complex[] outgoing = Bessel.hankel(orders, x);
    Complex sum = Complex.ZERO;
    for (int n = 1; n <= orders; n++) {
      Complex logSlope = Bessel.slope(inner, n, inside).divide(inner[n]);
      for (Complex d :
          new Complex[] {logSlope.divide(wave.index()), logSlope.multiply(wave.index())}) {
        Complex above = d.multiply(regular[n]).subtract(Bessel.slope(regular, n, outside));
        Complex below = d.multiply(outgoing[n]).subtract(Bessel.slope(outgoing, n, outside));
        sum = sum.add(above.divide(below).multiply(2 * n + 1));
      }
    }
    return sum.multiply(Complex.I).divide(2 * wave.wavenumberPerMm());
  }
}
