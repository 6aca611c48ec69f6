package io.fadecast.synthesis;

import io.fadecast.sensor.Weather;
import io.fadecast.station.Link;
import io.fadecast.station.Station;

/** Takes a synthetic network's output, in time order. */
@FunctionalInterface
public interface SampleSink {
  /** One sample as the link's receiver reports it; the value is NaN during a dropout. */
  void sample(Station station, Link link, long timeMs, double valueDb, Components truth);

  /** Comes before the station's samples of the same time. */
  default void weather(Station station, Weather weather) {}
}
