package io.fadecast.mitigation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GatewaySelectorTest {
  private final GatewaySelector.State state = new GatewaySelector.State();
  private final List<String> switches = new ArrayList<>();

  private static GatewayReport report(
      String station, long timeS, double boundDb, double attenuationDb) {
    return new GatewayReport(
        "group", station, timeS * 1000, boundDb, attenuationDb, false, 15_000, 120_000, 2);
  }

  private void hear(String station, long timeS, double boundDb) {
    GatewayChoice choice = GatewaySelector.step(state, report(station, timeS, boundDb, boundDb));
    if (choice != null && choice.reason() != GatewayChoice.Reason.UNCHANGED) {
      switches.add(choice.station() + " " + choice.reason() + " " + choice.timeMs() / 1000 % 1000);
    }
  }

  @Test
  void switchesForAClearAdvantageAndThenDwells() {
    for (int t = 0; t < 300; t++) {
      hear("a", t, t < 50 ? 2.5 : t < 60 ? 9 : 1);
      hear("b", t, t < 60 ? 1 : 9);
    }
    assertThat(switches).containsExactly("a first 0", "b fade 50", "a fade 169");
  }

  @Test
  void aSilentGatewayNeitherKeepsNorWinsTheChoice() {
    for (int t = 0; t < 400; t++) {
      if (t < 100) {
        hear("a", t, 0);
      }
      hear("b", t, 20);
    }
    assertThat(switches).containsExactly("a first 0", "b silent 114");
  }

  @Test
  void aClockYearsAheadSilencesNobody() {
    for (int t = 0; t < 200; t++) {
      hear("a", t, 0);
      hear("b", t < 100 ? t : 1_000_000_000L + t, 1);
    }
    assertThat(switches).containsExactly("a first 0");
  }

  @Test
  void forewarningSavesTheSwitchingDelay() {
    GatewayTrial trial = new GatewayTrial(10, 30);
    for (int t = 0; t < 300; t++) {
      trial.step(report("a", t, t < 60 ? 0 : 15, t < 100 ? 0 : 15), 1);
      trial.step(report("b", t, 0, 0), 1);
    }
    assertThat(trial.scores()).extracting(GatewayTrial.Score::outageS).containsExactly(0.0, 30.0);
  }
}
