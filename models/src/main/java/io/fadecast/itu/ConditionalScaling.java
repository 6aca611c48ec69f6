package io.fadecast.itu;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import io.fadecast.input.BadInputException;
import io.fadecast.probability.LogNormal;
import java.util.List;

/** Rain attenuation at a higher frequency, given that at a lower one: ITU-R P.618 §2.2.1.3. */
public final class ConditionalScaling implements Model {
  private final double toGhz;
  private final LogNormal from;
  private final LogNormal to;
  private final double xi;

  /** From each frequency's long-term law, as {@link RainAttenuation#logNormal} gives it. */
  public ConditionalScaling(double fromGhz, LogNormal from, double toGhz, LogNormal to) {
    xi = 0.19 * pow(toGhz / fromGhz - 1, 0.57);
    if (!(xi > 0 && xi < 1)) {
      throw new BadInputException(
          "conditional scaling goes up in frequency, by less than 19 times; got "
              + fromGhz
              + " to "
              + toGhz
              + " GHz");
    }
    this.toGhz = toGhz;
    this.from = from;
    this.to = to;
  }

  /** The law of the higher frequency's attenuation while the lower has this one, above 0 dB. */
  public LogNormal given(double attenuationDb) {
    if (!(attenuationDb > 0)) {
      throw new BadInputException(
          "conditional scaling needs a fade above 0 dB, got " + attenuationDb);
    }
    return new LogNormal(
        to.mu() + to.sigma() / from.sigma() * sqrt(1 - xi * xi) * (log(attenuationDb) - from.mu()),
        to.sigma() * xi,
        100);
  }

  @Override
  public String edition() {
    return P618.EDITION_14.toString();
  }

  @Override
  public List<String> warnings() {
    return Range.frequency(1, 55).warn(edition() + " conditional scaling", toGhz);
  }
}
