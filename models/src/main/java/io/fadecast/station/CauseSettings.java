package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** Constants of the separation methods. */
public record CauseSettings(
    @Key(
            doc =
                "S-TAFS's A_th, above which attenuation is rain; Milan's, scaled to the link, when absent.",
            min = 0,
            max = 100)
        @Nullable Double rainThresholdDb,
    @Key(doc = "TAFS's share of cloud in a fade; Milan's, scaled to the link, when absent.")
        @Nullable CloudShare cloudShare,
    @Key(
            doc =
                "The neural separation's weights from fadecast train; trained at the start when absent.",
            file = true)
        @Nullable NetworkWeights network,
    @Key(
            doc = "How long the output takes to pass from one method or instrument to another.",
            orElse = "600",
            min = 1,
            max = 86_400)
        double handoverS) {}
