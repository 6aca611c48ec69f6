package io.fadecast.statistics;

import java.util.List;

/**
 * Times the unbroken runs of steps above each threshold (fades) and not above it (interfades), as
 * in Plimon (2014) §7.2.8 and §7.2.9. A run is counted whole, in the minute in which it ends.
 */
final class RunCounter {
  /** Holds the measured steps from before the row's threshold was set. */
  static final int UNWATCHED_BIN = 0;

  // What is kept for each class of duration.
  static final int RUNS = 0;
  static final int STEPS = 1;
  static final int CUT_RUNS = 2;
  static final int CUT_STEPS = 3;

  private static final long CUT_SINCE_START = 0;

  private final Basis basis;
  private final double[] thresholdsDb;
  private final boolean withInterfades;

  /** The open run at each threshold. */
  static final class State {
    /** The steps since the last break. */
    long steps;

    double lastDb;

    /** How many thresholds the last step was above. */
    int depth;

    /** The step on which each run began. One whose start was not seen is 0 or negated. */
    long[] since = new long[0];
  }

  RunCounter(Basis basis, boolean withInterfades) {
    this.basis = basis;
    this.withInterfades = withInterfades;
    thresholdsDb = basis.thresholdsDb().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A run's class is the number of listed durations that it is longer than. */
  static int bin(int durationClass, int part) {
    return 1 + 4 * durationClass + part;
  }

  void step(State state, double attenuationDb, Counter counter) {
    int depth = depth(attenuationDb);
    if (state.steps == 0) {
      state.since = new long[thresholdsDb.length];
    } else {
      for (int i = Math.min(depth, state.depth); i < Math.max(depth, state.depth); i++) {
        count(state, i, false, counter);
        state.since[i] = state.steps;
      }
    }
    state.depth = depth;
    state.lastDb = attenuationDb;
    state.steps++;
  }

  /** Counts the open runs as cut, at a gap or the end of the record. */
  void cut(State state, Counter counter) {
    for (int i = 0; i < thresholdsDb.length && state.steps > 0; i++) {
      count(state, i, true, counter);
    }
    state.steps = 0;
  }

  /** Keeps the open runs of the thresholds that remain. */
  void adopt(State state, Basis before) {
    if (!before.sameRuns(basis) || state.steps == 0) {
      state.steps = 0;
      return;
    }
    long[] since = new long[thresholdsDb.length];
    for (int i = 0; i < since.length; i++) {
      int old = before.thresholdsDb().indexOf(thresholdsDb[i]);
      since[i] = old >= 0 ? state.since[old] : -state.steps;
    }
    state.since = since;
    state.depth = depth(state.lastDb);
  }

  private int depth(double attenuationDb) {
    int depth = 0;
    while (depth < thresholdsDb.length && attenuationDb > thresholdsDb[depth]) {
      depth++;
    }
    return depth;
  }

  private void count(State state, int threshold, boolean cutAtEnd, Counter counter) {
    boolean fade = threshold < state.depth;
    long steps = state.steps - Math.abs(state.since[threshold]);
    if (steps == 0 || (!fade && !withInterfades)) {
      return;
    }
    boolean cut = cutAtEnd || state.since[threshold] <= CUT_SINCE_START;
    List<Double> durationsS = fade ? basis.durationsS() : basis.interfadeDurationsS();
    double lengthS = basis.seconds(steps);
    int longerThan = 0;
    while (longerThan < durationsS.size() && lengthS > durationsS.get(longerThan)) {
      longerThan++;
    }
    int table = fade ? Cell.FADES : Cell.INTERFADES;
    counter.add(Cell.of(table, threshold, bin(longerThan, cut ? CUT_RUNS : RUNS)), 1);
    counter.add(Cell.of(table, threshold, bin(longerThan, cut ? CUT_STEPS : STEPS)), steps);
    if (!fade && !cut) {
      counter.add(Cell.of(Cell.INTERFADE_SHAPE, threshold, InterfadeFit.bin(steps)), 1);
    }
  }
}
