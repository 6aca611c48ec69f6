package io.fadecast.synthesis;

import io.fadecast.input.BadInputException;
import io.fadecast.itu.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** A measured distribution of attenuation, read between its points on logarithmic axes. */
public final class Exceedance implements Distribution {
  private final double[] percents;
  private final double[] attenuationsDb;

  /** Takes pairs in any order, and leaves out those with a zero. */
  public Exceedance(double[] attenuationsDb, double[] exceededPercents) {
    TreeMap<Double, Double> points = new TreeMap<>();
    for (int i = 0; i < attenuationsDb.length; i++) {
      if (attenuationsDb[i] > 0 && exceededPercents[i] > 0) {
        points.merge(exceededPercents[i], attenuationsDb[i], Math::max);
      }
    }
    if (points.size() < 2) {
      throw new BadInputException("a distribution needs two points above zero");
    }
    percents = points.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    this.attenuationsDb = points.values().stream().mapToDouble(Double::doubleValue).toArray();
    for (int i = 1; i < percents.length; i++) {
      if (this.attenuationsDb[i] >= this.attenuationsDb[i - 1]) {
        throw new BadInputException(
            "the percentage must fall as attenuation rises, but %s dB is exceeded for %s %% and %s dB for %s %%"
                .formatted(
                    this.attenuationsDb[i - 1],
                    percents[i - 1],
                    this.attenuationsDb[i],
                    percents[i]));
      }
    }
  }

  @Override
  public double exceededDb(double percent) {
    if (!covers(percent)) {
      throw new BadInputException(
          "the distribution runs from %s to %s %%, not to %s %%"
              .formatted(minPercent(), maxPercent(), percent));
    }
    int found = Arrays.binarySearch(percents, percent);
    if (found >= 0) {
      return attenuationsDb[found];
    }
    int rarer = -found - 2;
    double share =
        Math.log(percent / percents[rarer]) / Math.log(percents[rarer + 1] / percents[rarer]);
    return attenuationsDb[rarer]
        * Math.pow(attenuationsDb[rarer + 1] / attenuationsDb[rarer], share);
  }

  @Override
  public double minPercent() {
    return percents[0];
  }

  @Override
  public double maxPercent() {
    return percents[percents.length - 1];
  }

  @Override
  public String edition() {
    return "measured";
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
