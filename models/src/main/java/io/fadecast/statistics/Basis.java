package io.fadecast.statistics;

import io.fadecast.input.Settings;
import io.fadecast.signal.ScintillationFilter;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.station.StatisticsSettings;
import java.lang.reflect.RecordComponent;
import java.util.List;

/**
 * The settings that give counts their meaning. Only summaries with one basis can be merged.
 *
 * @param stepMs the time that one count stands for
 * @param uplinkFrequencyGhz 0 with no uplink
 * @param filterOrder 0 when the receiver is too slow to be filtered
 * @param cutoffHz the filter's cut-off, or half the sampling rate with no filter
 * @param givenLinks the links that this one is compared with; its own place is empty
 */
public record Basis(
    long stepMs,
    String measures,
    double uplinkFrequencyGhz,
    String durationSeries,
    List<Double> thresholdsDb,
    List<Double> durationsS,
    List<Double> interfadeDurationsS,
    int filterOrder,
    double cutoffHz,
    double slopeIntervalS,
    double maxWindMPerS,
    List<String> givenLinks) {

  /** Every link is compared with its station's first few, so the work grows with links alone. */
  static final int MOST_GIVEN_LINKS = 4;

  static Basis of(Station station, Link link) {
    StatisticsSettings settings = link.statistics();
    boolean filtered = ScintillationFilter.applies(link);
    long halfSteps = Math.max(1, Math.round(settings.slopeIntervalS() / 2 / link.stepS()));
    return new Basis(
        link.stepMs(),
        link.measures().toString(),
        link.uplinkFrequencyGhz() == null ? 0 : link.uplinkFrequencyGhz(),
        settings.durationSeries().toString(),
        settings.thresholdsDb(),
        settings.durationsS(),
        settings.full() ? settings.interfadeDurationsS() : List.of(),
        filtered ? link.filter().order() : 0,
        filtered ? link.filter().cutoffHz() : 0.5 / link.stepS(),
        2 * halfSteps * link.stepMs() / 1000.0,
        settings.maxWindMPerS(),
        station.links().stream()
            .limit(MOST_GIVEN_LINKS)
            .map(other -> other.id().equals(link.id()) ? "" : other.id())
            .toList());
  }

  /** The basis of a series that has CCDFs only. */
  static Basis plain(long stepMs, String measures) {
    return new Basis(
        stepMs, measures, 0, "", List.of(), List.of(), List.of(), 0, 0, 0, 0, List.of());
  }

  /** The first setting that differs, with both values. */
  String difference(Basis other) {
    for (RecordComponent part : Basis.class.getRecordComponents()) {
      try {
        Object mine = part.getAccessor().invoke(this);
        Object theirs = part.getAccessor().invoke(other);
        if (!mine.equals(theirs)) {
          return Settings.keyOf(part) + ": " + mine + " and " + theirs;
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot read " + part, e);
      }
    }
    return "settings";
  }

  double seconds(long steps) {
    return steps * stepMs / 1000.0;
  }

  boolean sameSeries(Basis other) {
    return stepMs == other.stepMs && measures.equals(other.measures);
  }

  boolean sameFilter(Basis other) {
    return filterOrder == other.filterOrder && cutoffHz == other.cutoffHz;
  }

  /** Whether fades are timed on the same series. */
  boolean sameRuns(Basis other) {
    return durationSeries.equals(other.durationSeries)
        && (durationSeries.equals(StatisticsSettings.Series.MEASURED.toString())
            || sameFilter(other));
  }
}
