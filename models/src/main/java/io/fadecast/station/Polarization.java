package io.fadecast.station;

import java.util.Locale;

/** The tilt from the horizontal; ITU-R P.838 treats circular polarization as 45 degrees. */
public record Polarization(double tiltDeg) {
  private static final String FORMS =
      "must be horizontal, vertical, circular or a tilt from -180 to 180 degrees, got ";

  public Polarization {
    if (!(Math.abs(tiltDeg) <= 180)) {
      throw new IllegalArgumentException(FORMS + tiltDeg);
    }
  }

  /** Reads a name or a tilt in degrees. */
  public static Polarization parse(String text) {
    try {
      return new Polarization(
          switch (text.toLowerCase(Locale.ROOT)) {
            case "horizontal" -> 0;
            case "vertical" -> 90;
            case "circular" -> 45;
            default -> Double.parseDouble(text);
          });
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(FORMS + text, e);
    }
  }

  @Override
  public String toString() {
    return Double.toString(tiltDeg);
  }
}
