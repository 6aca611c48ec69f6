package io.fadecast.itu;

import static java.lang.Math.log10;
import static java.lang.Math.pow;

/** The sky's noise temperature and the absorption behind it: ITU-R P.618 §3. */
public final class SkyNoise {
  public static final String EDITION = "p618-14";
  public static final double COSMIC_K = 2.7;

  /** The mean radiating temperature where nothing local is known. */
  public static final double DEFAULT_RADIATING_K = 275;

  private SkyNoise() {}

  /** The mean radiating temperature in clear or cloudy weather. */
  public static double radiatingK(double surfaceTemperatureK) {
    return 37.34 + 0.81 * surfaceTemperatureK;
  }

  /** The brightness of a path that absorbs this much: gas, cloud and rain, not scintillation. */
  public static double brightnessK(double attenuationDb, double radiatingK) {
    return radiatingK - (radiatingK - COSMIC_K) * pow(10, -attenuationDb / 10);
  }

  /** The inverse; NaN where the sky is as bright as its radiating temperature or brighter. */
  public static double attenuationDb(double brightnessK, double radiatingK) {
    return brightnessK < radiatingK
        ? 10 * log10((radiatingK - COSMIC_K) / (radiatingK - brightnessK))
        : Double.NaN;
  }
}
