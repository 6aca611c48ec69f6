package io.fadecast.synthesis;

import io.fadecast.synthesis.library.RainEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Van de Kamp's two-sample model with its constants for western Europe (Resteghini eqs. 3.1-3.3).
 * It gives the course of an event, and no long-term distribution.
 */
final class TwoSampleModel {
  private static final double STEP_S = 10;
  private static final double ALPHA = 0.4;
  private static final double BETA_PER_S = 2e-4;
  private static final double GAMMA = 0.43;

  // The model never reaches zero, so where an event starts and ends is ours.
  private static final double START_DB = 0.15;
  private static final double END_DB = 0.1;
  private static final int MAX_STEPS = 4320;

  private TwoSampleModel() {}

  /** Draws the attenuation 10 s on from the last two, by inverting the hyperbolic secant law. */
  static double next(double previousDb, double nowDb, SplittableRandom random) {
    double trend = Math.log(nowDb / previousDb);
    double medianDb = nowDb * Math.exp(ALPHA * trend);
    double sigmaDb =
        nowDb * (Math.sqrt(BETA_PER_S * STEP_S) + GAMMA * (1 - Math.exp(-Math.abs(trend))));
    double unit = 2 / Math.PI * Math.log(Math.tan(Math.PI / 2 * (1 - random.nextDouble())));
    return medianDb * Math.exp(unit * sigmaDb / medianDb);
  }

  /** Events at a frequency; one that passes the greatest depth or 12 hours is drawn again. */
  static List<RainEvent> events(int count, double frequencyGhz, double maxDb, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<RainEvent> events = new ArrayList<>();
    float[] samples = new float[MAX_STEPS + 1];
    double limitDb = Math.max(maxDb, 2 * START_DB);
    while (events.size() < count) {
      int length = 1;
      double previousDb = START_DB;
      double nowDb = START_DB;
      while (nowDb > END_DB && nowDb <= limitDb && length < MAX_STEPS) {
        samples[length++] = (float) nowDb;
        double nextDb = next(previousDb, nowDb, random);
        previousDb = nowDb;
        nowDb = nextDb;
      }
      if (nowDb <= END_DB) {
        samples[length] = 0;
        float[] event = Arrays.copyOf(samples, length + 1);
        events.add(new RainEvent("two-sample model", 0, STEP_S, frequencyGhz, 0, event));
      }
    }
    return events;
  }
}
