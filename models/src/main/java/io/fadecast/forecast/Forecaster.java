package io.fadecast.forecast;

import io.fadecast.station.FittedParameters;
import io.fadecast.station.ForecastSettings;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.step.LinkStage;
import io.fadecast.step.Prediction;
import io.fadecast.step.Step;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The forecast stage: from the unfiltered attenuation, fills {@link Step#prediction} with the
 * level, its spread and its upper bound at each horizon. It takes constant time a step.
 */
public final class Forecaster implements LinkStage<Forecaster.State> {
  /** What a link's forecaster remembers. */
  public static final class State {
    SwitchingModel.State switching = new SwitchingModel.State();
    Coverage.State coverage = new Coverage.State();
  }

  private final ForecastSettings settings;
  private final String modelName;
  private final double stepS;
  private final int[] horizonSteps;
  private final SwitchingModel switching;
  private final Coverage coverage;

  public Forecaster(Station station, Link link) {
    settings = link.forecast();
    modelName = settings.model().toString();
    stepS = link.stepS();
    horizonSteps = horizonSteps(link);
    FittedParameters fitted = settings.parameters();
    switching =
        new SwitchingModel(
            fitted == null ? SwitchingModel.OLYMPUS : fitted,
            horizonSteps,
            Math.sqrt(2) * Erf.erfInv(settings.availabilityPercent() / 50 - 1));
    coverage =
        new Coverage(horizonSteps[0], settings.rainThresholdDb(), settings.availabilityPercent());
  }

  /** A link's horizons in whole steps, the main one first, without repeats. */
  public static int[] horizonSteps(Link link) {
    ForecastSettings settings = link.forecast();
    return IntStream.concat(
            IntStream.of(link.stepsIn(settings.horizonS())),
            settings.extraHorizonsS().stream().mapToInt(link::stepsIn))
        .distinct()
        .toArray();
  }

  @Override
  public State newState() {
    State state = new State();
    state.coverage = coverage.newState();
    return state;
  }

  @Override
  public String basis() {
    return modelName
        + " step "
        + stepS
        + " horizons "
        + Arrays.toString(horizonSteps)
        + " availability "
        + settings.availabilityPercent()
        + " threshold "
        + settings.rainThresholdDb();
  }

  @Override
  public void step(State state, Step step) {
    Prediction out = step.prediction;
    if (out.boundDb.length != horizonSteps.length) {
      out.forecastDb = new double[horizonSteps.length];
      out.sigmaDb = new double[horizonSteps.length];
      out.boundDb = new double[horizonSteps.length];
    }
    out.model = modelName;
    out.horizonSteps = horizonSteps;
    switching.step(state.switching, step);
    coverage.step(state.coverage, step);
  }
}
