package io.fadecast.signal;

import io.fadecast.sensor.Reading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The recent readings of one instrument, kept in time order in a bounded list. */
final class ReadingHistory {
  private ReadingHistory() {}

  /**
   * Adds a reading unless its time is taken. A full list drops the end that is further from the new
   * reading, so wild stamps leave before good ones.
   */
  static <T extends Reading> boolean add(List<T> history, T reading, int capacity) {
    int place = history.size();
    while (place > 0 && history.get(place - 1).timeMs() > reading.timeMs()) {
      place--;
    }
    if (place > 0 && history.get(place - 1).timeMs() == reading.timeMs()) {
      return false;
    }
    history.add(place, reading);
    while (history.size() > capacity) {
      int last = history.size() - 1;
      long behindMs = reading.timeMs() - history.get(0).timeMs();
      history.remove(behindMs >= history.get(last).timeMs() - reading.timeMs() ? 0 : last);
    }
    return true;
  }

  /** The latest reading at or before the time, if it is fresh. */
  static <T extends Reading> @Nullable T at(List<T> history, long timeMs, double maxAgeS) {
    for (int i = history.size() - 1; i >= 0; i--) {
      T reading = history.get(i);
      if (reading.timeMs() <= timeMs) {
        return timeMs - reading.timeMs() <= maxAgeS * 1000 ? reading : null;
      }
    }
    return null;
  }
}
