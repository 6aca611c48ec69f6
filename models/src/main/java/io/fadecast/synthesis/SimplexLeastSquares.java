package io.fadecast.synthesis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Least squares with weights that are never negative and sum to one, by an active-set method. */
final class SimplexLeastSquares {
  private static final double TOLERANCE = 1e-12;

  private SimplexLeastSquares() {}

  /** The x that minimises |Ax - b|. The columns of A must be independent. */
  static RealVector solve(RealMatrix design, RealVector wanted) {
    int count = design.getColumnDimension();
    RealMatrix gram = design.transpose().multiply(design);
    RealVector moments = design.preMultiply(wanted);
    boolean[] free = new boolean[count];
    Arrays.fill(free, true);
    RealVector x = new ArrayRealVector(count, 1.0 / count);
    // Every round keeps x feasible and no worse; the limit only stops rounding from cycling.
    for (int round = 0; round < 20 * count; round++) {
      int[] used = IntStream.range(0, count).filter(c -> free[c]).toArray();
      RealVector step = withSumFixed(gram, moments, used).subtract(x);
      double reach = 1;
      int blocked = -1;
      for (int c : used) {
        if (x.getEntry(c) + reach * step.getEntry(c) < 0) {
          reach = -x.getEntry(c) / step.getEntry(c);
          blocked = c;
        }
      }
      x = x.combine(1, reach, step).map(weight -> Math.max(0, weight));
      if (blocked >= 0) {
        free[blocked] = false;
        continue;
      }
      // At the optimum the free weights share one gradient, and no other has a lower one.
      RealVector gradient = gram.operate(x).subtract(moments);
      int steepest = gradient.getMinIndex();
      if (free[steepest] || gradient.getMinValue() > gradient.getEntry(used[0]) - TOLERANCE) {
        break;
      }
      free[steepest] = true;
    }
    return x;
  }

  /** The normal equations of some weights, bordered by the sum's Lagrange multiplier. */
  private static RealVector withSumFixed(RealMatrix gram, RealVector moments, int[] used) {
    int size = used.length;
    RealMatrix system = new Array2DRowRealMatrix(size + 1, size + 1);
    RealVector right = new ArrayRealVector(size + 1, 1);
    system.setSubMatrix(gram.getSubMatrix(used, used).getData(), 0, 0);
    for (int i = 0; i < size; i++) {
      system.setEntry(i, size, 1);
      system.setEntry(size, i, 1);
      right.setEntry(i, moments.getEntry(used[i]));
    }
    RealVector solution = new LUDecomposition(system, 0).getSolver().solve(right);
    RealVector weights = new ArrayRealVector(gram.getRowDimension());
    for (int i = 0; i < size; i++) {
      weights.setEntry(used[i], solution.getEntry(i));
    }
    return weights;
  }
}
