package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A link's statistics and events. Lists are kept sorted and without repeats. */
public record StatisticsSettings(
    @Key(
            doc = "The depths at which fades are counted.",
            orElse = "[1, 2, 3, 5, 10, 15, 20, 25]",
            min = 0,
            max = 100)
        List<Double> thresholdsDb,
    @Key(
            doc = "Fades longer than each of these are counted.",
            orElse = "[1, 6, 10, 18, 30, 60, 180, 300, 600, 1800, 3600]",
            min = 0,
            max = 1e9)
        List<Double> durationsS,
    @Key(
            doc = "Intervals between fades longer than each of these are counted.",
            orElse =
                "[1, 6, 10, 18, 30, 60, 180, 300, 600, 1800, 3600, 21600, 86400, 259200, 604800, 2592000]",
            min = 0,
            max = 1e9)
        List<Double> interfadeDurationsS,
    @Key(doc = "The series on which fades and interfades are timed.", orElse = "measured")
        Series durationSeries,
    @Key(
            doc = "The rolling windows, in whole minutes.",
            orElse = "[3600, 86400, 2592000]",
            min = 60,
            max = 316_224_000)
        List<Integer> windowsS,
    @Key(
            doc =
                "How often the job sends the shortest window's CCDF and fades, and the CCDF since the start; a minute or 20 steps when absent, 0 for never.",
            min = 0,
            max = 86_400)
        @Nullable Integer liveEveryS,
    @Key(
            doc =
                "How often the job sends all statistics of the windows, the month and the record.",
            orElse = "3600",
            min = 60,
            max = 2_592_000)
        int reportEveryS,
    @Key(
            doc = "Whether to keep more than the attenuation's CCDF and fade duration.",
            orElse = "true")
        boolean full,
    @Key(
            doc = "The least valid time of a month that can be the worst.",
            orElse = "7",
            min = 0,
            max = 28)
        double worstMonthMinDays,
    @Key(
            doc = "The interval of a fade slope, rounded to an even number of steps.",
            orElse = "2",
            min = 2,
            max = 200)
        double slopeIntervalS,
    @Key(
            doc = "Scintillation is not counted in wind above this, which shakes the antenna.",
            orElse = "10",
            min = 0,
            max = 200)
        double maxWindMPerS,
    @Key(
            doc = "A rain event begins when the filtered attenuation, less gas, stays above this.",
            orElse = "1",
            min = 0.05,
            max = 100)
        double eventStartDb,
    @Key(
            doc = "How long it must be above; at least two steps of up to a minute.",
            orElse = "15",
            min = 0,
            max = 3600)
        double eventConfirmS,
    @Key(
            doc = "A rain event ends at or below this; half of event_start_db when absent.",
            min = 0,
            max = 100)
        @Nullable Double eventEndDb,
    @Key(
            doc = "How long a lull or a gap must last to end a rain event.",
            orElse = "300",
            min = 0,
            max = 86_400)
        double eventHoldS) {
  private static final int LONGEST_LIST = 64;

  /** The attenuation as measured, or with scintillation filtered out. */
  public enum Series {
    MEASURED,
    FILTERED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public StatisticsSettings {
    thresholdsDb = sorted("thresholds_db", thresholdsDb);
    durationsS = sorted("durations_s", durationsS);
    interfadeDurationsS = sorted("interfade_durations_s", interfadeDurationsS);
    windowsS = sorted("windows_s", windowsS);
    for (int windowS : windowsS) {
      if (windowS % 60 != 0) {
        throw new SettingException("windows_s", "must be multiples of 60, not " + windowS);
      }
    }
    if (eventEndDb != null && eventEndDb > eventStartDb) {
      throw new SettingException(
          "event_end_db", "must be at most event_start_db, which is " + eventStartDb);
    }
  }

  private static <T extends Comparable<T>> List<T> sorted(String key, List<T> values) {
    if (values.size() > LONGEST_LIST) {
      throw new SettingException(key, "may hold " + LONGEST_LIST + " values, not " + values.size());
    }
    return List.copyOf(values.stream().distinct().sorted().toList());
  }
}
