package io.fadecast.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Deals a class's entries in random order, and repeats none until all have been dealt. */
final class Deck<T> {
  private final List<T> entries;
  private final Random random;
  private int next;

  Deck(List<T> entries, Random random) {
    this.entries = new ArrayList<>(entries);
    this.random = random;
    Collections.shuffle(this.entries, random);
  }

  /** A copy that will deal the same remaining entries, in another order. */
  Deck(Deck<T> original) {
    entries = new ArrayList<>(original.entries);
    random = original.random;
    next = original.next;
    Collections.shuffle(entries.subList(next, entries.size()), random);
  }

  T peek() {
    return entries.get(next);
  }

  T deal() {
    T dealt = entries.get(next++);
    if (next == entries.size()) {
      Collections.shuffle(entries, random);
      next = 0;
    }
    return dealt;
  }
}
