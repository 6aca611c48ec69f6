package io.fadecast.station;

import io.fadecast.input.Key;

/** One modulation and code rate. */
public record Modcod(
    @Key(doc = "The name that advice gives.") String name,
    @Key(doc = "The least Es/N0 at which it works.", min = -30, max = 60) double thresholdDb,
    @Key(doc = "Information bits in a symbol.", min = 0.001, max = 20) double bitsPerSymbol) {}
