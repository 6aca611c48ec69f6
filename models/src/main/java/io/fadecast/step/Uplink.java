package io.fadecast.step;

/** A step scaled to the uplink. The arrays match {@link Prediction}'s; empty with no uplink. */
public final class Uplink {
  /** The present attenuation at the uplink frequency. */
  public double attenuationDb = Double.NaN;

  public double[] forecastDb = new double[0];
  public double[] boundDb = new double[0];
}
