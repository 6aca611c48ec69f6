package io.fadecast.drops;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Forward scattering by a spheroid with a vertical axis: Waterman's T-matrix, T = −Rg Q·Q⁻¹.
 *
 * @param diameterMm the diameter of the sphere of equal volume
 * @param axisRatio vertical over horizontal
 */
record Spheroid(double diameterMm, double axisRatio) {
  private static final double TOLERANCE = 2e-4;
  private static final int MAX_ORDERS = 40;

  /** Amplitudes for horizontal polarization, and for that in the path's vertical plane. */
  record Forward(Complex horizontalMm, Complex verticalMm) {
    double change(Forward other) {
      return Math.max(
          horizontalMm.subtract(other.horizontalMm).abs() / horizontalMm.abs(),
          verticalMm.subtract(other.verticalMm).abs() / verticalMm.abs());
    }
  }

  /** A falling drop, by the polynomial fitted to Beard and Chuang's (1987) shapes. */
  static Spheroid raindrop(double diameterMm) {
    double d = diameterMm;
    return new Spheroid(d, 1.0048 + d * (5.7e-4 + d * (-2.628e-2 + d * (3.682e-3 - 1.677e-4 * d))));
  }

  /** Adds orders until the amplitudes settle; empty where double precision runs out first. */
  Optional<Forward> forward(Wave wave, double elevationDeg) {
    double equatorialMm = diameterMm / 2 / Math.cbrt(axisRatio);
    // The angular functions divide by sin θ, so the zenith is approached, not reached.
    double cosine = Math.sin(Math.toRadians(Math.min(elevationDeg, 89.99)));
    int modes = Bessel.ordersFor(wave.wavenumberPerMm() * equatorialMm);
    Forward last = new Forward(Complex.ZERO, Complex.ZERO);
    for (int orders = modes; orders <= MAX_ORDERS; orders += 2) {
      SurfaceIntegrals surface =
          new SurfaceIntegrals(wave, equatorialMm, equatorialMm * axisRatio, orders);
      Complex[] sums = {Complex.ZERO, Complex.ZERO};
      for (int m = 0; m <= modes; m++) {
        addMode(sums, surface, m, orders, new Harmonics(m, orders, cosine));
      }
      Complex factor = new Complex(0, 4 * Math.PI / wave.wavenumberPerMm());
      Forward next = new Forward(sums[0].multiply(factor), sums[1].multiply(factor));
      if (next.change(last) < TOLERANCE) {
        return Optional.of(next);
      }
      last = next;
    }
    return Optional.empty();
  }

  /**
   * Adds u*·Rg Q·Q⁻¹·u of orders m and −m, where u is the incident wave's expansion. The system
   * falls into two halves, in each of which magnetic and electric waves alternate with n.
   */
  private static void addMode(
      Complex[] sums, SurfaceIntegrals surface, int m, int orders, Harmonics incident) {
    int lowest = Math.max(1, m);
    int size = orders - lowest + 1;
    Harmonics[] angles = surface.harmonics(m);
    double[][][] regular = new double[2][2 * size][2 * size];
    double[][][] outgoing = new double[2][2 * size][2 * size];
    for (int n = lowest; n <= orders; n++) {
      for (int k = lowest; k <= orders; k++) {
        Complex[] j = surface.elements(surface.regular, angles, n, k);
        Complex[] y = surface.elements(surface.singular, angles, n, k);
        for (int half = 0; half < 2; half++) {
          int kind = (n + half) % 2;
          put(regular[half], n - lowest, k - lowest, j[kind]);
          put(outgoing[half], n - lowest, k - lowest, j[kind].add(y[kind].multiply(Complex.I)));
        }
      }
    }
    for (int half = 0; half < 2; half++) {
      DecompositionSolver inverse =
          new LUDecomposition(MatrixUtils.createRealMatrix(outgoing[half]), 0).getSolver();
      RealMatrix scatter = MatrixUtils.createRealMatrix(regular[half]);
      for (int polarization = 0; polarization < 2; polarization++) {
        RealVector u = incidentWave(incident, lowest, size, half, polarization == 1);
        RealVector p = scatter.operate(inverse.solve(u));
        double imaginary = 0;
        for (int i = 0; i < 2 * size; i += 2) {
          imaginary += u.getEntry(i) * p.getEntry(i + 1) - u.getEntry(i + 1) * p.getEntry(i);
        }
        sums[polarization] =
            sums[polarization].add(
                new Complex(u.dotProduct(p), imaginary).multiply(m == 0 ? 1 : 2));
      }
    }
  }

  /** A plane wave's coefficients over 4π, as pairs of real and imaginary parts. */
  private static RealVector incidentWave(
      Harmonics angles, int lowest, int size, int half, boolean vertical) {
    RealVector u = new ArrayRealVector(2 * size);
    for (int n = lowest; n < lowest + size; n++) {
      boolean magnetic = (n + half) % 2 == 0;
      double amplitude = magnetic == vertical ? angles.pi[n] : angles.tau[n];
      int quarterTurns = (vertical ? n + 3 : n + 2) % 4;
      u.setEntry(2 * (n - lowest) + quarterTurns % 2, quarterTurns < 2 ? amplitude : -amplitude);
    }
    return u;
  }

  /** Writes a complex element as a real block of two by two. */
  private static void put(double[][] matrix, int row, int column, Complex value) {
    matrix[2 * row][2 * column] = value.getReal();
    matrix[2 * row][2 * column + 1] = -value.getImaginary();
    matrix[2 * row + 1][2 * column] = value.getImaginary();
    matrix[2 * row + 1][2 * column + 1] = value.getReal();
  }
}
