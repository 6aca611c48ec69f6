package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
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
        double handoverS) {

  private static final double SAME_PATH_DEG = 2;

  /** Fails if the network was trained for another path than the link's. */
  void requirePath(double frequencyGhz, double elevationDeg) {
    if (network != null
        && (Math.abs(network.frequencyGhz() / frequencyGhz - 1) > 0.005
            || Math.abs(network.elevationDeg() - elevationDeg) > SAME_PATH_DEG)) {
      throw new SettingException(
              "network",
              "was trained for %s GHz at %s degrees, and this link is at %s GHz and %s degrees"
                  .formatted(
                      network.frequencyGhz(), network.elevationDeg(), frequencyGhz, elevationDeg))
          .under("causes");
    }
  }
}
