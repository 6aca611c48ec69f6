package io.fadecast.mitigation;

import io.fadecast.mitigation.GatewayChoice.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the gateways of one diversity group as their reports arrive.
 *
 * <p>Nothing waits for a gateway. One is silent when another's clock has run on for its silent time
 * since its last report. No two stations' stamps are compared, so a wrong clock harms nobody else.
 */
public final class GatewaySelector {
  private static final long REPEAT_MS = 60_000;

  /** A gateway that has been silent for this long is forgotten. */
  private static final long FORGET_MS = 86_400_000;

  /** A group's gateways and its choice. */
  public static final class State {
    List<Site> sites = new ArrayList<>();
    String active = "";
    long sinceSwitchMs;
    long sincePublishedMs;
  }

  static final class Site {
    GatewayReport report = new GatewayReport("", "", 0, 0, 0, false, 0, 0, 0);

    /** How far each other station's clock has run since this one's last report. */
    Map<String, Long> unheardMs = new TreeMap<>();

    boolean silentFor(long limitMs) {
      for (long elapsedMs : unheardMs.values()) {
        if (elapsedMs > limitMs) {
          return true;
        }
      }
      return false;
    }
  }

  private GatewaySelector() {}

  /** Takes a report and returns the choice to publish, if there is one. */
  public static @Nullable GatewayChoice step(State state, GatewayReport report) {
    Site own = siteOf(state, report.station());
    if (own == null) {
      own = new Site();
      own.report = report;
      state.sites.add(own);
    }
    // A gap in a station's own reports says nothing about the others.
    long ranMs =
        Math.max(0, Math.min(report.timeMs() - own.report.timeMs(), report.silentMs() / 3));
    own.report = report;
    own.unheardMs.clear();
    Site best = own;
    int candidates = 0;
    for (Site site : state.sites) {
      if (!site.report.station().equals(report.station())) {
        site.unheardMs.merge(report.station(), ranMs, Long::sum);
      }
      if (!site.silentFor(site.report.silentMs())) {
        candidates++;
        best = badnessDb(site) < badnessDb(best) ? site : best;
      }
    }
    state.sites.removeIf(site -> site.silentFor(FORGET_MS));
    if (report.station().equals(state.active)) {
      state.sinceSwitchMs += ranMs;
      state.sincePublishedMs += ranMs;
    }
    return choose(state, best, report.timeMs(), candidates);
  }

  private static @Nullable GatewayChoice choose(
      State state, Site best, long timeMs, int candidates) {
    Site active = siteOf(state, state.active);
    Site chosen = best;
    Reason reason;
    if (active == null || active.silentFor(active.report.silentMs())) {
      reason = state.active.isEmpty() ? Reason.FIRST : Reason.SILENT;
    } else if (state.sinceSwitchMs >= active.report.dwellMs()
        && badnessDb(best) + active.report.advantageDb() < badnessDb(active)) {
      reason = Reason.FADE;
    } else if (state.sincePublishedMs >= REPEAT_MS) {
      reason = Reason.UNCHANGED;
      chosen = active;
    } else {
      return null;
    }
    GatewayReport report = chosen.report;
    GatewayChoice choice =
        new GatewayChoice(
            report.group(),
            timeMs,
            report.station(),
            state.active,
            reason,
            report.boundDb(),
            candidates);
    state.active = report.station();
    state.sincePublishedMs = 0;
    if (reason != Reason.UNCHANGED) {
      // The first choice is only whoever spoke first, so it earns no dwell.
      state.sinceSwitchMs = reason == Reason.FIRST ? report.dwellMs() : 0;
    }
    return choice;
  }

  private static double badnessDb(Site site) {
    return site.report.censored() ? Double.POSITIVE_INFINITY : site.report.boundDb();
  }

  private static @Nullable Site siteOf(State state, String station) {
    for (Site site : state.sites) {
      if (site.report.station().equals(station)) {
        return site;
      }
    }
    return null;
  }
}
