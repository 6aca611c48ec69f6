package io.fadecast.sensor;

/** Surface weather. The pressure is the barometer's, at the station's height. */
public record Weather(
    long timeMs,
    double temperatureC,
    double pressureHpa,
    double relativeHumidityPercent,
    double windSpeedMPerS)
    implements Reading {}
