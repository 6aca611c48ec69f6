package io.fadecast.operators;

import io.fadecast.station.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Speeds up a backlog by taking each station's records in runs. Taken in turn, every record finds
 * its station's state gone from the processor's cache. Only a station whose records come faster
 * than its sensors make them is held back, and its own order never changes.
 */
final class Regrouper {
  private static final int MAX_HELD_BYTES = 24 << 20;
  private static final int OBJECT_BYTES = 128;
  private static final int OTHER_INSTRUMENTS = 4;

  /** A task that takes fewer records than this between two calls of {@link #relax} is idle. */
  private static final int BUSY_RECORDS = 1000;

  /** One station's records in waiting, and its pace. */
  static final class Lane {
    private final List<Arrival> held = new ArrayList<>();
    private int allowance = Integer.MAX_VALUE;
    private long window;
    private int count;
    private boolean racing;

    /** Allows a window what the station sends in a second, and a record to spare on each link. */
    void expect(Station station) {
      allowance =
          OTHER_INSTRUMENTS
              + station.links().stream()
                  .mapToInt(link -> 1 + (int) Math.ceil(1 / link.samplePeriodS()))
                  .sum();
    }
  }

  private final Consumer<Arrival> next;
  private final List<Lane> waiting = new ArrayList<>();
  private long window;
  private long heldBytes;
  private long recent;

  Regrouper(Consumer<Arrival> next) {
    this.next = next;
  }

  void offer(Lane lane, Arrival arrival) {
    recent++;
    if (lane.window != window) {
      lane.racing = lane.window == window - 1 && lane.count > lane.allowance;
      lane.window = window;
      lane.count = 0;
    }
    lane.racing |= ++lane.count > lane.allowance;
    if (!lane.racing) {
      next.accept(arrival);
      return;
    }
    if (lane.held.isEmpty()) {
      waiting.add(lane);
    }
    lane.held.add(arrival);
    heldBytes += OBJECT_BYTES + arrival.sizeBytes();
    if (heldBytes > MAX_HELD_BYTES) {
      flush();
    }
  }

  /** Passes everything on, unless the task is busy enough for longer runs to pay. */
  void relax() {
    if (recent < BUSY_RECORDS) {
      flush();
    }
    recent = 0;
  }

  /** Passes everything on and starts counting afresh. A window must be shorter than a second. */
  void endWindow() {
    flush();
    window++;
  }

  void flush() {
    for (Lane lane : waiting) {
      lane.held.forEach(next);
      lane.held.clear();
    }
    waiting.clear();
    heldBytes = 0;
  }
}
