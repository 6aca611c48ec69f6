package io.fadecast.pipeline;

import io.fadecast.forecast.Forecaster;
import io.fadecast.mitigation.Adviser;
import io.fadecast.scaling.UplinkScaler;
import io.fadecast.separation.Separator;
import io.fadecast.signal.ScintillationFilter;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.step.LinkStage;
import java.util.List;
import java.util.function.BiFunction;

/**
 * One of the stages that follow conditioning.
 *
 * @param name the stage's lasting name, under which its state is stored
 * @param <S> the stage's state
 */
public record StageKind<S>(
    String name, Class<S> stateType, BiFunction<Station, Link, LinkStage<S>> factory) {

  /** The order in which both the Flink job and {@link StationPipeline} run them. */
  public static final List<StageKind<?>> IN_ORDER =
      List.of(
          new StageKind<>("filter", ScintillationFilter.State.class, ScintillationFilter::new),
          new StageKind<>("separate", Separator.State.class, Separator::new),
          new StageKind<>("forecast", Forecaster.State.class, Forecaster::new),
          new StageKind<>("scale", UplinkScaler.State.class, UplinkScaler::new),
          new StageKind<>("advise", Adviser.State.class, Adviser::new));

  /** The stage of this name. */
  public static StageKind<?> named(String name) {
    return IN_ORDER.stream().filter(kind -> kind.name().equals(name)).findFirst().orElseThrow();
  }
}
