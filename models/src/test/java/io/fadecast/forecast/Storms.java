package io.fadecast.forecast;

import java.util.Random;

/** Synthetic log-normal rain that starts from clear sky, seen through a noisy receiver. */
final class Storms {
  private Storms() {}

  /** A quantum of 0 leaves the readings unrounded. */
  static double[] of(long seed, int steps, double periodS, double noiseDb, double quantumDb) {
    Random random = new Random(seed);
    double memory = Math.exp(-4e-4 * periodS);
    double smoothing = Math.min(1, periodS / 15);
    double drive = -1.5;
    double smooth = drive;
    double[] series = new double[steps];
    for (int i = 0; i < steps; i++) {
      drive = memory * drive + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      smooth += smoothing * (drive - smooth);
      double valueDb = Math.max(0, Math.exp(0.6 + smooth) - 1) + noiseDb * random.nextGaussian();
      series[i] = quantumDb > 0 ? quantumDb * Math.rint(valueDb / quantumDb) : valueDb;
    }
    return series;
  }
}
