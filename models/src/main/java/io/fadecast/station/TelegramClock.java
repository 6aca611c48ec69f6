package io.fadecast.station;

import java.util.Locale;

/** Where the time of a disdrometer's telegram comes from. */
public enum TelegramClock {
  /** The logger's stamp, or else the sensor's clock unless the file's name contradicts it. */
  AUTO,
  /** The sensor's clock. */
  SENSOR,
  /** The sensor's clock, shifted so that each file starts at the time in its name. */
  FILE_NAME;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
