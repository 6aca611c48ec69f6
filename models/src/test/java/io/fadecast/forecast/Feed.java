package io.fadecast.forecast;

import io.fadecast.input.Settings;
import io.fadecast.station.Station;
import io.fadecast.step.Prediction;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.util.List;
import java.util.Map;

/** One attenuation link's forecaster, fed a step at a time. */
final class Feed {
  final Forecaster forecaster;
  final Step step;
  Forecaster.State state;

  Feed(double periodS, Map<String, ?> forecast) {
    Map<String, ?> link =
        Map.of(
            "id",
            "a",
            "measures",
            "excess_attenuation",
            "frequency_ghz",
            20,
            "elevation_deg",
            30,
            "sample_period_s",
            periodS,
            "forecast",
            forecast);
    Station station =
        Settings.of(
            Station.class,
            Map.of("id", "s", "latitude_deg", 45, "longitude_deg", 9, "links", List.of(link)));
    forecaster = new Forecaster(station, station.links().get(0));
    state = forecaster.newState();
    step = new Step(station, 0);
  }

  Prediction next(double attenuationDb, Quality... flags) {
    step.timeMs += step.link.stepMs();
    step.attenuationDb = attenuationDb;
    step.quality = 0;
    for (Quality flag : flags) {
      step.flag(flag);
    }
    forecaster.step(state, step);
    return step.prediction;
  }
}
