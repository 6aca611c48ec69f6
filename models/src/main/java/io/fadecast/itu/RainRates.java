package io.fadecast.itu;

/** A site's long-term distribution of one-minute rain rate. */
public interface RainRates {
  /** The model's name, such as {@code p837-7}. */
  String edition();

  /** The share of the year above a rate; at 0 it is the probability of rain. */
  double percentAbove(double rateMmH);

  /** The rate exceeded for a share of the year; 0 if it rains less often than that. */
  default double exceededMmH(double percent) {
    if (Range.percent(1e-6, 100).require(edition(), percent) >= percentAbove(0)) {
      return 0;
    }
    double low = 0;
    double high = 10_000;
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (percentAbove(middle) > percent) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
