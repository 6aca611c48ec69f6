package io.fadecast.statistics;

/**
 * Pairs the steps of two series whose stamps lie within half of the shorter step. Each step is used
 * once, and the pairs do not depend on which series arrives first. It is stored as it stands.
 */
final class Matcher {
  /** The number of each series' next step to look at. */
  long first;

  long second;

  /** Moves to the next pair, if there is one yet: the steps just before the two numbers. */
  boolean next(Recent firsts, Recent seconds, long shorterStepMs) {
    first = Math.max(first, firsts.first);
    second = Math.max(second, seconds.first);
    while (first < firsts.end && second < seconds.end) {
      long twiceApartMs = 2 * (seconds.timeMs(second) - firsts.timeMs(first));
      if (twiceApartMs > shorterStepMs) {
        first++;
      } else if (twiceApartMs <= -shorterStepMs) {
        second++;
      } else {
        first++;
        second++;
        return true;
      }
    }
    return false;
  }
}
