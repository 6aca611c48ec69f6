package io.fadecast.step;

/** A step's downlink forecasts. The arrays hold one entry for each horizon, the main one first. */
public final class Prediction {
  public String model = "";
  public int[] horizonSteps = new int[0];
  public double[] forecastDb = new double[0];
  public double[] sigmaDb = new double[0];
  public double[] boundDb = new double[0];

  /** The share of recent main bounds issued in rain that held; NaN before the first. */
  public double rainCoveragePercent = Double.NaN;

  /** The same for bounds issued in dry time. */
  public double dryCoveragePercent = Double.NaN;

  /** How many bounds issued in rain have been scored. */
  public long rainScored;
}
