package io.fadecast.station;

import io.fadecast.input.Key;

/** The forecast and its bound. */
public record ForecastSettings(
    @Key(
            doc = "How far ahead to forecast; rounded up to whole steps.",
            orElse = "10",
            min = 0.001,
            max = 3600)
        double horizonS,
    @Key(
            doc = "The share of the time that the bound must hold.",
            orElse = "99",
            min = 50,
            max = 99.999)
        double availabilityPercent) {}
