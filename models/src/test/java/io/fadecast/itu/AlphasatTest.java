package io.fadecast.itu;

import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.input.Settings;
import io.fadecast.probability.LogNormal;
import io.fadecast.station.Station;
import io.fadecast.testkit.Outside;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Scores against two years at Louvain-la-Neuve (Razavian, Oestges and Vanhoenacker-Janvier). The
 * tilts of 90 and 45 degrees are the satellite's, and are assumed for the site.
 */
class AlphasatTest {
  private static final double KA_GHZ = 19.701;
  private static final double Q_GHZ = 39.402;

  /** Above this the 39 GHz receiver limits the distribution. */
  private static final double RANGE_DB = 33;

  private static final double[] PERCENTS = {
    0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5
  };
  private DigitalMaps ituMaps;

  /** London's, as a stand-in for what the site's data do not give. */
  private RainRates londonRates;

  @BeforeEach
  void readReferenceData() {
    ituMaps = Examples.maps();
    londonRates =
        RainExamplesTest.rates(
            Examples.of("p837-7_rain_rate").where(r -> r.get("lat") == 51.5).first());
  }

  private LinkModels models(double frequencyGhz) {
    Station station =
        Settings.of(
            Station.class,
            Map.of(
                "id",
                "louvain",
                "latitude_deg",
                50.67,
                "longitude_deg",
                4.61,
                "altitude_m",
                160,
                "links",
                List.of(
                    Map.of(
                        "id",
                        "beacon",
                        "frequency_ghz",
                        frequencyGhz,
                        "elevation_deg",
                        30,
                        "polarization",
                        frequencyGhz == KA_GHZ ? "90" : "45"))));
    return new LinkModels(new SiteClimate(station, ituMaps), station.links().get(0));
  }

  /**
   * Interpolated in the logarithm of the percentage; NaN beyond the data or the receiver's range.
   */
  private static DoubleUnaryOperator measured(double frequencyGhz) {
    List<double[]> rows =
        Examples.lines(Outside.shared("measurements/alphasat-ccdf/" + frequencyGhz + "GHz.csv"))
            .stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .filter(row -> row[0] < RANGE_DB && row[1] > 0)
            .toList();
    return percent -> {
      for (int i = 1; i < rows.size(); i++) {
        double[] shallow = rows.get(i - 1);
        double[] deep = rows.get(i);
        if (shallow[1] >= percent && deep[1] < percent) {
          return shallow[0]
              + (deep[0] - shallow[0]) * log(percent / shallow[1]) / log(deep[1] / shallow[1]);
        }
      }
      return Double.NaN;
    };
  }

  private static double rms(String name, double frequencyGhz, DoubleUnaryOperator predicted) {
    DoubleUnaryOperator measured = measured(frequencyGhz);
    TestVariable.Score score =
        TestVariable.Score.of(
            Arrays.stream(PERCENTS)
                .filter(p -> measured.applyAsDouble(p) > 0)
                .map(
                    p ->
                        TestVariable.attenuation(
                            predicted.applyAsDouble(p), measured.applyAsDouble(p)))
                .toArray());
    System.out.printf(
        Locale.ROOT,
        "%s at %s GHz: %d points, mean %.3f, sd %.3f, rms %.3f%n",
        name,
        frequencyGhz,
        score.count(),
        score.mean(),
        score.standardDeviation(),
        score.rms());
    return score.rms();
  }

  @Test
  void predictionsScoreAsTheManualSays() {
    List<Double> scores = new ArrayList<>();
    for (double f : new double[] {KA_GHZ, Q_GHZ}) {
      LinkModels models = models(f);
      scores.add(rms("P.618 rain", f, models.rain(P618.EDITION_14)::exceededDb));
      scores.add(
          rms("P.618-14 rain and cloud", f, models.rainAndCloud(P618.EDITION_14)::exceededDb));
      scores.add(
          rms("P.618-13 rain and cloud", f, models.rainAndCloud(P618.EDITION_13)::exceededDb));
      scores.add(rms("Dissanayake rain", f, models.dissanayakeRain()::exceededDb));
      scores.add(
          rms(
              "Rain cell",
              f,
              Variants.rainCell(models.path(), londonRates, models.climate().rainHeightKm())
                  ::exceededDb));
    }
    assertPinned(scores, 0.170, 0.069, 0.107, 0.113, 0.276, 0.080, 0.238, 0.307, 0.076, 0.233);
  }

  @Test
  void scalingLawsScoreAsTheManualSays() {
    DoubleUnaryOperator ka = measured(KA_GHZ);
    DoubleFunction<LogNormal> law =
        f -> models(f).rain(P618.EDITION_14).logNormal(londonRates.percentAbove(0));
    ConditionalScaling conditional =
        new ConditionalScaling(KA_GHZ, law.apply(KA_GHZ), Q_GHZ, law.apply(Q_GHZ));
    assertPinned(
        List.of(
            rms(
                "P.618 long-term scaling",
                Q_GHZ,
                ka.andThen(new FrequencyScaling(KA_GHZ, Q_GHZ)::scaledDb)),
            rms(
                "P.618 conditional median",
                Q_GHZ,
                ka.andThen(db -> conditional.given(db).exceeded(50))),
            rms("Huang", Q_GHZ, ka.andThen(db -> Variants.huangScaling(KA_GHZ, Q_GHZ, db).db()))),
        0.122,
        0.158,
        0.112);
  }

  /** Regression pins, which keep the manual's table true. */
  private static void assertPinned(List<Double> scores, double... pins) {
    assertThat(scores.stream().mapToDouble(score -> score).toArray())
        .containsExactly(pins, within(0.001));
  }
}
