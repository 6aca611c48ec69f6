package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A site's long-term climate. Means and percentages are over an average year. */
public record Climate(
    @Key(doc = "The rain rate exceeded for 0.01 % of an average year.", min = 0, max = 300)
        @Nullable Double rainRate001MmH,
    @Key(doc = "The mean rain height above sea level.", min = 0, max = 8)
        @Nullable Double rainHeightKm,
    @Key(doc = "The share of the year with rain at the site.", min = 0, max = 100)
        @Nullable Double rainProbabilityPercent,
    @Key(
            doc = "Mean rainfall from January to December, for P.837.",
            orElse = "[]",
            min = 0,
            max = 5000)
        List<Double> monthlyRainfallMm,
    @Key(
            doc = "Mean temperatures from January to December, for P.837.",
            orElse = "[]",
            min = -80,
            max = 50)
        List<Double> monthlyTemperatureC,
    @Key(doc = "Mean yearly rainfall, for Rice-Holmberg.", min = 0, max = 15_000)
        @Nullable Double annualRainfallMm,
    @Key(
            doc = "The fraction of rainfall that thunderstorms bring, for Rice-Holmberg.",
            min = 0,
            max = 1)
        @Nullable Double thunderstormRatio,
    @Key(
            doc = "Thunderstorm days a year; with wettest_month_mm it gives thunderstorm_ratio.",
            min = 0,
            max = 366)
        @Nullable Double thunderstormDays,
    @Key(doc = "The highest monthly rainfall in 30 years.", min = 0, max = 10_000)
        @Nullable Double wettestMonthMm,
    @Key(doc = "The climatic ratio of P.678, for the spread between years.", min = 0, max = 10)
        @Nullable Double climaticRatio,
    @Key(doc = "The mean surface temperature.", min = -80, max = 50) @Nullable Double temperatureC,
    @Key(
            doc = "The mean total pressure at the site, not reduced to sea level.",
            min = 250,
            max = 1100)
        @Nullable Double pressureHpa,
    @Key(doc = "The mean surface water-vapour density.", min = 0, max = 40)
        @Nullable Double vapourDensityGM3,
    @Key(doc = "The scale of the Weibull law of integrated vapour (P.2145).", min = 0.01, max = 80)
        @Nullable Double vapourScaleMm,
    @Key(doc = "The shape of the Weibull law of integrated vapour (P.2145).", min = 0.5, max = 50)
        @Nullable Double vapourShape,
    @Key(doc = "The median wet refractivity N_wet, for scintillation.", min = 0, max = 250)
        @Nullable Double wetRefractivity,
    @Key(doc = "The mean of ln(cloud liquid in mm) under cloud (P.840).", min = -20, max = 3)
        @Nullable Double cloudLogMean,
    @Key(
            doc = "The standard deviation of ln(cloud liquid in mm) under cloud.",
            min = 0.001,
            max = 10)
        @Nullable Double cloudLogSigma,
    @Key(doc = "The share of the year with cloud liquid.", min = 0, max = 100)
        @Nullable Double cloudProbabilityPercent,
    @Key(
            doc = "The edition of P.840 that the three cloud values follow.",
            orElse = "9",
            min = 8,
            max = 9)
        int cloudEdition,
    @Key(doc = "Cloud amounts by type, for Dissanayake's model.") @Nullable CloudCover cloudCover) {

  public Climate {
    monthlyRainfallMm = months("monthly_rainfall_mm", monthlyRainfallMm);
    monthlyTemperatureC = months("monthly_temperature_c", monthlyTemperatureC);
    together("vapour_scale_mm", vapourScaleMm, "vapour_shape", vapourShape);
    together("thunderstorm_days", thunderstormDays, "wettest_month_mm", wettestMonthMm);
    together("cloud_log_mean", cloudLogMean, "cloud_log_sigma", cloudLogSigma);
    together("cloud_log_mean", cloudLogMean, "cloud_probability_percent", cloudProbabilityPercent);
    if (thunderstormRatio != null && thunderstormDays != null) {
      throw new SettingException(
          "thunderstorm_days", "is another way to give thunderstorm_ratio; keep one");
    }
  }

  private static List<Double> months(String key, List<Double> values) {
    if (!values.isEmpty() && values.size() != 12) {
      throw new SettingException(key, "must hold 12 values, got " + values.size());
    }
    return List.copyOf(values);
  }

  private static void together(
      String key, @Nullable Double value, String otherKey, @Nullable Double other) {
    if ((value == null) != (other == null)) {
      throw new SettingException(
          value == null ? otherKey : key,
          "needs " + (value == null ? key : otherKey) + " beside it");
    }
  }
}
