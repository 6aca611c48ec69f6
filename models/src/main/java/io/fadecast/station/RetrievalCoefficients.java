package io.fadecast.station;

import io.fadecast.input.Key;
import java.util.List;

/** A site's absorption and radiating temperature by frequency, about its mean surface weather. */
public record RetrievalCoefficients(
    @Key(doc = "The number of soundings behind the coefficients.", orElse = "0", min = 0)
        int soundings,
    @Key(doc = "The mean surface temperature.", min = -90, max = 60) double temperatureC,
    @Key(doc = "The mean surface pressure.", min = 250, max = 1100) double pressureHpa,
    @Key(doc = "The mean surface humidity.", min = 0, max = 120) double relativeHumidityPercent,
    @Key(doc = "The coefficients of each frequency; any other takes the standard atmosphere's.")
        List<ChannelCoefficients> channels) {}
