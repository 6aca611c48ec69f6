package io.fadecast.statistics;

import io.fadecast.station.Link;
import io.fadecast.station.Measures;
import io.fadecast.station.StatisticsSettings;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;

/**
 * Finds whole rain episodes, with hysteresis in depth and in time. The filtered series decides, so
 * that scintillation neither starts nor prolongs one. The unfiltered series dates it and gives its
 * peak, so that the filter's lag does not show.
 */
final class RainEventDetector {
  private static final long LONGEST_DOUBLED_STEP_MS = 60_000;

  private final Subject subject;
  private final boolean holdsGas;
  private final double startDb;
  private final double endDb;
  private final int confirmSteps;
  private final long holdMs;
  private final long stepMs;

  /** The rise under way, which becomes an event once it is confirmed. */
  static final class State {
    boolean rising;
    boolean confirmed;
    int deepSteps;
    long startMs;
    long endMs;
    long peakTimeMs;
    double peakDb;
    boolean censored;
    boolean cut;

    /** The end of the last step on which the filtered series was wet. */
    long wetUntilMs;

    long lastMs;
  }

  RainEventDetector(Subject subject, Link link) {
    StatisticsSettings settings = link.statistics();
    this.subject = subject;
    holdsGas = link.measures() == Measures.TOTAL_ATTENUATION;
    startDb = settings.eventStartDb();
    endDb = settings.eventEndDb() == null ? startDb / 2 : settings.eventEndDb();
    stepMs = link.stepMs();
    confirmSteps =
        Math.max(link.stepsIn(settings.eventConfirmS()), stepMs <= LONGEST_DOUBLED_STEP_MS ? 2 : 1);
    holdMs = Math.round(settings.eventHoldS() * 1000);
  }

  /** Returns whether the step is wet: inside an event, or above the level that ends one. */
  boolean step(State state, Step step, boolean afterBreak, StatisticsSink sink) {
    if (afterBreak
        && (!state.confirmed
            || step.timeMs <= state.lastMs
            || step.timeMs - state.wetUntilMs >= holdMs)) {
      finish(state, sink);
    }
    state.lastMs = step.timeMs;
    double gasDb = holdsGas && !Double.isNaN(step.causes.gasDb) ? step.causes.gasDb : 0;
    double measuredDb = step.attenuationDb - gasDb;
    double filteredDb = step.filteredDb - gasDb;
    boolean wet = filteredDb > endDb;
    if (wet || measuredDb > endDb) {
      follow(state, step, afterBreak);
    } else if (!state.confirmed) {
      state.rising = false;
    }
    if (wet) {
      state.wetUntilMs = step.timeMs + stepMs;
      state.endMs = measuredDb > endDb ? state.wetUntilMs : state.endMs;
    }
    if (state.confirmed) {
      if (!wet && step.timeMs + stepMs - state.wetUntilMs >= holdMs) {
        end(state, false, sink);
      }
    } else if (Math.min(measuredDb, filteredDb) > startDb
        && !step.bridged
        && ++state.deepSteps >= confirmSteps) {
      state.confirmed = true;
      sink.eventStarted(event(state, false));
    }
    return wet || state.confirmed;
  }

  /** Ends what is open, as the input has ended or broken off. */
  void finish(State state, StatisticsSink sink) {
    end(state, state.wetUntilMs > state.lastMs, sink);
  }

  private static void follow(State state, Step step, boolean afterBreak) {
    if (!state.rising) {
      state.rising = true;
      state.deepSteps = 0;
      state.startMs = step.timeMs;
      state.peakDb = -Double.MAX_VALUE;
      state.censored = false;
      state.cut = afterBreak;
    }
    if (!step.bridged && step.attenuationDb > state.peakDb) {
      state.peakDb = step.attenuationDb;
      state.peakTimeMs = step.timeMs;
    }
    state.censored |= step.has(Quality.CENSORED);
  }

  private void end(State state, boolean cut, StatisticsSink sink) {
    if (state.confirmed) {
      sink.eventEnded(event(state, cut));
    }
    state.confirmed = false;
    state.rising = false;
  }

  private RainEvent event(State state, boolean cut) {
    return new RainEvent(
        subject.station(),
        subject.link(),
        state.startMs,
        Math.max(state.endMs, state.peakTimeMs + stepMs),
        state.peakTimeMs,
        state.peakDb,
        state.censored,
        state.cut || cut);
  }
}
