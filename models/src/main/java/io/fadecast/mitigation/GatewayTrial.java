package io.fadecast.mitigation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Scores one group's gateway advice against a reactive selector, which compares present attenuation
 * with the same dwell and advantage. A switch takes effect after a delay.
 */
public final class GatewayTrial {
  private final double outageDb;
  private final long delayMs;
  private final Selector predictive = new Selector();
  private final Selector reactive = new Selector();

  /** How one selector did: the time for which its gateway's attenuation was an outage. */
  public record Score(String controller, double scoredS, double outageS, long switches) {}

  /** A gateway is out while its attenuation is above {@code outageDb} or censored. */
  public GatewayTrial(double outageDb, double delayS) {
    this.outageDb = outageDb;
    delayMs = Math.round(delayS * 1000);
  }

  /** Takes the group's reports in time order, each with the length of its step. */
  public void step(GatewayReport report, double stepS) {
    predictive.step(report, stepS);
    reactive.step(
        new GatewayReport(
            report.group(),
            report.station(),
            report.timeMs(),
            report.attenuationDb(),
            report.attenuationDb(),
            report.censored(),
            report.silentMs(),
            report.dwellMs(),
            report.advantageDb()),
        stepS);
  }

  /** Fadecast's advice first, then the reactive selector. */
  public List<Score> scores() {
    return List.of(predictive.score("predictive"), reactive.score("reactive"));
  }

  private final class Selector {
    private final GatewaySelector.State state = new GatewaySelector.State();
    private final Deque<GatewayChoice> underWay = new ArrayDeque<>();
    private String inUse = "";
    private double scoredS;
    private double outageS;
    private long switches;

    void step(GatewayReport report, double stepS) {
      GatewayChoice choice = GatewaySelector.step(state, report);
      if (choice != null && choice.reason() == GatewayChoice.Reason.FIRST) {
        inUse = choice.station();
      } else if (choice != null && choice.reason() != GatewayChoice.Reason.UNCHANGED) {
        underWay.add(choice);
        switches++;
      }
      while (!underWay.isEmpty() && underWay.getFirst().timeMs() + delayMs <= report.timeMs()) {
        inUse = underWay.removeFirst().station();
      }
      if (report.station().equals(inUse)) {
        scoredS += stepS;
        outageS += report.censored() || report.attenuationDb() > outageDb ? stepS : 0;
      }
    }

    Score score(String name) {
      return new Score(name, scoredS, outageS, switches);
    }
  }
}
