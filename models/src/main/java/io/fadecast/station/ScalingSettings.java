package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** How attenuation is scaled to the uplink frequency. */
public record ScalingSettings(
    @Key(doc = "The standard deviation of the scaling ratio's error.", min = 0, max = 5)
        @Nullable Double ratioSigma) {}
