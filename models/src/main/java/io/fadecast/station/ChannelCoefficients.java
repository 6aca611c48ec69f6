package io.fadecast.station;

import io.fadecast.input.Key;

/** One frequency's coefficients at the zenith. Slopes are against the surface weather. */
public record ChannelCoefficients(
    @Key(doc = "The frequency.", min = 1, max = 1000) double frequencyGhz,
    @Key(doc = "The mass absorption coefficient of vapour.", min = 0) double vapourDbPerMm,
    @Key(doc = "The mass absorption coefficient of cloud liquid.", min = 0) double liquidDbPerMm,
    @Key(doc = "Oxygen's attenuation in the mean weather.", min = 0) double oxygenDb,
    @Key(doc = "Its slope against temperature.", orElse = "0") double oxygenDbPerK,
    @Key(doc = "The mean radiating temperature in the mean weather.", min = 150, max = 330)
        double radiatingK,
    @Key(doc = "Its slope against temperature.", orElse = "0") double radiatingPerK,
    @Key(doc = "Its slope against pressure, in K/hPa.", orElse = "0") double radiatingPerHpa,
    @Key(doc = "Its slope against relative humidity, in K/%.", orElse = "0")
        double radiatingPerPercent,
    @Key(
            doc = "The rms attenuation that these leave unexplained; it weights the channel.",
            orElse = "0",
            min = 0)
        double residualDb) {}
