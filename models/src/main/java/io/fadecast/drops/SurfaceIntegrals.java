package io.fadecast.drops;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;

/**
 * The elements of Waterman's Q matrices for a spheroid with a vertical axis, up to a common factor.
 * The drop is symmetric about its equator, so only its upper half is integrated.
 */
final class SurfaceIntegrals {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  /** The real or the imaginary part of f, (x·f)′/x and n(n + 1)·f/x, by order and node. */
  static final class Radial {
    private final double[][] value;
    private final double[][] slope;
    private final double[][] outward;

    private Radial(int orders, int nodes) {
      value = new double[orders + 1][nodes];
      slope = new double[orders + 1][nodes];
      outward = new double[orders + 1][nodes];
    }
  }

  /** The outer wave's regular part, which gives Rg Q. */
  final Radial regular;

  /** The outer wave's singular part: Q is Rg Q plus i times what this gives. */
  final Radial singular;

  private final Radial innerReal;
  private final Radial innerImaginary;
  private final Complex index;
  private final int orders;
  private final double[] cosines;
  private final double[] weights;
  private final double[] tilts;

  SurfaceIntegrals(Wave wave, double equatorialMm, double polarMm, int orders) {
    int nodes = 8 * (orders / 4 + 2);
    this.index = wave.index();
    this.orders = orders;
    regular = new Radial(orders, nodes);
    singular = new Radial(orders, nodes);
    innerReal = new Radial(orders, nodes);
    innerImaginary = new Radial(orders, nodes);
    cosines = new double[nodes];
    weights = new double[nodes];
    tilts = new double[nodes];
    GaussIntegrator rule = RULES.legendre(2 * nodes);
    double across = 1 / (equatorialMm * equatorialMm);
    double along = 1 / (polarMm * polarMm);
    for (int g = 0; g < nodes; g++) {
      double cosine = rule.getPoint(nodes + g);
      double sine = Math.sqrt(1 - cosine * cosine);
      double radius2 = 1 / (sine * sine * across + cosine * cosine * along);
      cosines[g] = cosine;
      weights[g] = rule.getWeight(nodes + g) * radius2;
      tilts[g] = radius2 * sine * cosine * (along - across); // (dr/dθ)/r
      double x = wave.wavenumberPerMm() * Math.sqrt(radius2);
      fill(regular, singular, g, Bessel.hankel(orders, x), new Complex(x));
      Complex inside = index.multiply(x);
      fill(innerReal, innerImaginary, g, Bessel.first(orders, inside), inside);
    }
  }

  /** The angular functions at each node. */
  Harmonics[] harmonics(int m) {
    Harmonics[] all = new Harmonics[cosines.length];
    for (int g = 0; g < all.length; g++) {
      all[g] = new Harmonics(m, orders, cosines[g]);
    }
    return all;
  }

  /**
   * Couples outer order n to inner order k, for an outer wave of the magnetic kind (M) and of the
   * electric kind (N). The inner wave is of the same kind when n + k is even, else of the other.
   */
  Complex[] elements(Radial outer, Harmonics[] angles, int n, int k) {
    double[] re = sums(outer, innerReal, angles, n, k);
    double[] im = sums(outer, innerImaginary, angles, n, k);
    Complex phase = (n + k) % 2 == 0 ? Complex.ONE : Complex.I.negate();
    Complex first = new Complex(re[0], im[0]).multiply(phase);
    Complex second = new Complex(re[1], im[1]).multiply(phase);
    return new Complex[] {first.multiply(index).add(second), second.multiply(index).add(first)};
  }

  /** J21 and J12 when n + k is even; i·J11 and i·J22 when it is odd. */
  private double[] sums(Radial outer, Radial inner, Harmonics[] angles, int n, int k) {
    boolean even = (n + k) % 2 == 0;
    double first = 0;
    double second = 0;
    for (int g = 0; g < angles.length; g++) {
      Harmonics a = angles[g];
      double outerTilt = tilts[g] * outer.outward[n][g] * a.d[n];
      double innerTilt = tilts[g] * inner.outward[k][g] * a.d[k];
      double h = outer.value[n][g] * weights[g];
      if (even) {
        double like = a.pi[n] * a.pi[k] + a.tau[n] * a.tau[k];
        first -= h * (inner.slope[k][g] * like + innerTilt * a.tau[n]);
        second +=
            weights[g] * inner.value[k][g] * (outer.slope[n][g] * like + outerTilt * a.tau[k]);
      } else {
        double unlike = a.pi[k] * a.tau[n] + a.tau[k] * a.pi[n];
        first += h * inner.value[k][g] * unlike;
        second +=
            weights[g]
                * (inner.slope[k][g] * (outer.slope[n][g] * unlike + outerTilt * a.pi[k])
                    + innerTilt * outer.slope[n][g] * a.pi[n]);
      }
    }
    return new double[] {first, second};
  }

  private void fill(Radial real, Radial imaginary, int g, Complex[] f, Complex z) {
    for (int n = 1; n <= orders; n++) {
      Complex slope = Bessel.slope(f, n, z);
      Complex outward = f[n].multiply(n * (n + 1)).divide(z);
      real.value[n][g] = f[n].getReal();
      real.slope[n][g] = slope.getReal();
      real.outward[n][g] = outward.getReal();
      imaginary.value[n][g] = f[n].getImaginary();
      imaginary.slope[n][g] = slope.getImaginary();
      imaginary.outward[n][g] = outward.getImaginary();
    }
  }
}
