package io.fadecast.operators;

import io.fadecast.schemas.StationChange;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * Where a task gets its stations. Each task reads the feed itself, and to its end before the first
 * sample: a second input to the graph could lose that race. A change that its consumer refuses as
 * bad input is skipped.
 */
public interface StationFeed extends Serializable, AutoCloseable {
  /** How often a task calls {@link #poll}. */
  long POLL_MS = 100;

  /** Gives every change so far, in order. */
  void open(Consumer<StationChange> changes);

  /** Gives the changes that have come in since, without waiting. */
  void poll(Consumer<StationChange> changes);

  /** Gives every change that was published before this call. */
  void catchUp(Consumer<StationChange> changes);

  @Override
  void close();
}
