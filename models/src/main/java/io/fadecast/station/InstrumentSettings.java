package io.fadecast.station;

import io.fadecast.input.Key;

/** The instruments beside a station's beacon receivers. */
public record InstrumentSettings(
    @Key(doc = "How long a weather reading stays in use.", orElse = "3600", min = 1)
        double weatherMaxAgeS,
    @Key(doc = "How long a rain gauge reading stays in use.", orElse = "600", min = 1)
        double gaugeMaxAgeS,
    @Key(doc = "How long a radiometer reading stays in use.", orElse = "300", min = 1)
        double radiometerMaxAgeS,
    @Key(doc = "How long a drop spectrum stays in use.", orElse = "180", min = 1)
        double disdrometerMaxAgeS,
    @Key(doc = "The radiometer's retrieval and rules.") RadiometerSettings radiometer,
    @Key(doc = "The disdrometer and its logs.") DisdrometerSettings disdrometer,
    @Key(doc = "The columns of weather and gauge logs.") WeatherColumns columns) {}
