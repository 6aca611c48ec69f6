package io.fadecast.itu;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Rain outage towards a satellite that is not geostationary: ITU-R P.618 §8.
 *
 * @param outagePercent the share of the year for which rain exceeds the margin
 */
public record MovingPath(double outagePercent, List<String> warnings) implements Model {
  /**
   * A stretch of the sky: the path at its middle, the share of the year spent there, and its
   * margin.
   */
  public record Bin(SlantPath path, double timePercent, double marginDb) {}

  /**
   * Sums the bins. One whose outage is beyond the rain model's range counts at that range's end.
   */
  public static MovingPath of(List<Bin> bins, double rainRate001MmH, double rainHeightKm) {
    double outagePercent = 0;
    List<String> warnings = new ArrayList<>();
    for (Bin bin : bins) {
      RainAttenuation rain = new RainAttenuation(bin.path, rainRate001MmH, rainHeightKm);
      OptionalDouble percent = rain.percentAbove(bin.marginDb);
      double end = bin.marginDb > rain.exceededDb(1) ? rain.minPercent() : rain.maxPercent();
      if (percent.isEmpty()) {
        warnings.add(
            "p618-14 rain: the outage at "
                + bin.path.elevationDeg()
                + " degrees is beyond the model's range and counts as "
                + end
                + " %");
      }
      warnings.addAll(rain.warnings());
      outagePercent +=
          percent.orElse(end) * Range.PERCENT.require("elevation bin", bin.timePercent) / 100;
    }
    return new MovingPath(outagePercent, warnings.stream().distinct().toList());
  }

  @Override
  public String edition() {
    return P618.EDITION_14.toString();
  }
}
