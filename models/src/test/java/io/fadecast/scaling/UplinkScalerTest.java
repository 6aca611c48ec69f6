package io.fadecast.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.drops.Mie;
import io.fadecast.sensor.DropSpectrum;
import io.fadecast.sensor.RainRate;
import io.fadecast.separation.Bench;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import io.fadecast.step.Uplink;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UplinkScalerTest {
  private static final Map<String, ?> ALL_RAIN = Map.of("rain_threshold_db", 0);

  @Test
  void followsDeMonterasEquationsAtEveryHorizon() {
    Bench bench =
        new Bench(Map.of("frequency_ghz", 20, "uplink_frequency_ghz", 30, "causes", ALL_RAIN));
    bench.step.prediction.forecastDb = new double[2];
    bench.step.prediction.boundDb = new double[2];
    for (double db = 0.07; db < 40; db *= 1.3) {
      double phiRatio = (900 / 1.09) / (400 / 1.04);
      double k =
          Math.pow(phiRatio, 1 - 1.12e-3 * Math.sqrt(phiRatio) * Math.pow(400 / 1.04 * db, 0.55));
      double sigmaDb = 0.5 / 2.3263479;
      double marginDb = 2.3263479 * Math.sqrt(db * db * 0.15 * 0.15 + k * k * sigmaDb * sigmaDb);
      Uplink uplink = bench.next(db).uplink;
      assertThat(uplink.method).isEqualTo("p618");
      assertThat(uplink.forecastDb).containsExactly(new double[] {k * db, k * db}, within(1e-5));
      assertThat(uplink.boundDb[1]).isCloseTo(k * db + marginDb, within(1e-5));
    }
  }

  @Test
  void scalesEachCauseByItsOwnLaw() {
    Bench bench =
        new Bench(Map.of("measures", "total_attenuation", "scaling", Map.of("rain", "drufuca")));
    Step step = bench.next(6);
    Uplink uplink = step.uplink;
    assertThat(uplink.rainDb).isCloseTo(Math.pow(2, 1.72) * step.causes.rainDb, within(1e-12));
    assertThat(uplink.cloudDb / step.causes.cloudDb).isCloseTo(1.31 / 0.394, within(0.02));
    double sumDb = uplink.gasDb + uplink.cloudDb + uplink.rainDb;
    assertThat(uplink.attenuationDb).isCloseTo(sumDb, within(1e-12));
    assertThat(uplink.forecastDb[0]).isCloseTo(sumDb, within(1e-12));

    Bench dry = new Bench(Map.of());
    dry.step.scintillationDb = 0.2;
    assertThat(dry.next(0.2).uplink.attenuationDb)
        .isCloseTo(0.2 * Math.pow(2, 7.0 / 12), within(1e-12));
    dry.step.scintillationDb = Double.NaN;
    assertThat(dry.next(0.2).uplink.attenuationDb).isFinite();
  }

  @Test
  void theSpreadGrowsWithTheSpan() {
    double last = 0;
    for (double uplinkGhz : new double[] {22, 30, 40, 50, 80}) {
      Uplink uplink = new Bench(Map.of("uplink_frequency_ghz", uplinkGhz)).next(3).uplink;
      assertThat(uplink.ratioSigma / uplink.ratio).isGreaterThan(last);
      last = uplink.ratioSigma / uplink.ratio;
    }
  }

  @Test
  void aDeeperFadeNeverScalesToLess() {
    RainLaw law = RainLaw.p618(20, 90);
    for (double db = 1; db < 150; db++) {
      assertThat((db + 1) * law.ratio(db + 1)).isGreaterThan(0.999 * db * law.ratio(db));
    }
  }

  @Test
  void takesTheRatioFromTheDropsAndGlidesBackWithoutThem() {
    Bench bench = new Bench(Map.of("elevation_deg", 90, "causes", ALL_RAIN));
    double lawRatio = bench.next(2).uplink.ratio;
    // Drops of half a millimetre are spheres.
    bench.step.disdrometer =
        new DropSpectrum(1, 60, new double[] {0.5}, new double[] {0.1}, new double[] {3e5}, 9);
    Uplink uplink = bench.next(2, Quality.RESTARTED).uplink;
    double mie = Mie.extinctionMm2(39.402, 0.5, 283.15) / Mie.extinctionMm2(19.701, 0.5, 283.15);
    assertThat(uplink.method).isEqualTo("disdrometer");
    assertThat(uplink.ratio).isCloseTo(mie, within(0.02)).isGreaterThan(lawRatio + 1);
    assertThat(bench.next(60, Quality.RESTARTED).uplink.ratio)
        .as("drizzle does not speak for a storm")
        .isLessThan(lawRatio);
    bench.next(2, Quality.RESTARTED);
    bench.step.disdrometer = null;
    for (int second = 0; second < 900; second++) {
      double before = uplink.ratio;
      assertThat(bench.next(2).uplink.ratio).isCloseTo(before, within(0.06));
    }
    assertThat(uplink.method).isEqualTo("p618");
    assertThat(uplink.ratio).isEqualTo(lawRatio);
  }

  @Test
  void theLiveGaugeRatioIsThatOfTheWholeRecord() {
    Random random = new Random(6);
    double[] rainMmH = new double[60];
    Arrays.setAll(rainMmH, unused -> Math.exp(1.5 + random.nextGaussian()));
    for (String method : new String[] {"sst", "e-sst"}) {
      Bench bench =
          new Bench(
              Map.of("sample_period_s", 60, "causes", ALL_RAIN, "scaling", Map.of("rain", method)));
      assertThat(bench.next(1).has(Quality.FALLBACK)).isTrue();
      SyntheticStorm storm =
          SyntheticStorm.of(bench.step.station, bench.step.link)
              .enhanced(method.equals("sst") ? 1e9 : 10);
      double[] downDb = storm.attenuationDb(rainMmH, 60, 60);
      double[] upDb = storm.at(39.402, 90).attenuationDb(rainMmH, 60, 60);
      for (int minute = 0; minute < rainMmH.length; minute++) {
        bench.step.gauge = new RainRate(bench.step.timeMs + 60_000, 60, rainMmH[minute]);
        Uplink uplink = bench.next(downDb[minute]).uplink;
        assertThat(uplink.method).isEqualTo(method);
        assertThat(uplink.rainDb).isCloseTo(upDb[minute], within(1e-9));
      }
    }
  }
}
