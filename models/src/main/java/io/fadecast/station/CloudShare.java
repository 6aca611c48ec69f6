package io.fadecast.station;

import io.fadecast.input.Key;

/** The coefficients of eqs. 5 and 7 of Luini, Panzeri and Riva, which belong to one link. */
public record CloudShare(
    @Key(doc = "The weight of the first exponential.", min = 0, max = 1) double a,
    @Key(doc = "The first exponential's rate.", min = 0) double bPerDb,
    @Key(doc = "The second exponential's rate.", min = 0) double cPerDb,
    @Key(doc = "The attenuation by rain and cloud beyond which cloud grows no more.", min = 0)
        double saturationDb) {

  /** The part of an attenuation by rain and cloud that is cloud. */
  public double cloudDb(double rainAndCloudDb) {
    double x = Math.min(rainAndCloudDb, saturationDb);
    return Math.min(x, x * (a * Math.exp(-bPerDb * x) + (1 - a) * Math.exp(-cPerDb * x)));
  }
}
