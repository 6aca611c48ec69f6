package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import io.fadecast.input.BadInputException;
import io.fadecast.probability.LogNormal;
import java.util.ArrayList;
import java.util.List;

/** Rain rates from monthly rainfall and temperature: ITU-R P.837-7 Annex 1. */
public final class MonthlyRainRates implements RainRates {
  private static final double[] DAYS = {31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

  private final List<LogNormal> months = new ArrayList<>();

  /** From twelve means of each, January first. */
  public MonthlyRainRates(List<Double> rainfallMm, List<Double> temperatureC) {
    if (rainfallMm.size() != 12 || temperatureC.size() != 12) {
      throw new BadInputException(
          "p837-7 needs 12 monthly values of rainfall and 12 of temperature");
    }
    for (int month = 0; month < 12; month++) {
      double meanMmH =
          new Range("monthly rainfall", 0, 10_000, "mm").require("p837-7", rainfallMm.get(month))
              / (24 * DAYS[month]);
      double celsius =
          new Range("monthly temperature", -90, 60, "°C")
              .require("p837-7", temperatureC.get(month));
      // It never rains for more than 70 % of a month.
      double rainingMmH = Math.max(0.5874 * exp(0.0883 * Math.max(celsius, 0)), meanMmH / 0.7);
      months.add(
          new LogNormal(
              log(rainingMmH) - 0.7938, 1.26, 100 * meanMmH / rainingMmH * DAYS[month] / 365.25));
    }
  }

  @Override
  public double percentAbove(double rateMmH) {
    Range.RAIN_RATE.require(edition(), rateMmH);
    return months.stream().mapToDouble(month -> month.percentAbove(rateMmH)).sum();
  }

  @Override
  public String edition() {
    return "p837-7";
  }
}
