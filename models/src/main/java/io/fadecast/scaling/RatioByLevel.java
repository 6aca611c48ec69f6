package io.fadecast.scaling;

/**
 * Running means, by attenuation level, of what a measurement says about the scaling ratio. Levels
 * are nodes at 0, 1, 2, 4, 8, 16 and 32 dB, with straight lines between them.
 */
final class RatioByLevel {
  private static final int NODES = 7;

  /** The time at a level after which what was measured weighs as much as what was assumed. */
  private static final double PRIOR_S = 60;

  /** The time at a level over which old measurements are forgotten. */
  private static final double MEMORY_S = 7200;

  /** The means at one level, drawn toward their priors while little has been measured there. */
  static final class Estimate {
    boolean informed;
    double factor = 1;
    double variance;
    double trackedVariance;
  }

  /** The factor over all levels from 2 dB, where an error of the reference matters little. */
  double pooledFactor = 1;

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
    if (below > 0) {
      double sum = PRIOR_S;
      double totalS = PRIOR_S;
      for (int node = 2; node < NODES; node++) {
        sum += weightS[node] * factor[node];
        totalS += weightS[node];
      }
      pooledFactor = sum / totalS;
    }
  }

  /** Below 1 dB the variance is that of the attenuation, and the factor is that of 1 dB. */
  void estimate(double position, double priorVariance, Estimate out) {
    int low = (int) position;
    int high = low + 1;
    double highS = (position - low) * weightS[high];
    double lowS = (high - position) * weightS[low];
    double perS = 1 / (PRIOR_S + lowS + highS);
    double prior = PRIOR_S * priorVariance * (low == 0 ? position * position : 1);
    out.variance = perS * (prior + lowS * variance[low] + highS * variance[high]);
    out.trackedVariance =
        perS * (prior + lowS * trackedVariance[low] + highS * trackedVariance[high]);
    if (low == 0) {
      lowS = 0;
      highS = weightS[high];
      perS = 1 / (PRIOR_S + highS);
    }
    out.factor = perS * (PRIOR_S * pooledFactor + lowS * factor[low] + highS * factor[high]);
    out.informed = lowS + highS > PRIOR_S;
  }
}
