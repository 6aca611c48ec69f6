package io.fadecast.scaling;

/**
 * Running means, by attenuation level, of what a measurement says about the scaling ratio. Levels
 * are nodes at 0, 1, 2, 4, 8, 16 and 32 dB, with straight lines between them.
 */
final class RatioByLevel {
  private static final int NODES = 7;

  /** The time at a level after which what was measured weighs as much as what was assumed. */
  static final double PRIOR_S = 60;

  /** The time at a level over which old measurements are forgotten. */
  private static final double MEMORY_S = 7200;

  double[] weightS = new double[NODES];

  /** The measured ratio over the modelled one. */
  double[] factor = new double[NODES];

  /** The variance of the ratio's error. */
  double[] variance = new double[NODES];

  /** The same for the error that remains when the last horizon's error is known. */
  double[] trackedVariance = new double[NODES];

  /** A level as a fractional node. */
  static double position(double levelDb) {
    if (levelDb < 1) {
      return Math.max(0, levelDb);
    }
    int octave = Math.getExponent(levelDb);
    return Math.min(NODES - 1.000001, octave + levelDb / (1L << Math.min(octave, NODES)));
  }

  void add(double position, double timeS, double ratioFactor, double error, double trackedError) {
    int below = (int) position;
    for (int node = below; node <= below + 1; node++) {
      double shareS = timeS * (1 - Math.abs(position - node));
      if (shareS > 0) {
        weightS[node] = Math.min(MEMORY_S, weightS[node] + shareS);
        double gain = shareS / weightS[node];
        factor[node] += gain * (ratioFactor - factor[node]);
        variance[node] += gain * (error * error - variance[node]);
        trackedVariance[node] += gain * (trackedError * trackedError - trackedVariance[node]);
      }
    }
  }

  /** The time that has been spent near a level. */
  double weightAt(double position) {
    int below = (int) position;
    return weightS[below] + (position - below) * (weightS[below + 1] - weightS[below]);
  }

  /** One of the means at a level, drawn toward a prior while little has been measured there. */
  double at(double[] means, double position, double prior) {
    int below = (int) position;
    double upperS = (position - below) * weightS[below + 1];
    double lowerS = (1 + below - position) * weightS[below];
    return (PRIOR_S * prior + lowerS * means[below] + upperS * means[below + 1])
        / (PRIOR_S + lowerS + upperS);
  }

  /** The factor over all levels from 2 dB, where an error of the reference matters little. */
  double pooledFactor() {
    double sum = PRIOR_S;
    double totalS = PRIOR_S;
    for (int node = 2; node < NODES; node++) {
      sum += weightS[node] * factor[node];
      totalS += weightS[node];
    }
    return sum / totalS;
  }
}
