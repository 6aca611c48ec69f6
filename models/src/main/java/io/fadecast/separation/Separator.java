package io.fadecast.separation;

import io.fadecast.station.Link;
import io.fadecast.station.Measures;
import io.fadecast.station.Station;
import io.fadecast.step.Causes;
import io.fadecast.step.LinkStage;
import io.fadecast.step.Step;

/** Splits the filtered attenuation into gas, cloud and rain by S-TAFS. */
public final class Separator implements LinkStage<Separator.State> {
  /** What a link remembers of its instruments. */
  public static final class State {
    SurfaceGas.State surface = new SurfaceGas.State();
  }

  private final Link link;
  private final SurfaceGas surface;
  private final double thresholdDb;

  public Separator(Station station, Link link) {
    this.link = link;
    this.surface = new SurfaceGas(station, link);
    Double given = link.causes().rainThresholdDb();
    this.thresholdDb = given != null ? given : link.terrestrial() ? 0 : Milan.rainThresholdDb(link);
  }

  @Override
  public State newState() {
    return new State();
  }

  @Override
  public String basis() {
    return link.frequencyGhz() + " " + link.elevationDeg() + " " + link.uplinkFrequencyGhz();
  }

  @Override
  public void step(State state, Step step) {
    if (link.terrestrial()) {
      return;
    }
    Gas gas = surface.step(state.surface, step);
    Causes causes = step.causes;
    boolean total = link.measures() == Measures.TOTAL_ATTENUATION;
    causes.method = "s-tafs";
    causes.gasDb = total ? Math.min(gas.totalDb(), step.filteredDb) : gas.totalDb();
    double share = causes.gasDb / gas.totalDb();
    causes.vapourDb = share * gas.vapourDb();
    step.uplink.gasDb = share * gas.uplinkTotalDb();
    double waterDb = Math.max(0, total ? step.filteredDb - causes.gasDb : step.filteredDb);
    causes.cloudDb = Math.min(waterDb, thresholdDb);
    causes.rainDb = waterDb - causes.cloudDb;
  }
}
