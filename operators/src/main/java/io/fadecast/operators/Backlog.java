package io.fadecast.operators;

import java.io.Serializable;

/** How far the job is behind its input. */
public interface Backlog extends Serializable, AutoCloseable {
  /** Starts watching, unless it has already. */
  void start();

  /**
   * The latest wall-clock time such that all input that existed then is known to have been
   * processed; 0 while there is none. Does not wait.
   */
  long caughtUpToMs();

  @Override
  void close();
}
