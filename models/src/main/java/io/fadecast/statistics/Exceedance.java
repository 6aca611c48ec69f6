package io.fadecast.statistics;

/**
 * How many samples were above each of a row of even levels, from 0 dB up to the first that none
 * exceeded. Levels are addressed by their index.
 */
public final class Exceedance {
  private final double levelsPerDb;
  private final long samples;
  private final long[] above;

  Exceedance(double levelsPerDb, long samples, long[] above) {
    this.levelsPerDb = levelsPerDb;
    this.samples = samples;
    this.above = above;
  }

  public long samples() {
    return samples;
  }

  /** The number of levels. */
  public int size() {
    return above.length;
  }

  public double levelDb(int index) {
    return index / levelsPerDb;
  }

  /** 0 beyond the last level. */
  public long above(int index) {
    return index < above.length ? above[index] : 0;
  }

  /** NaN with no samples. */
  public double percent(int index) {
    return 100.0 * above(index) / samples;
  }

  /** The lowest level that at most a percentage exceeded; NaN with too few samples to show it. */
  public double levelExceededDb(double percent) {
    int index = 0;
    while (index < above.length && percent(index) > percent) {
      index++;
    }
    return samples * percent < 100 ? Double.NaN : levelDb(index);
  }
}
