package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forecast and its bound. */
public record ForecastSettings(
    @Key(doc = "The forecast model.", orElse = "adaptive") ForecastModel model,
    @Key(
            doc = "How far ahead to forecast; rounded up to whole steps.",
            orElse = "10",
            min = 0.001,
            max = 3600)
        double horizonS,
    @Key(
            doc = "Up to seven more horizons, each with its own bound.",
            orElse = "[]",
            min = 0.001,
            max = 3600)
        List<Double> extraHorizonsS,
    @Key(
            doc = "The share of the time that the bound must hold.",
            orElse = "99",
            min = 50,
            max = 99.999)
        double availabilityPercent,
    @Key(
            doc = "The attenuation from which a forecast counts as issued in rain.",
            orElse = "1.5",
            min = 0.01,
            max = 100)
        double rainThresholdDb,
    @Key(doc = "For model: fitted, the file that fadecast fit wrote.", file = true)
        @Nullable FittedParameters parameters) {

  private static final int MOST_EXTRA_HORIZONS = 7;

  public ForecastSettings {
    extraHorizonsS = List.copyOf(extraHorizonsS);
    if (extraHorizonsS.size() > MOST_EXTRA_HORIZONS) {
      throw new SettingException(
          "extra_horizons_s", "may list seven horizons at most, got " + extraHorizonsS.size());
    }
    if (model == ForecastModel.FITTED && parameters == null) {
      throw new SettingException(
          "model", "is fitted, so parameters must name the file that fadecast fit wrote");
    }
    if (model != ForecastModel.FITTED && parameters != null) {
      throw new SettingException("parameters", "applies only with model: fitted");
    }
  }

  /** Fails if the parameters were fitted at another step than the link's. */
  void requireStep(double stepS) {
    if (parameters != null && Math.abs(parameters.stepS() - stepS) > 1e-6 * stepS) {
      throw new SettingException(
              "parameters",
              "were fitted at a step of %s s, and this link's step is %s s"
                  .formatted(parameters.stepS(), stepS))
          .under("forecast");
    }
  }
}
