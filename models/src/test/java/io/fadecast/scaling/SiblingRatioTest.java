package io.fadecast.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.separation.Bench;
import io.fadecast.station.Link;
import io.fadecast.step.Peer;
import io.fadecast.step.Quality;
import io.fadecast.step.Uplink;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Synthetic fades whose true ratio falls from 2.8 at 2 dB to 2.2 at 16 dB. */
class SiblingRatioTest {
  private static final Link Q_BAND = Bench.link(Map.of("id", "q", "frequency_ghz", 39.402));

  private static double trueRatio(double levelDb) {
    return 3 - 0.2 * Math.log(levelDb) / Math.log(2);
  }

  /** Four hours of fades. The sibling is level with the link, or one step behind it. */
  private static Bench trained(Link sibling, boolean behind, int siblingQuality, Quality... own) {
    Bench bench = new Bench(Map.of(), sibling);
    Random random = new Random(7);
    Peer peer = bench.step.peers[1];
    double lastDb = 1;
    for (int second = 0; second < 14_400; second++) {
      double levelDb = Math.pow(2, 5 * random.nextDouble());
      double seenDb = behind ? lastDb : levelDb;
      peer.timeMs = bench.step.timeMs + (behind ? 0 : 1000);
      peer.attenuationDb = seenDb * (trueRatio(seenDb) + 0.1 * random.nextGaussian());
      peer.quality = siblingQuality;
      bench.next(levelDb, own);
      lastDb = levelDb;
    }
    return bench;
  }

  @Test
  void learnsTheRatioAndItsSpreadByLevelAndKeepsThemWhenTheSiblingFallsSilent() {
    for (boolean behind : new boolean[] {false, true}) {
      Bench bench = trained(Q_BAND, behind, 0);
      for (double levelDb : new double[] {2, 5, 16}) {
        Uplink uplink = bench.next(levelDb, Quality.RESTARTED).uplink;
        assertThat(uplink.method).isEqualTo("learned");
        assertThat(uplink.forecastDb[0] / levelDb).isCloseTo(trueRatio(levelDb), within(0.03));
        assertThat(uplink.ratioSigma).isCloseTo(0.1, within(0.03));
      }
    }
  }

  @Test
  void learnsNothingFromDoubtfulStepsOrAnotherPath() {
    Uplink modelled = new Bench(Map.of()).next(5).uplink;
    Link elsewhere = Bench.link(Map.of("id", "q", "frequency_ghz", 39.402, "elevation_deg", 20));
    for (Bench bench :
        new Bench[] {
          trained(Q_BAND, false, Quality.CENSORED.bit()),
          trained(Q_BAND, false, Quality.PROVISIONAL.bit()),
          trained(Q_BAND, true, 0, Quality.PROVISIONAL),
          trained(elsewhere, false, 0)
        }) {
      Uplink uplink = bench.next(5).uplink;
      assertThat(uplink.method).isEqualTo("p618");
      assertThat(uplink.boundDb[0]).isCloseTo(modelled.boundDb[0], within(1e-12));
    }
  }

  @Test
  void theBoundKeepsItsPromiseWhenTheRatioDrifts() {
    for (boolean listening : new boolean[] {true, false}) {
      Bench bench = new Bench(Map.of(), Q_BAND);
      bench.marginDb = 0;
      Random random = new Random(8);
      double[] boundDb = new double[200_000];
      double drift = 0;
      int missed = 0;
      for (int second = 0; second < boundDb.length; second++) {
        drift = 0.99 * drift + 0.3 * Math.sqrt(1 - 0.99 * 0.99) * random.nextGaussian();
        double trueDb = 6 * (2.5 + drift);
        if (listening || second < 20_000) {
          bench.step.peers[1].timeMs = bench.step.timeMs + 1000;
          bench.step.peers[1].attenuationDb = trueDb;
        }
        boundDb[second] = bench.next(6).uplink.boundDb[0];
        missed += second >= 20_000 && trueDb > boundDb[second - 10] ? 1 : 0;
      }
      assertThat(100 - missed / 1800.0).isBetween(98.0, 99.8);
    }
  }
}
