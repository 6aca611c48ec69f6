package io.fadecast.station;

import io.fadecast.input.Key;

/** Both regimes of the switching ARIMA/GARCH model (de Montera et al. 2008, eqs. 2 and 6). */
public record FittedParameters(
    @Key(doc = "The step that the parameters hold for.", min = 1, max = 3600) double stepS,
    @Key(doc = "The attenuation from which the rain regime is used.", min = 0, max = 100)
        double thresholdDb,
    @Key(doc = "The regime at and above the threshold.") RegimeParameters rain,
    @Key(doc = "The regime below the threshold.") RegimeParameters dry) {}
