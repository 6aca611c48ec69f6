package io.fadecast.statistics;

import java.util.ArrayList;
import java.util.List;

/**
 * The latest stretch of time, as up to 60 buckets on the UTC clock: minutes for an hour, hours for
 * a day, days for a month. It is exact at a bucket's end, and short of its oldest bucket between.
 */
final class RollingWindow {
  private static final int MOST_BUCKETS = 60;
  private static final int FEWEST_BUCKETS = 12;

  final int lengthS;
  private final long bucketMs;
  private final int buckets;

  /** The counts of the {@code index}th bucket since the epoch. */
  record Bucket(long index, byte[] counts) {}

  /** The buckets that hold anything, oldest first. */
  static final class State {
    int lengthS;

    /** When the window was set up, which is after the record's start if it was added later. */
    long sinceMs;

    List<Bucket> buckets = new ArrayList<>();
  }

  RollingWindow(int lengthS) {
    this.lengthS = lengthS;
    long lengthMs = lengthS * 1000L;
    long unitMs = Span.MINUTE_MS;
    for (long largerMs : new long[] {Span.HOUR_MS, Span.DAY_MS}) {
      if (lengthMs >= FEWEST_BUCKETS * largerMs) {
        unitMs = largerMs;
      }
    }
    bucketMs = unitMs * -Math.floorDiv(-lengthMs, unitMs * MOST_BUCKETS);
    buckets = (int) -Math.floorDiv(-lengthMs, bucketMs);
  }

  String name() {
    if (lengthS % 86_400 == 0 && lengthS > 86_400) {
      return lengthS / 86_400 + "d";
    }
    return lengthS % 3600 == 0 ? lengthS / 3600 + "h" : lengthS / 60 + "min";
  }

  /** Whether it is enough to add each hour when it ends, and not each minute. */
  boolean hourly() {
    return bucketMs % Span.HOUR_MS == 0;
  }

  State newState(long minuteMs) {
    State state = new State();
    state.sinceMs = hourly() ? minuteMs - Math.floorMod(minuteMs, Span.HOUR_MS) : minuteMs;
    state.lengthS = lengthS;
    return state;
  }

  /** Buckets later than the time are dropped: they came from a clock that ran ahead. */
  void add(State state, long timeMs, byte[] counts) {
    if (counts.length == 0) {
      return;
    }
    long index = Math.floorDiv(timeMs, bucketMs);
    state.sinceMs = Math.min(state.sinceMs, timeMs);
    List<Bucket> held = state.buckets;
    byte[] sum = counts;
    while (!held.isEmpty() && held.get(held.size() - 1).index() >= index) {
      Bucket last = held.remove(held.size() - 1);
      sum = last.index() == index ? Packed.sum(last.counts(), sum) : sum;
    }
    held.add(new Bucket(index, sum));
    while (held.get(0).index() <= index - buckets) {
      held.remove(0);
    }
  }

  void addMissing(State state, Gap gap, long fromMs, long toMs) {
    long atMs = Math.max(fromMs, startMs(toMs));
    while (atMs < toMs) {
      long nextMs = Math.min(toMs, (Math.floorDiv(atMs, bucketMs) + 1) * bucketMs);
      add(state, atMs, gap.counts(atMs, nextMs));
      atMs = nextMs;
    }
  }

  long startMs(long endMs) {
    return (Math.floorDiv(endMs - 1, bucketMs) - buckets + 1) * bucketMs;
  }

  /** The cells below a limit, in the window that ends at a time. */
  byte[] read(State state, long endMs, int limit) {
    long startMs = startMs(endMs);
    Counter sum = new Counter();
    for (Bucket bucket : state.buckets) {
      if (bucket.index() * bucketMs >= startMs && bucket.index() * bucketMs < endMs) {
        for (Packed.Reader in = new Packed.Reader(bucket.counts()); in.cell < limit; in.next()) {
          sum.add(in.cell, in.count);
        }
      }
    }
    return sum.pack(limit);
  }
}
