package io.fadecast.sensor;

/** A rain gauge's mean rate over an interval. */
public record RainRate(long timeMs, double intervalS, double rainRateMmH) implements Reading {}
