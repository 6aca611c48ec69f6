package io.fadecast.separation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.itu.Air;
import io.fadecast.itu.Gas12;
import io.fadecast.itu.StandardAtmosphere;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.step.Causes;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SeparatorTest {
  private static final double SINE = Math.sin(Math.toRadians(35.6));
  private static final Weather MILD = new Weather(0, 18, 1002, 70, Double.NaN);

  @Test
  void takesGasFromTheWeatherAndSplitsTheRestAtMilansThreshold() {
    Bench bench = new Bench(Map.of("measures", "total_attenuation"));
    bench.step.weather = MILD;
    Air air = Air.ofWeather(1002, 18, 70);
    double gasDb = Gas12.slant(19.701, 35.6, air).totalDb();
    Step step = bench.next(gasDb + 3);
    assertThat(step.causes.method).isEqualTo("s-tafs");
    assertThat(step.causes.gasDb).isCloseTo(gasDb, within(1e-12));
    assertThat(step.causes.cloudDb).isCloseTo(0.26, within(1e-12));
    assertThat(step.causes.rainDb).isCloseTo(2.74, within(1e-12));
    assertThat(step.uplink.gasDb)
        .isCloseTo(Gas12.slant(39.402, 35.6, air).totalDb(), within(1e-12));
    assertThat(step.quality).isZero();
    assertThat(bench.next(gasDb + 0.2).causes.rainDb).isZero();
  }

  @Test
  void anExcessLinkHasItsGasBesideIt() {
    Step step = new Bench(Map.of("causes", Map.of("rain_threshold_db", 0.4))).next(2);
    assertThat(step.causes.gasDb)
        .isCloseTo(
            Gas12.slant(19.701, 35.6, StandardAtmosphere.at(0.137)).totalDb(), within(1e-12));
    assertThat(step.causes.cloudDb).isEqualTo(0.4);
    assertThat(step.causes.rainDb).isEqualTo(1.6);
    assertThat(Quality.names(step.quality)).containsExactly("standard_atmosphere");
  }

  @Test
  void aTerrestrialLinkHasNoCauses() {
    Step step = new Bench(Map.of("elevation_deg", 0)).next(5);
    assertThat(step.causes.method).isEmpty();
    assertThat(step.causes.gasDb).isNaN();
    assertThat(step.quality).isZero();
  }

  @Test
  void aTotalLinksCausesSumToItWhateverComesAndGoes() {
    Random random = new Random(1);
    double[][] paths = {{19.701, 35.6}, {1.5, 0.5}, {60, 90}, {340, 4}};
    for (String method : List.of("auto", "tafs", "s-tafs", "neural")) {
      for (double[] path : paths) {
        Bench bench =
            new Bench(
                Map.of(
                    "measures",
                    "total_attenuation",
                    "separation",
                    method,
                    "frequency_ghz",
                    path[0],
                    "elevation_deg",
                    path[1]));
        for (int i = 0; i < 600; i++) {
          bench.step.weather =
              random.nextInt(5) == 0
                  ? null
                  : new Weather(
                      0,
                      random.nextInt(9) == 0 ? Double.NaN : -60 + 115 * random.nextDouble(),
                      random.nextInt(9) == 0 ? Double.NaN : 500 + 580 * random.nextDouble(),
                      random.nextInt(9) == 0 ? Double.NaN : 105 * random.nextDouble(),
                      0);
          bench.step.radiometer =
              i % 300 < 200 ? sky(bench, 60 * random.nextDouble(), false) : null;
          double totalDb = Math.exp(2 * random.nextGaussian()) - 0.1;
          Step step = bench.next(totalDb);
          Causes causes = step.causes;
          assertThat(causes.gasDb + causes.cloudDb + causes.rainDb)
              .isCloseTo(totalDb, within(1e-10));
          assertThat(Math.min(causes.cloudDb, causes.rainDb)).isNotNegative();
          assertThat(step.uplink.boundDb[0]).isFinite().isGreaterThan(step.uplink.forecastDb[0]);
        }
      }
    }
  }

  @Test
  void tafsMeetsThePapersTables() {
    Bench bench = new Bench(Map.of("measures", "total_attenuation"));
    bench.step.weather = MILD;
    bench.step.radiometer = sky(bench, 25, false);
    Step step = bench.next(20, Quality.RESTARTED);
    assertThat(step.causes.method).isEqualTo("tafs");
    assertThat(Quality.names(step.quality)).contains("milan_coefficients");
    // Table II comes from MPM93 and ten years of soundings; ours from P.676 and P.835.
    assertThat(step.causes.vapourDb * SINE / 25).isCloseTo(0.0119, within(0.001));
    assertThat(step.causes.cloudDb).as("A_C^max of table I").isCloseTo(1.1, within(0.005));
    assertThat(step.uplink.cloudDb / step.causes.cloudDb).isCloseTo(1.32 / 0.391, within(0.06));
    double eq7 = 0.8089 * Math.exp(-0.6552 * 2) + 0.1911 * Math.exp(-0.05958 * 2);
    assertThat(bench.next(step.causes.gasDb + 2).causes.cloudDb).isCloseTo(2 * eq7, within(1e-9));
  }

  @Test
  void aSitesOwnCoefficientsAreNotCalledMilans() {
    Map<String, Double> own =
        Map.of("a", 1.0, "b_per_db", 0.5, "c_per_db", 0.0, "saturation_db", 2.0);
    Bench bench = new Bench(Map.of("causes", Map.of("cloud_share", own)));
    bench.step.radiometer = sky(bench, 25, false);
    Step step = bench.next(5, Quality.RESTARTED);
    assertThat(step.causes.cloudDb).isCloseTo(2 / Math.E, within(1e-12));
    assertThat(step.has(Quality.MILAN_COEFFICIENTS)).isFalse();
  }

  @Test
  void fallsBackAndReturnsWithoutAJump() {
    for (String loss : List.of("stale", "wet", "weather")) {
      Bench bench = new Bench(Map.of("measures", "total_attenuation"));
      double[] last = null;
      double[] first = null;
      double furthestDb = 0;
      for (int second = 0; second < 6000; second++) {
        boolean lost = second >= 1000 && second < 3000;
        bench.step.weather = lost && loss.equals("weather") ? null : new Weather(0, 30, 990, 80, 0);
        bench.step.radiometer =
            loss.equals("weather") || (lost && loss.equals("stale"))
                ? null
                : sky(bench, second < 3000 ? 15 : 20, lost);
        Step step = second == 0 ? bench.next(4, Quality.RESTARTED) : bench.next(4);
        double[] now = {step.causes.gasDb, step.causes.cloudDb, step.uplink.boundDb[0]};
        first = first == null ? now : first;
        for (int i = 0; last != null && i < now.length; i++) {
          assertThat(now[i]).as("%s at %d s", loss, second).isCloseTo(last[i], within(0.01));
        }
        last = now;
        furthestDb = Math.max(furthestDb, Math.abs(now[0] - first[0]));
        if (!loss.equals("weather") && second % 2000 == 900) {
          assertThat(step.causes.method).isEqualTo(lost ? "s-tafs" : "tafs");
          assertThat(step.has(Quality.FALLBACK)).isEqualTo(lost);
        }
      }
      assertThat(furthestDb).as("the two sources differ").isGreaterThan(0.3);
    }
  }

  @Test
  void tafsByNameHoldsTheLastDryVapourThroughRain() {
    Bench bench = new Bench(Map.of("separation", "tafs"));
    assertThat(bench.next(0).has(Quality.FALLBACK)).isTrue();
    bench.step.radiometer = sky(bench, 25, false);
    double dryDb = bench.next(0, Quality.RESTARTED).causes.vapourDb;
    for (int second = 0; second < 7200; second++) {
      bench.step.radiometer = sky(bench, 90, true);
      bench.next(6);
    }
    assertThat(bench.step.causes.method).isEqualTo("tafs");
    assertThat(bench.step.causes.vapourDb).isEqualTo(dryDb);
  }

  @Test
  void theRadiometerTurnsALevelIntoTotalAttenuation() {
    Bench bench = new Bench(Map.of("measures", "level"));
    assertThat(bench.next(0).causes.totalDb).isNaN();
    Random random = new Random(2);
    Air air = StandardAtmosphere.at(0.137);
    for (int second = 0; second < 9000; second++) {
      boolean rain = second > 7200;
      double vapourMm = 15 + 15.0 * Math.min(second, 7200) / 7200;
      double totalDb = Gas12.slant(19.701, 35.6, air, vapourMm, 0.137).totalDb() + (rain ? 5 : 0);
      double levelDb = -100 - totalDb + 0.1 * random.nextGaussian();
      // The tracked reference wanders, and the total must not.
      bench.step.referenceDb = -100.5 + 0.3 * Math.sin(Math.min(second, 7200) / 200.0);
      bench.step.radiometer = sky(bench, vapourMm, rain);
      Step step = bench.next(bench.step.referenceDb - levelDb);
      if (second > 60) {
        assertThat(step.causes.totalDb).isCloseTo(-100 - levelDb, within(0.05));
      }
    }
  }

  private static SkyBrightness sky(Bench bench, double vapourMm, boolean wet) {
    return new SkyBrightness(bench.step.timeMs, new double[0], new double[0], 90, wet, vapourMm, 0);
  }
}
