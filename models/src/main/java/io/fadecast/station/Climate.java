package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** A site's long-term climate. */
public record Climate(
    @Key(doc = "The rain rate exceeded for 0.01 % of an average year.", min = 0, max = 300)
        @Nullable Double rainRate001MmH,
    @Key(doc = "The mean rain height above sea level.", min = 0, max = 8)
        @Nullable Double rainHeightKm,
    @Key(doc = "The share of the year with rain at the site.", min = 0, max = 100)
        @Nullable Double rainProbabilityPercent) {}
