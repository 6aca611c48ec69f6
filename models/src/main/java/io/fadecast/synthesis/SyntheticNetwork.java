package io.fadecast.synthesis;

import io.fadecast.input.BadInputException;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;

/** An endless stream of samples from synthetic stations, in constant memory. */
public final class SyntheticNetwork {
  private final List<Station> stations;
  private final Sky sky;
  private final long stepMs;
  private final StationStream[] streams;
  private Components[] before;
  private Components[] after;
  private long beforeMs;
  private long dueMs;

  /** The sky must step by {@link #stepS} of the same sites. */
  SyntheticNetwork(List<Site> sites, Sky sky, Scenario scenario) {
    if (sites.isEmpty()) {
      throw new BadInputException("there is no station to synthesize");
    }
    stations = sites.stream().map(Site::station).toList();
    this.sky = sky;
    stepMs = stepS(sites) * 1000L;
    streams = new StationStream[sites.size()];
    int paths = 0;
    for (int i = 0; i < streams.length; i++) {
      streams[i] = new StationStream(sites.get(i), paths, scenario);
      paths += sites.get(i).paths().size();
    }
    before = Components.array(paths);
    after = Components.array(paths);
    sky.next(before, 0);
    sky.next(after, 0);
    beforeMs = scenario.startMs();
    dueMs = beforeMs;
  }

  /** By ITU-R P.1853-2, with the sites correlated by their distances. */
  public static SyntheticNetwork p1853(List<Site> sites, Scenario scenario) {
    return new SyntheticNetwork(
        sites, GaussianSky.edition2(sites, scenario, stepS(sites)), scenario);
  }

  /** The same with the rain model of P.1853-1, for comparison. */
  public static SyntheticNetwork p1853Edition1(List<Site> sites, Scenario scenario) {
    return new SyntheticNetwork(
        sites, GaussianSky.edition1(sites, scenario, stepS(sites)), scenario);
  }

  public List<Station> stations() {
    return stations;
  }

  /** The time of the next output, in milliseconds since the epoch. */
  public long nextMs() {
    return dueMs;
  }

  /** Sends everything not yet sent that is stamped before a time. */
  public void runUntil(long endMs, SampleSink sink) {
    while (dueMs < endMs) {
      while (dueMs >= beforeMs + stepMs) {
        Components[] spare = before;
        before = after;
        after = spare;
        sky.next(after, 0);
        beforeMs += stepMs;
      }
      double share = (double) (dueMs - beforeMs) / stepMs;
      long nextMs = Long.MAX_VALUE;
      for (StationStream stream : streams) {
        nextMs = Math.min(nextMs, stream.emit(dueMs, before, after, share, sink));
      }
      dueMs = nextMs;
    }
  }

  /** The longest whole step that lands on every sample; 1 s if some fall between seconds. */
  static int stepS(List<Site> sites) {
    int stepS = 0;
    for (Site site : sites) {
      for (Link link : site.station().links()) {
        double periodS = link.samplePeriodS();
        stepS = ArithmeticUtils.gcd(stepS, periodS % 1 == 0 ? (int) periodS : 1);
      }
    }
    return Math.max(1, stepS);
  }
}
