package io.fadecast.synthesis;

import java.util.List;

/** Skies that know nothing of each other, side by side. */
record SeparateSkies(List<? extends Sky> skies) implements Sky {
  @Override
  public void next(Components[] into, int first) {
    int at = first;
    for (Sky sky : skies) {
      sky.next(into, at);
      at += sky.pathCount();
    }
  }

  @Override
  public int pathCount() {
    return skies.stream().mapToInt(Sky::pathCount).sum();
  }
}
