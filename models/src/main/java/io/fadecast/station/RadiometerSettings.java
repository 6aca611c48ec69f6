package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** A radiometer's retrieval, and the rules that tell rain and clear sky. */
public record RadiometerSettings(
    @Key(
            doc =
                "The site's coefficients, as fadecast retrieve writes them from soundings; the standard atmosphere's when absent.",
            file = true)
        @Nullable RetrievalCoefficients coefficients,
    @Key(
            doc = "A Sky Status Indicator from this value up is rain.",
            orElse = "0.87",
            min = 0.4,
            max = 2)
        double rainSkyStatus,
    @Key(
            doc = "A gauge's or disdrometer's rate above this is rain.",
            orElse = "1",
            min = 0,
            max = 100)
        double rainRateMmH,
    @Key(doc = "Liquid water above this is rain.", orElse = "1.5", min = 0.1, max = 100)
        double rainLiquidMm,
    @Key(
            doc =
                "An hour is clear if the standard deviation of its minutes' liquid water is below this; 0 turns the clear-sky correction off.",
            orElse = "0.004",
            min = 0,
            max = 0.1)
        double clearSkySpreadMm,
    @Key(
            doc = "Steady liquid water above this is cloud, not a calibration error.",
            orElse = "0.06",
            min = 0,
            max = 1)
        double clearSkyOffsetMm) {}
