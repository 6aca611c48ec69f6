package io.fadecast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import io.fadecast.itu.CloudCoefficient;
import io.fadecast.itu.Gas12;
import io.fadecast.synthesis.library.EventLibrary;
import io.fadecast.synthesis.library.SkyDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of days from a SIMULATED library: seven years of one made-up climate. */
class DaySelectionTest {
  private static final Site HOME = Sites.london(Sites.link("ka", 20, 90, 1));
  private static final List<SkyDay> LIBRARY = SimulatedDays.of(HOME.climate, 2557, 1);

  @ParameterizedTest
  @CsvSource({
    "cold and cloudy, -1.5, 0.8, 55, 14, 2.0",
    "dry and clear, -2.1, 1.0, 25, 17, 3.0",
    "warm and moist, -1.4, 0.75, 40, 30, 3.2"
  })
  void tenYearsMeetAnotherClimate(
      String name, double mu, double sigma, double percent, double scaleMm, double shape) {
    Map<String, Object> climate =
        Sites.with(
            Sites.LONDON,
            Map.of(
                "cloud_log_mean", mu,
                "cloud_log_sigma", sigma,
                "cloud_probability_percent", percent,
                "vapour_scale_mm", scaleMm,
                "vapour_shape", shape));
    Site site = Sites.site(name, 50, climate, Sites.link("ka", 20, 90, 600));
    double dbPerMm = CloudCoefficient.EDITION_9.dbPerMm(20);
    double liquid = error(site, Effect.CLOUD, p -> dbPerMm * site.climate.liquidMm().exceeded(p));
    double vapour =
        error(
            site,
            Effect.VAPOUR,
            p -> Gas12.vapourZenithDb(20, site.climate.vapourMm().exceeded(p), 0.031));
    System.out.printf("%s: liquid %.1f %%, vapour %.1f %%%n", name, liquid, vapour);
    // The worst that the thesis reports, on measured days.
    assertThat(liquid).isLessThan(11);
    assertThat(vapour).isLessThan(8);
  }

  @Test
  void daysComeInSeasonalOrderWhichTheSouthReverses() {
    List<SkyDay> north = new DaySelection(LIBRARY, HOME.climate, 50, 1).nextYear(365);
    List<SkyDay> south = new DaySelection(LIBRARY, HOME.climate, -30, 1).nextYear(365);
    assertThat(north).hasSize(365).doesNotHaveDuplicates();
    assertThat(north).extracting(day -> day.date().getMonthValue()).isSorted();
    assertThat(south).extracting(day -> (day.date().getMonthValue() + 5) % 12).isSorted();
    assertThat(meanPeakMm(north, 180)).isGreaterThan(1.3 * meanPeakMm(north, 0));
    assertThat(meanPeakMm(south, 0)).isGreaterThan(1.3 * meanPeakMm(south, 180));
  }

  @Test
  void midnightHasNoJumpNotEvenAtNewYear() {
    List<SkyDay> flat = new ArrayList<>();
    for (int day = 0; day < 30; day++) {
      float[] vapourMm = new float[SkyDay.MINUTES];
      Arrays.fill(vapourMm, 5 + 17 * day % 40);
      flat.add(new SkyDay("flat", LIBRARY.get(12 * day).date(), 45, new float[1440], vapourMm));
    }
    double[] vapourDb = run(Sites.london(Sites.link("ka", 20, 90, 60)), flat, Effect.VAPOUR, 2);
    double steepest = 0;
    for (int i = 1; i < vapourDb.length; i++) {
      steepest = Math.max(steepest, Math.abs(vapourDb[i] - vapourDb[i - 1]));
    }
    // A half cosine over 180 minutes moves by at most 0.9 % of its height in one.
    assertThat(steepest)
        .isPositive()
        .isLessThan(0.01 * Arrays.stream(vapourDb).max().orElseThrow());
  }

  /** The thesis's measure (eq. 5.12): the mean relative error at its percentages, in percent. */
  private static double error(Site site, Effect effect, DoubleUnaryOperator targetDb) {
    DoubleUnaryOperator exceeded = Sites.exceeded(run(site, LIBRARY, effect, 10));
    return Arrays.stream(DayColumn.PERCENTS)
        .filter(p -> targetDb.applyAsDouble(p) > 0)
        .map(p -> 100 * Math.abs(exceeded.applyAsDouble(p) / targetDb.applyAsDouble(p) - 1))
        .average()
        .orElseThrow();
  }

  private static double[] run(Site site, List<SkyDay> days, Effect effect, int years) {
    EventLibrary library = new EventLibrary(List.of(), days);
    SyntheticNetwork network =
        EventSynthesis.of(List.of(site), library, Sites.only(1, effect)).network();
    return Sites.series(network, "ka", years * Sites.YEAR_MS);
  }

  private static double meanPeakMm(List<SkyDay> year, int from) {
    return year.subList(from, from + 50).stream().mapToDouble(SkyDay::peakVapourMm).sum() / 50;
  }
}
