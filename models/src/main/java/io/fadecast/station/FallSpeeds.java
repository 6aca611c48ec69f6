package io.fadecast.station;

import java.util.Locale;

/** The speeds that turn a disdrometer's counts into concentrations. */
public enum FallSpeeds {
  /** Each size's terminal speed, so that splashes and slow particles weigh no more than drops. */
  TERMINAL,
  /** The speed class that each particle was counted in, as the instruments themselves do. */
  MEASURED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
