package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** Constants of the separation methods. */
public record CauseSettings(
    @Key(doc = "S-TAFS's A_th: excess attenuation above it is rain.", min = 0, max = 20)
        @Nullable Double rainThresholdDb) {}
