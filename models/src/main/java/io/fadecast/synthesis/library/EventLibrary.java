package io.fadecast.synthesis.library;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Rain events and radiometer days; either list may be empty. */
public record EventLibrary(List<RainEvent> events, List<SkyDay> days) {
  public static final EventLibrary EMPTY = new EventLibrary(List.of(), List.of());

  public EventLibrary {
    events = List.copyOf(events);
    days = List.copyOf(days);
  }

  /**
   * Adds the entries that are new: a day of a source, or an event that overlaps none of its own.
   */
  public EventLibrary plus(EventLibrary more) {
    List<RainEvent> allEvents = new ArrayList<>(events);
    Map<String, TreeMap<Long, RainEvent>> bySource = new TreeMap<>();
    for (RainEvent event : events) {
      bySource
          .computeIfAbsent(event.source(), unused -> new TreeMap<>())
          .put(event.startMs(), event);
    }
    for (RainEvent event : more.events) {
      TreeMap<Long, RainEvent> held = bySource.get(event.source());
      Map.Entry<Long, RainEvent> earlier = held == null ? null : held.lowerEntry(endMs(event));
      if (earlier == null || endMs(earlier.getValue()) <= event.startMs()) {
        allEvents.add(event);
      }
    }
    List<SkyDay> allDays = new ArrayList<>(days);
    Set<String> heldDays = new HashSet<>();
    days.forEach(day -> heldDays.add(day.date() + day.source()));
    more.days.stream().filter(day -> heldDays.add(day.date() + day.source())).forEach(allDays::add);
    return new EventLibrary(allEvents, allDays);
  }

  private static long endMs(RainEvent event) {
    return event.startMs() + Math.round(event.durationS() * 1000);
  }
}
