package io.fadecast.separation;

import io.fadecast.input.Settings;
import io.fadecast.scaling.UplinkScaler;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.step.Peer;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Separation and scaling alone, on the Milan link of Luini, Panzeri and Riva. There is no filter,
 * and the forecast is persistence with a fixed margin.
 */
public final class Bench {
  public final Step step;
  public double marginDb = 0.5;
  public Separator.State separated;
  public UplinkScaler.State scaled;

  private final Separator separator;
  private final UplinkScaler scaler;

  /** The keys replace those of the Milan link. */
  public Bench(Map<String, ?> keys, Link... siblings) {
    List<Link> links = new ArrayList<>(List.of(siblings));
    links.add(0, link(keys));
    Station station =
        Settings.of(
            Station.class,
            Map.of(
                "id",
                "milan",
                "latitude_deg",
                45.48,
                "longitude_deg",
                9.23,
                "altitude_m",
                137,
                "links",
                links));
    step = new Step(station, 0);
    step.timeMs = 1_500_000_000_000L;
    step.peers = links.stream().map(unused -> new Peer()).toArray(Peer[]::new);
    step.prediction.forecastDb = new double[1];
    step.prediction.boundDb = new double[1];
    separator = new Separator(station, step.link);
    scaler = new UplinkScaler(station, step.link);
    separated = separator.newState();
    scaled = scaler.newState();
  }

  /** The Milan link with some keys replaced. */
  public static Link link(Map<String, ?> keys) {
    Map<String, Object> all =
        new HashMap<>(
            Map.of(
                "id",
                "ka",
                "measures",
                "excess_attenuation",
                "frequency_ghz",
                19.701,
                "elevation_deg",
                35.6,
                "polarization",
                "vertical",
                "uplink_frequency_ghz",
                39.402));
    all.putAll(keys);
    return Settings.of(Link.class, all);
  }

  /** One step later, with the readings that the step holds and any flags given. */
  public Step next(double attenuationDb, Quality... flags) {
    step.timeMs += step.link.stepMs();
    step.quality = 0;
    List.of(flags).forEach(step::flag);
    step.attenuationDb = attenuationDb;
    step.filteredDb = attenuationDb;
    Arrays.fill(step.prediction.forecastDb, attenuationDb);
    Arrays.fill(step.prediction.boundDb, attenuationDb + marginDb);
    separator.step(separated, step);
    scaler.step(scaled, step);
    return step;
  }
}
