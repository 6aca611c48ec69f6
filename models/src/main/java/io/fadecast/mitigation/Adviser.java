package io.fadecast.mitigation;

import io.fadecast.station.AcmSettings;
import io.fadecast.station.Link;
import io.fadecast.station.PowerControlSettings;
import io.fadecast.station.Station;
import io.fadecast.step.Advice;
import io.fadecast.step.LinkStage;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import org.jspecify.annotations.Nullable;

/**
 * Turns the main horizon's bound into a power boost and a MODCOD. Power control follows the uplink
 * bound, or the link's own where no uplink frequency is given. An uplink MODCOD counts on the
 * boost.
 */
public final class Adviser implements LinkStage<Adviser.State> {
  private final @Nullable PowerControl power;
  private final @Nullable ModcodLadder ladder;
  private final boolean modcodOnUplink;

  /** The advice last given. */
  public static final class State {
    double boostDb;
    int rung = -1;
  }

  public Adviser(Station station, Link link) {
    PowerControlSettings powerControl = link.powerControl();
    AcmSettings acm = link.acm();
    power = powerControl == null ? null : new PowerControl(powerControl, link.stepS());
    ladder = acm == null ? null : new ModcodLadder(acm);
    modcodOnUplink = acm != null && acm.direction() == AcmSettings.Direction.UPLINK;
  }

  @Override
  public State newState() {
    return new State();
  }

  /** A boost that is being applied stays in force through any change of settings. */
  @Override
  public String basis() {
    return "";
  }

  @Override
  public void step(State state, Step step) {
    // Advice for a bridged step is never published, so it must not use up the slew limit.
    if ((power != null || ladder != null) && !step.bridged) {
      advise(
          state,
          step.prediction.boundDb[0],
          transmitBoundDb(step),
          step.has(Quality.CENSORED),
          step.advice);
    }
  }

  /** The bound on the path that the station transmits on. */
  public static double transmitBoundDb(Step step) {
    double[] uplinkDb = step.uplink.boundDb;
    return uplinkDb.length > 0 && !Double.isNaN(uplinkDb[0])
        ? uplinkDb[0]
        : step.prediction.boundDb[0];
  }

  void advise(State state, double downlinkDb, double uplinkDb, boolean censored, Advice advice) {
    state.boostDb = power == null ? 0 : power.nextBoostDb(state.boostDb, uplinkDb, censored);
    if (power != null) {
      advice.boostDb = state.boostDb;
      advice.saturated = power.saturatedBy(uplinkDb);
    }
    if (ladder != null) {
      double netDb = netDb(state.boostDb, downlinkDb, uplinkDb);
      // A censored fade may be of any depth, so only the most robust MODCOD is safe.
      state.rung = censored ? 0 : ladder.next(state.rung, netDb);
      advice.modcod = ladder.at(state.rung).name();
      advice.bitsPerSymbol = ladder.at(state.rung).bitsPerSymbol();
      advice.outage = !ladder.works(state.rung, netDb);
    }
  }

  /** Whether the boost fell short of the attenuation that came. */
  boolean underpowered(double boostDb, double uplinkDb) {
    return power != null && uplinkDb - power.settings().marginDb() > boostDb;
  }

  /** Whether the MODCOD failed in the attenuation that came. */
  boolean modcodFailed(int rung, double boostDb, double downlinkDb, double uplinkDb) {
    return ladder != null && !ladder.works(rung, netDb(boostDb, downlinkDb, uplinkDb));
  }

  private double netDb(double boostDb, double downlinkDb, double uplinkDb) {
    return modcodOnUplink ? uplinkDb - boostDb : downlinkDb;
  }
}
