package io.fadecast.radiometry;

import io.fadecast.itu.SkyNoise;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Station;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns one set of channels' brightness into zenith vapour, liquid water and sky status. */
final class Retrieval {
  /** Below this the layers of the air are not flat (Resteghini 2014, eq. 4.2). */
  private static final double LOWEST_ELEVATION_DEG = 10;

  /** What half a kelvin of calibration error does to a window channel. */
  private static final double NOISE_DB = 0.008;

  /** What one reading says, before any correction; NaN where it does not. */
  record Sky(double vapourMm, double liquidMm, double status, boolean opaque) {}

  static final Sky UNKNOWN = new Sky(Double.NaN, Double.NaN, Double.NaN, false);

  private final double[] frequenciesGhz;
  private final @Nullable Absorption[] windows;
  private final int vapourChannel;
  private final int liquidChannel;

  Retrieval(Station station, double[] frequenciesGhz) {
    this.frequenciesGhz = frequenciesGhz.clone();
    windows = new Absorption[frequenciesGhz.length];
    for (int i = 0; i < windows.length; i++) {
      windows[i] = isWindow(frequenciesGhz[i]) ? Absorption.at(station, frequenciesGhz[i]) : null;
    }
    vapourChannel = nearest(23.8, 3.3);
    liquidChannel = nearest(31.6, 2);
  }

  /** Whether a channel sees through the air: it is clear of the oxygen and 183 GHz lines. */
  static boolean isWindow(double frequencyGhz) {
    return (frequencyGhz >= 10 && frequencyGhz <= 45)
        || (frequencyGhz >= 70 && frequencyGhz <= 100);
  }

  boolean reads(SkyBrightness reading) {
    return Arrays.equals(frequenciesGhz, reading.frequenciesGhz());
  }

  /**
   * Attenuation by Resteghini's eq. 4.15, then eq. 4.17 solved by weighted least squares, which for
   * two channels is eqs. 4.18-4.22.
   */
  Sky of(SkyBrightness reading, @Nullable Weather weather) {
    double sine = Math.sin(Math.toRadians(reading.elevationDeg()));
    if (!(sine >= Math.sin(Math.toRadians(LOWEST_ELEVATION_DEG)))
        || reading.brightnessK().length != windows.length) {
      return UNKNOWN;
    }
    double vv = 0;
    double vl = 0;
    double ll = 0;
    double va = 0;
    double la = 0;
    boolean opaque = false;
    for (int i = 0; i < windows.length; i++) {
      Absorption window = windows[i];
      double brightnessK = reading.brightnessK()[i];
      if (window == null || !(brightnessK > SkyNoise.COSMIC_K)) {
        continue;
      }
      double radiatingK = window.radiatingK(weather);
      // Near saturation a kelvin is worth decibels, so the channel is left out.
      if (brightnessK > radiatingK - 20) {
        opaque = true;
        continue;
      }
      double waterDb =
          SkyNoise.attenuationDb(brightnessK, radiatingK) * sine - window.oxygenDb(weather);
      double noiseDb = NOISE_DB * radiatingK / (radiatingK - brightnessK);
      double weight = 1 / (noiseDb * noiseDb + window.residualDb() * window.residualDb());
      vv += weight * window.vapourDbPerMm() * window.vapourDbPerMm();
      vl += weight * window.vapourDbPerMm() * window.liquidDbPerMm();
      ll += weight * window.liquidDbPerMm() * window.liquidDbPerMm();
      va += weight * window.vapourDbPerMm() * waterDb;
      la += weight * window.liquidDbPerMm() * waterDb;
    }
    double determinant = vv * ll - vl * vl;
    double status = status(reading.brightnessK(), sine, weather);
    // Channels that respond alike to vapour and liquid cannot tell them apart.
    return determinant > 0.005 * vv * ll
        ? new Sky(
            (va * ll - la * vl) / determinant, (la * vv - va * vl) / determinant, status, false)
        : new Sky(Double.NaN, Double.NaN, status, opaque);
  }

  /**
   * The Sky Status Indicator, eq. 4.28. Its k1 is the intercept of the clear-sky line of eq. 4.29,
   * which we draw through this pointing's brightness at 10 and 35 mm of vapour.
   */
  private double status(double[] brightnessK, double sine, @Nullable Weather weather) {
    Absorption first = vapourChannel < 0 ? null : windows[vapourChannel];
    Absorption second = liquidChannel < 0 ? null : windows[liquidChannel];
    if (first == null || second == null || !(brightnessK[vapourChannel] > SkyNoise.COSMIC_K)) {
      return Double.NaN;
    }
    double firstDryK = clearK(first, 10, sine, weather);
    double secondDryK = clearK(second, 10, sine, weather);
    double k0 =
        (clearK(second, 35, sine, weather) - secondDryK)
            / (clearK(first, 35, sine, weather) - firstDryK);
    return (brightnessK[liquidChannel] - (secondDryK - k0 * firstDryK))
        / brightnessK[vapourChannel];
  }

  private static double clearK(
      Absorption window, double vapourMm, double sine, @Nullable Weather weather) {
    return SkyNoise.brightnessK(
        window.zenithDb(vapourMm, 0, weather) / sine, window.radiatingK(weather));
  }

  private int nearest(double targetGhz, double withinGhz) {
    int best = -1;
    double distanceGhz = withinGhz;
    for (int i = 0; i < frequenciesGhz.length; i++) {
      if (Math.abs(frequenciesGhz[i] - targetGhz) <= distanceGhz) {
        distanceGhz = Math.abs(frequenciesGhz[i] - targetGhz);
        best = i;
      }
    }
    return best;
  }
}
