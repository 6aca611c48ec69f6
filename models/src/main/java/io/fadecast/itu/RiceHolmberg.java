package io.fadecast.itu;

import static java.lang.Math.exp;

/**
 * Rain rates from yearly rainfall (Rice and Holmberg 1973, as Dissanayake et al. 2002, eq. 24).
 *
 * @param thunderstormRatio β, the fraction of the rainfall that thunderstorms bring
 */
public record RiceHolmberg(double annualRainfallMm, double thunderstormRatio) implements RainRates {
  private static final String NAME = "rice-holmberg";

  public RiceHolmberg {
    new Range("annual rainfall", 0, 15_000, "mm").require(NAME, annualRainfallMm);
    new Range("thunderstorm ratio", 0, 1, "").require(NAME, thunderstormRatio);
  }

  /** With β from thunderstorm days a year and the wettest month in 30 years; β is held to 1. */
  public static RiceHolmberg of(
      double annualRainfallMm, double thunderstormDays, double wettestMonthMm) {
    double base =
        0.03
            + 0.97
                * exp(
                    -5
                        * exp(
                            -0.004
                                * new Range("wettest month", 0, 10_000, "mm")
                                    .require(NAME, wettestMonthMm)));
    double days = new Range("thunderstorm days", 0, 366, "").require(NAME, thunderstormDays);
    return new RiceHolmberg(
        annualRainfallMm,
        Math.min(1, base * (0.25 + 2 * exp(-0.35 * (1 + 0.125 * annualRainfallMm) / days))));
  }

  @Override
  public double percentAbove(double rateMmH) {
    double r = Range.RAIN_RATE.require(NAME, rateMmH);
    double beta = thunderstormRatio;
    return Math.min(
        100,
        annualRainfallMm
            / 87.66
            * (0.03 * beta * exp(-0.03 * r)
                + 0.2 * (1 - beta) * (exp(-0.258 * r) + 1.86 * exp(-1.63 * r))));
  }

  @Override
  public String edition() {
    return NAME;
  }
}
