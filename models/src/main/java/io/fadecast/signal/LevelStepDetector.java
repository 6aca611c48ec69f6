package io.fadecast.signal;

import io.fadecast.station.Link;
import java.util.Arrays;

/**
 * Tells a step in the hardware from rain by its shape: an edge of a few seconds out of clear sky,
 * then a flat level. The method is ours.
 */
final class LevelStepDetector {
  private static final double EDGE_S = 6;
  private static final double LEAST_EDGE_DB = 0.8;
  private static final double EDGE_IN_NOISES = 5;
  private static final double NOISE_MEMORY_S = 600;

  /** How long a lower level must stay flat. Rain does not, after so sudden an onset. */
  private static final double DOWN_FLAT_S = 900;

  /** The same where rain is ruled out: the level rose, or another link's rose at that moment. */
  private static final double CERTAIN_FLAT_S = 60;

  private static final long SAME_MOMENT_MS = 30_000;

  private final int edgeSteps;
  private final double noiseGain;

  static final class State {
    double[] recentDb = new double[0];
    int next;
    long steps;

    /** The mean absolute change over the length of an edge, in clear sky. */
    double noiseDb;

    boolean suspected;
    boolean acrossGap;
    boolean certain;
    long edgeMs;
    int stepsSinceEdge;
    double beforeDb;
    double edgeDb;
    double flatS;
    double flatDb;
    int flatBlocks;
  }

  LevelStepDetector(Link link) {
    edgeSteps = link.stepsIn(EDGE_S);
    noiseGain = Math.min(0.05, link.stepS() / NOISE_MEMORY_S);
  }

  /** Looks for an edge; true if one begins at this step. */
  boolean step(State state, long timeMs, double levelDb, double referenceDb, boolean afterGap) {
    if (state.recentDb.length != edgeSteps) {
      state.recentDb = new double[edgeSteps];
      state.next = 0;
      Arrays.fill(state.recentDb, levelDb);
    }
    double earlierDb = state.recentDb[state.next];
    state.recentDb[state.next] = levelDb;
    state.next = state.next + 1 == edgeSteps ? 0 : state.next + 1;
    double changeDb = levelDb - earlierDb;
    double leastDb = Math.max(LEAST_EDGE_DB, EDGE_IN_NOISES * state.noiseDb);
    boolean fromClearSky = Math.abs(earlierDb - referenceDb) <= leastDb;
    if (fromClearSky && !state.suspected) {
      state.steps++;
      double gain = state.steps * noiseGain < 1 ? 1.0 / state.steps : noiseGain;
      state.noiseDb += gain * (Math.min(Math.abs(changeDb), leastDb / 2) - state.noiseDb);
    }

    if (state.suspected) {
      if (++state.stepsSinceEdge < edgeSteps
          && Math.abs(levelDb - state.beforeDb) > Math.abs(state.edgeDb)) {
        state.edgeDb = levelDb - state.beforeDb;
      }
      // Back where it was: a glitch.
      state.suspected = (levelDb - state.beforeDb) / state.edgeDb > 0.1;
      return false;
    }
    if (Math.abs(changeDb) < leastDb
        || !fromClearSky
        || Math.abs(levelDb - referenceDb) < leastDb) {
      return false;
    }
    state.suspected = true;
    state.acrossGap = afterGap;
    state.certain = changeDb > 0;
    state.edgeMs = timeMs;
    state.stepsSinceEdge = 0;
    state.beforeDb = referenceDb;
    state.edgeDb = levelDb - referenceDb;
    state.flatS = 0;
    state.flatBlocks = 0;
    return true;
  }

  /** Rain lowers every link of a station, so a rise on one clears a drop on another. */
  static void compare(State one, State other) {
    if (one.suspected
        && other.suspected
        && !one.acrossGap
        && Math.abs(one.edgeMs - other.edgeMs) <= SAME_MOMENT_MS
        && one.edgeDb * other.edgeDb < 0) {
      one.certain = true;
      other.certain = true;
    }
  }

  /** Whether a suspected step cannot be rain, or has outlasted the onset of a shower. */
  static boolean likely(State state) {
    return state.suspected && (state.certain || state.flatBlocks >= 3);
  }

  /** Takes the mean of a block of steps; true when the step is confirmed at {@code flatDb}. */
  boolean block(State state, double meanDb, double blockS, double spreadDb, boolean calm) {
    if (!state.suspected) {
      return false;
    }
    double edgeDb = Math.abs(state.edgeDb);
    boolean flat =
        state.flatBlocks == 0
            ? Math.abs(meanDb - state.beforeDb) < 1.3 * edgeDb + spreadDb
            : Math.abs(meanDb - state.flatDb)
                < spreadDb + Math.min(0.4, 0.2 * edgeDb) + (state.certain ? 0.5 : 0);
    state.flatBlocks++;
    state.flatDb += (meanDb - state.flatDb) / state.flatBlocks;
    state.flatS += blockS;
    double neededS =
        state.certain ? CERTAIN_FLAT_S : state.acrossGap ? 2 * DOWN_FLAT_S : DOWN_FLAT_S;
    boolean apart = Math.abs(state.flatDb - state.beforeDb) > Math.max(edgeDb / 3, LEAST_EDGE_DB);
    boolean confirmed =
        flat && apart && state.flatS >= neededS && state.flatBlocks >= 2 && (state.certain || calm);
    state.suspected =
        flat && apart && !confirmed && state.flatS < 3 * Math.max(neededS, 2 * blockS);
    return confirmed;
  }
}
