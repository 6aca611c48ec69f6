package io.fadecast.sensor;

/**
 * A radiometer's reading: brightness temperatures by channel, the instrument's own zenith
 * retrievals, or both. It is wet when its rain sensor says so.
 */
public record SkyBrightness(
    long timeMs,
    double[] frequenciesGhz,
    double[] brightnessK,
    double elevationDeg,
    boolean wet,
    double vapourMm,
    double liquidMm)
    implements Reading {}
