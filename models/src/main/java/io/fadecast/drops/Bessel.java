package io.fadecast.drops;

import org.apache.commons.math3.complex.Complex;

/** Spherical Bessel functions of orders 0 to n, each by the recurrence that is stable for it. */
final class Bessel {
  private Bessel() {}

  /** The first kind, from ratios j(n)/j(n−1) that are run downwards. */
  static Complex[] first(int orders, Complex z) {
    Complex[] j = new Complex[orders + 1];
    Complex inverse = z.reciprocal();
    Complex ratio = Complex.ZERO;
    for (int n = (int) Math.max(orders, 1.1 * z.abs()) + 30; n >= 1; n--) {
      ratio = inverse.multiply(2 * n + 1).subtract(ratio).reciprocal();
      if (n <= orders) {
        j[n] = ratio;
      }
    }
    // Near a zero of j0 the first ratio has lost its digits, so j1 is then taken directly.
    j[0] = z.sin().multiply(inverse);
    j[1] = j[1].abs() > 1 ? j[0].subtract(z.cos()).multiply(inverse) : j[1].multiply(j[0]);
    for (int n = 2; n <= orders; n++) {
      j[n] = j[n].multiply(j[n - 1]);
    }
    return j;
  }

  /** The outgoing Hankel function j + i·y of a real argument. */
  static Complex[] hankel(int orders, double x) {
    Complex[] h = first(orders, new Complex(x));
    double below = Math.sin(x) / x;
    double y = -Math.cos(x) / x;
    for (int n = 0; n <= orders; n++) {
      h[n] = new Complex(h[n].getReal(), y);
      double above = (2 * n + 1) / x * y - below;
      below = y;
      y = above;
    }
    return h;
  }

  /** The derivative of z·f(z), over z, for order n of either function. */
  static Complex slope(Complex[] f, int n, Complex z) {
    return f[n - 1].subtract(f[n].multiply(n).divide(z));
  }

  /** The orders that a sphere of this size parameter needs (Wiscombe 1980). */
  static int ordersFor(double x) {
    return (int) Math.ceil(x + 4.05 * Math.cbrt(x) + 2);
  }
}
