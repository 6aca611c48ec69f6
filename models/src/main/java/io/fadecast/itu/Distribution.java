package io.fadecast.itu;

import static java.lang.Math.sqrt;

import java.util.OptionalDouble;

/** A predicted long-term distribution of attenuation. */
public interface Distribution extends Model {
  /** The attenuation exceeded for a percentage of the year; refused outside the model's range. */
  double exceededDb(double percent);

  /** The least percentage that the model covers. */
  double minPercent();

  /** The greatest percentage that the model covers. */
  double maxPercent();

  /** Whether the model covers a percentage. */
  default boolean covers(double percent) {
    return percent >= minPercent() && percent <= maxPercent();
  }

  /** The share of the year above an attenuation; empty if the model does not cover that share. */
  default OptionalDouble percentAbove(double attenuationDb) {
    Range.ATTENUATION.require(edition(), attenuationDb);
    double rare = minPercent();
    double common = maxPercent();
    if (exceededDb(rare) == 0) {
      return OptionalDouble.of(0);
    }
    if (attenuationDb > exceededDb(rare) || attenuationDb < exceededDb(common)) {
      return OptionalDouble.empty();
    }
    // Bisection, because some distributions have steps and flats.
    for (int i = 0; i < 60; i++) {
      double middle = Math.min(common, Math.max(rare, sqrt(rare * common)));
      if (exceededDb(middle) > attenuationDb) {
        rare = middle;
      } else {
        common = middle;
      }
    }
    return OptionalDouble.of(rare);
  }
}
