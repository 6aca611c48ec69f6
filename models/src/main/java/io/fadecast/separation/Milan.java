package io.fadecast.separation;

import io.fadecast.station.CloudShare;
import io.fadecast.station.Link;

/**
 * What Luini, Panzeri and Riva fitted at Milan, at 19.701 GHz and 35.6 degrees. Carrying it to
 * another link as the same amount of liquid water is ours.
 */
final class Milan {
  private static final double LIQUID_DB_PER_MM = PathAbsorption.slantLiquidDbPerMm(19.701, 35.6);

  private final double scale;

  Milan(Link link) {
    scale =
        link.terrestrial()
            ? 1
            : PathAbsorption.slantLiquidDbPerMm(link.frequencyGhz(), link.elevationDeg())
                / LIQUID_DB_PER_MM;
  }

  /** A_th of §IV.A. */
  double rainThresholdDb() {
    return 0.26 * scale;
  }

  /** Table I. */
  CloudShare cloudShare() {
    return new CloudShare(0.8089, 0.6552 / scale, 0.05958 / scale, 11 * scale);
  }
}
