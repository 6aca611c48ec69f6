package io.fadecast.radiometry;

import java.util.List;

/**
 * One radiosonde ascent.
 *
 * @param levels from the ground up
 * @param reportedWaterMm the precipitable water that the archive states, or NaN
 */
public record Sounding(long timeMs, List<Level> levels, double reportedWaterMm) {
  /** One level; what was not measured is NaN. */
  public record Level(
      double pressureHpa, double heightM, double temperatureC, double vapourPressureHpa) {}

  public Sounding {
    levels = List.copyOf(levels);
  }
}
