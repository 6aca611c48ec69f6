package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** A station's place in a group of gateways that can stand in for each other. */
public record DiversitySettings(
    @Key(doc = "The group's name.") String group,
    @Key(doc = "The link that stands for this gateway; the first when absent.")
        @Nullable String link,
    @Key(doc = "The least time between two switches.", orElse = "120", min = 0, max = 86_400)
        double dwellS,
    @Key(
            doc = "How much lower another gateway's bound must be to win.",
            orElse = "2",
            min = 0,
            max = 50)
        double advantageDb,
    @Key(
            doc =
                "How long without a forecast before a gateway counts as silent; at least three steps.",
            orElse = "15",
            min = 1,
            max = 3600)
        double silentS) {}
