package io.fadecast.synthesis;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * How much time to give each class so that their distributions add up to a target (Resteghini eqs.
 * 5.5-5.7 and 6.2-6.4): least squares, with no weight below zero and a fixed sum.
 *
 * <p>She minimises the error in probability, in which the rare tail counts for nothing. Here each
 * error is multiplied by the target's slope, which makes it the relative error in level. And as
 * quite different weights often fit about equally well, a small penalty on repeats picks among
 * them.
 *
 * @param percents each class's percentage of all time
 */
record ClassWeights(double[] percents, double misfit) {
  /** Using a library in its own proportions costs as much as this error at one point. */
  private static final double REPEAT_PENALTY = 0.02;

  /**
   * A distribution to meet.
   *
   * @param percents its points, as rising percentages of all time; none, or two or more
   * @param level the level exceeded for a percentage
   * @param shares by class and point: the share of the class's time above the level
   */
  record Target(double[] percents, DoubleUnaryOperator level, double[][] shares) {
    /** How fast the level's logarithm falls with the percentage, from the neighbouring points. */
    double slope(int k) {
      double rarer = percents[Math.max(0, k - 1)];
      double commoner = percents[Math.min(percents.length - 1, k + 1)];
      return Math.log(level.applyAsDouble(rarer) / level.applyAsDouble(commoner))
          / Math.log(commoner / rarer)
          / percents[k];
    }
  }

  /** {@code held} is how much of each class the library holds, in any unit. */
  static ClassWeights fit(double[] held, double totalPercent, Target... targets) {
    int points = Arrays.stream(targets).mapToInt(target -> target.percents.length).sum();
    RealMatrix design = new Array2DRowRealMatrix(points + held.length, held.length);
    RealVector wanted = new ArrayRealVector(points + held.length);
    int row = 0;
    for (Target target : targets) {
      for (int k = 0; k < target.percents.length; k++, row++) {
        double slope = target.slope(k);
        wanted.setEntry(row, slope * target.percents[k]);
        for (int c = 0; c < held.length; c++) {
          design.setEntry(row, c, slope * target.shares[c][k] * totalPercent);
        }
      }
    }
    double allHeld = Arrays.stream(held).sum();
    for (int c = 0; c < held.length; c++) {
      design.setEntry(points + c, c, REPEAT_PENALTY * Math.sqrt(allHeld / held[c]));
    }
    RealVector weights = SimplexLeastSquares.solve(design, wanted);
    return new ClassWeights(
        weights.mapMultiply(totalPercent).toArray(), design.operate(weights).getDistance(wanted));
  }
}
