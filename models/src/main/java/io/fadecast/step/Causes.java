package io.fadecast.step;

/** A step's attenuation by cause. */
public final class Causes {
  /** The method that gave these values; empty on a terrestrial link. */
  public String method = "";

  public double gasDb = Double.NaN;
  public double cloudDb = Double.NaN;
  public double rainDb = Double.NaN;

  /** Total attenuation with a radiometer as the zero-dB reference. */
  public double totalDb = Double.NaN;
}
