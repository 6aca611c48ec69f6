package io.fadecast.synthesis;

/** The gas, cloud and rain over a list of paths, as an endless stream of even steps. */
interface Sky {
  /** Moves one step on and writes each path's components, starting at {@code into[first]}. */
  void next(Components[] into, int first);

  int pathCount();
}
