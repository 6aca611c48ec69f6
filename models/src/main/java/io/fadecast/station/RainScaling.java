package io.fadecast.station;

import java.util.Locale;

/** A way to scale rain attenuation in frequency. */
public enum RainScaling {
  AUTO,
  P618,
  DRUFUCA,
  SST,
  E_SST,
  DISDROMETER;

  private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

  @Override
  public String toString() {
    return text;
  }
}
