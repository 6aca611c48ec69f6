package io.fadecast.itu;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.List;

/**
 * Long-term scaling of rain attenuation at equal probability: ITU-R P.618 §2.2.1.3, 7 to 55 GHz.
 */
public final class FrequencyScaling implements Model {
  private static final Range FREQUENCY = Range.frequency(7, 55);

  private final double fromGhz;
  private final double toGhz;

  public FrequencyScaling(double fromGhz, double toGhz) {
    this.fromGhz = Range.frequency(1, 1000).require("scaling", fromGhz);
    this.toGhz = Range.frequency(1, 1000).require("scaling", toGhz);
  }

  /** The attenuation at the second frequency over that at the first. */
  public double ratio(double attenuationDb) {
    double phiRatio = phi(toGhz) / phi(fromGhz);
    double h =
        1.12e-3
            * sqrt(phiRatio)
            * pow(phi(fromGhz) * Range.ATTENUATION.require(edition(), attenuationDb), 0.55);
    return pow(phiRatio, 1 - h);
  }

  /** The attenuation at the second frequency that is exceeded as often as this one at the first. */
  public double scaledDb(double attenuationDb) {
    return attenuationDb * ratio(attenuationDb);
  }

  private static double phi(double f) {
    return f * f / (1 + 1e-4 * f * f);
  }

  @Override
  public String edition() {
    return P618.EDITION_14.toString();
  }

  @Override
  public List<String> warnings() {
    String name = edition() + " scaling";
    return Range.both(FREQUENCY.warn(name, fromGhz), FREQUENCY.warn(name, toGhz));
  }
}
