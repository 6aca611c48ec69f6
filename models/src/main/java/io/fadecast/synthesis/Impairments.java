package io.fadecast.synthesis;

/**
 * A receiver's faults.
 *
 * @param noiseDb the standard deviation of white noise on each sample
 * @param driftDb the amplitude of a daily swing in gain
 * @param dropoutsPerDay how often samples stop, at random times
 * @param dropoutS the mean length of a dropout
 */
public record Impairments(double noiseDb, double driftDb, double dropoutsPerDay, double dropoutS) {
  public static final Impairments NONE = new Impairments(0, 0, 0, 0);
}
