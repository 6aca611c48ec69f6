package io.fadecast.station;

import io.fadecast.input.Key;
import java.util.List;

/** A link's statistics and events. */
public record StatisticsSettings(
    @Key(
            doc = "The depths at which fades are counted.",
            orElse = "[1, 2, 3, 5, 10, 15, 20, 25]",
            min = 0,
            max = 100)
        List<Double> thresholdsDb) {}
