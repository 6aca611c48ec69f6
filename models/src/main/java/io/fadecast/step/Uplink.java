package io.fadecast.step;

/**
 * A step scaled to the uplink: total attenuation on a total link, otherwise excess. The arrays
 * match {@link Prediction}'s, and are empty with no uplink.
 */
public final class Uplink {
  /** What scaled the rain: p618, drufuca, sst, e-sst, disdrometer or learned; empty with none. */
  public String method = "";

  /** The present attenuation at the uplink frequency, scintillation included. */
  public double attenuationDb = Double.NaN;

  // The filtered attenuation by cause, as in Causes.
  public double gasDb = Double.NaN;
  public double cloudDb = Double.NaN;
  public double rainDb = Double.NaN;

  /** Uplink over downlink attenuation, gas left out. */
  public double ratio = Double.NaN;

  /** The standard deviation of that ratio's error. */
  public double ratioSigma = Double.NaN;

  public double[] forecastDb = new double[0];
  public double[] boundDb = new double[0];
}
