package io.fadecast.station;

import java.util.Locale;

/** Where a link's forecasts come from. */
public enum ForecastModel {
  /** A switching ARIMA/GARCH that learns the link as it runs and calibrates its own margin. */
  ADAPTIVE,
  /** De Montera's switching ARIMA/GARCH with the parameters published for the Olympus beacon. */
  OLYMPUS,
  /** The same model with the parameters that {@code fadecast fit} found. */
  FITTED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
