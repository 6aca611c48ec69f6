package io.fadecast.statistics;

/**
 * A series' latest measured steps, kept until another series has caught up. Steps are numbered from
 * 0 as they come; those from {@link #first} up to {@link #end} are held. It is stored as it stands.
 */
final class Recent {
  long first;
  long end;
  private long[] timesMs = new long[2];
  private double[] valuesDb = new double[2];
  private boolean[] censored = new boolean[2];

  /** One step's attenuation. */
  record Point(double db, boolean censored) {}

  /** Holds at most {@code limit} steps, a power of two, by dropping the oldest. */
  void add(long timeMs, double db, boolean isCensored, int limit) {
    if (end > first && timeMs <= timeMs(end - 1)) {
      first = end;
    }
    if (end - first >= limit) {
      first++;
    } else if (end - first == timesMs.length) {
      resize(2 * timesMs.length);
    } else if (timesMs.length > 16 && 8 * (end - first) < timesMs.length) {
      resize(timesMs.length / 2);
    }
    int slot = slot(end++);
    timesMs[slot] = timeMs;
    valuesDb[slot] = db;
    censored[slot] = isCensored;
  }

  long timeMs(long number) {
    return timesMs[slot(number)];
  }

  Point point(long number) {
    return new Point(valuesDb[slot(number)], censored[slot(number)]);
  }

  private int slot(long number) {
    return (int) number & (timesMs.length - 1);
  }

  private void resize(int length) {
    long[] oldTimesMs = timesMs;
    double[] oldValuesDb = valuesDb;
    boolean[] oldCensored = censored;
    timesMs = new long[length];
    valuesDb = new double[length];
    censored = new boolean[length];
    for (long number = first; number < end; number++) {
      int old = (int) number & (oldTimesMs.length - 1);
      timesMs[slot(number)] = oldTimesMs[old];
      valuesDb[slot(number)] = oldValuesDb[old];
      censored[slot(number)] = oldCensored[old];
    }
  }
}
