package io.fadecast.signal;

import io.fadecast.station.Link;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The level that a link would have with no cloud or rain, from its past alone. The method is ours.
 *
 * <p>It works on means over half a minute. The reference follows them slowly while they are near
 * it, and holds while they are below it. The sky cannot raise a level, so a higher one is believed
 * within minutes. A lower one is believed only after a hardware step's edge, or after a whole day.
 */
final class ClearSkyReference {
  private static final double BLOCK_S = 30;
  private static final double CALM_WINDOW_S = 600;
  private static final double FOLLOW_S = 600;

  // The fastest drift that is followed. Real rain is seldom calm, so an uneasy level gets less.
  private static final double CALM_FALL_DB_PER_H = 0.6;
  private static final double UNEASY_FALL_DB_PER_H = 0.2;
  private static final double RISE_DB_PER_H = 3;

  /** A level this far below the reference is a fade. */
  private static final double FADE_DB = 0.5;

  // Drift goes on unseen during a hold, so a calm level may end it from a little further below.
  private static final double UNSEEN_DRIFT_DB_PER_H = 0.25;
  private static final double MOST_UNSEEN_DB = 1.3;

  /** Having to rise this far shows that the reference was taken in a fade. */
  private static final double DOUBT_RISE_DB = 1.5;

  private static final double SETTLED_DRY_S = 3600;
  private static final double LONGEST_HOLD_S = 86_400;

  private final LevelStepDetector detector;
  private final @Nullable Double givenDb;
  private final int blockSteps;
  private final double blockS;
  private final int windowBlocks;
  private final int riseBlocks;

  static final class State {
    double referenceDb = Double.NaN;
    boolean settled;
    double blockSumDb;
    int blockSteps;
    long blocks;
    double[] windowDb = new double[0];
    double heldS;
    double dryS;
    double risenDb;
    double bestHeldDb = Double.NEGATIVE_INFINITY;
    LevelStepDetector.State edge = new LevelStepDetector.State();
  }

  ClearSkyReference(Link link) {
    detector = new LevelStepDetector(link);
    givenDb = link.clearSkyDb();
    blockSteps = link.stepsIn(BLOCK_S);
    blockS = blockSteps * link.stepS();
    windowBlocks = Math.max(6, (int) Math.round(CALM_WINDOW_S / blockS));
    riseBlocks = Math.max(2, (int) Math.round(120 / blockS));
  }

  State newState() {
    State state = new State();
    state.windowDb = new double[windowBlocks];
    if (givenDb != null) {
      state.referenceDb = givenDb;
      state.settled = true;
    }
    return state;
  }

  static boolean provisional(State state) {
    return !state.settled || LevelStepDetector.likely(state.edge);
  }

  /** Takes a measured level, and flags the step if the reference jumps. */
  void step(State state, Step step, double levelDb) {
    if (step.has(Quality.CENSORED)) {
      state.edge.suspected = false;
      state.dryS = 0;
      return;
    }
    if (state.blocks == 0 && !state.settled) {
      state.referenceDb = (state.blockSumDb + levelDb) / (state.blockSteps + 1);
    }
    if (detector.step(
            state.edge, step.timeMs, levelDb, state.referenceDb, step.has(Quality.RESTARTED))
        && state.blocks > 0) {
      state.blockSumDb = 0;
      state.blockSteps = 0;
    }
    state.blockSumDb += levelDb;
    if (++state.blockSteps == blockSteps) {
      double meanDb = state.blockSumDb / blockSteps;
      state.blockSumDb = 0;
      state.blockSteps = 0;
      block(state, step, meanDb);
    }
  }

  private void block(State state, Step step, double meanDb) {
    state.windowDb[(int) (state.blocks++ % windowBlocks)] = meanDb;
    // How far block means stray in clear sky. Scintillation is correlated, so they average slowly.
    double spreadDb =
        Math.min(0.5, 0.12 + 1.5 * state.edge.noiseDb / Math.sqrt(Math.sqrt(blockSteps)));
    boolean raining = step.gauge != null && step.gauge.rainRateMmH() > 0;
    boolean calm =
        !raining
            && state.blocks >= windowBlocks
            && extreme(state, windowBlocks, 1) - extreme(state, windowBlocks, -1) < 2 * spreadDb;
    if (detector.block(state.edge, meanDb, blockS, spreadDb, calm)) {
      state.referenceDb = state.edge.flatDb;
      Arrays.fill(state.windowDb, state.referenceDb);
      endHold(state);
      step.flag(Quality.LEVEL_STEP);
      return;
    }
    if (state.edge.suspected) {
      return;
    }
    rise(state, spreadDb);
    double belowDb = state.referenceDb - meanDb;
    double reachDb =
        calm
            ? Math.min(MOST_UNSEEN_DB, FADE_DB + UNSEEN_DRIFT_DB_PER_H * state.heldS / 3600)
            : FADE_DB;
    if (belowDb > reachDb || (raining && belowDb > 0)) {
      hold(state);
      return;
    }
    double fallDb = (calm ? CALM_FALL_DB_PER_H : UNEASY_FALL_DB_PER_H) * blockS / 3600;
    double moveDb = -belowDb * Math.min(0.5, blockS / FOLLOW_S);
    state.referenceDb += Math.max(-fallDb, Math.min(RISE_DB_PER_H * blockS / 3600, moveDb));
    state.dryS += blockS;
    if (belowDb < FADE_DB / 2) {
      endHold(state);
      if (calm || state.dryS >= SETTLED_DRY_S) {
        state.settled = true;
        state.risenDb = 0;
      }
    }
  }

  private void rise(State state, double spreadDb) {
    int count = state.settled ? riseBlocks : 2;
    double aboveDb = state.blocks < count ? 0 : extreme(state, count, -1) - state.referenceDb;
    if (aboveDb > spreadDb) {
      state.referenceDb += aboveDb;
      state.risenDb += aboveDb;
      state.dryS = 0;
      state.settled &= state.risenDb < DOUBT_RISE_DB;
    }
  }

  private void hold(State state) {
    state.dryS = 0;
    state.heldS += blockS;
    if (state.heldS > LONGEST_HOLD_S / 2) {
      state.bestHeldDb = Math.max(state.bestHeldDb, extreme(state, riseBlocks, -1));
    }
    if (state.heldS >= LONGEST_HOLD_S) {
      state.referenceDb = state.bestHeldDb;
      state.settled = false;
      endHold(state);
    }
  }

  private static void endHold(State state) {
    state.heldS = 0;
    state.bestHeldDb = Double.NEGATIVE_INFINITY;
  }

  /** The highest (sign 1) or lowest (sign -1) of the latest block means. */
  private double extreme(State state, int count, int sign) {
    double extremeDb = Double.NEGATIVE_INFINITY;
    int place = (int) (state.blocks % windowBlocks);
    for (int i = 0; i < count; i++) {
      place = (place == 0 ? windowBlocks : place) - 1;
      extremeDb = Math.max(extremeDb, sign * state.windowDb[place]);
    }
    return sign * extremeDb;
  }
}
