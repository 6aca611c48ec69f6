package io.fadecast.station;

import io.fadecast.input.Key;
import org.jspecify.annotations.Nullable;

/** How attenuation is scaled to the uplink frequency. */
public record ScalingSettings(
    @Key(
            doc =
                "What scales rain; auto takes the disdrometer, else the gauge by E-SST, else P.618.",
            orElse = "auto")
        RainScaling rain,
    @Key(
            doc =
                "The standard deviation of the scaling ratio's error; when absent, 0.15 from 20 to 30 GHz and more for a wider span.",
            min = 0,
            max = 5)
        @Nullable Double ratioSigma,
    @Key(
            doc =
                "Whether to learn from a link of the station that measures near the uplink frequency.",
            orElse = "true")
        boolean learn,
    @Key(doc = "The uplink's polarization; the link's own when absent.")
        @Nullable Polarization uplinkPolarization,
    @Key(
            doc = "The speed at which storms cross the path: the mean wind at 700 hPa.",
            orElse = "10",
            min = 0.5,
            max = 60)
        double stormSpeedMPerS,
    @Key(
            doc = "The rain rate from which E-SST takes rain as convective, with no melting layer.",
            orElse = "10",
            min = 0,
            max = 500)
        double convectiveMmH) {}
