package io.fadecast.sensor;

/** A reading of an instrument other than the beacon receiver. What was not measured is NaN. */
public sealed interface Reading permits Weather, RainRate, SkyBrightness, DropSpectrum {
  /** Milliseconds since the epoch; for a reading over an interval, the interval's end. */
  long timeMs();
}
