package io.fadecast.hindsight;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A long, sparse array of numbers in pages that the caller supplies, from the heap or a disk. */
public final class Tape {
  /** The numbers in a page. */
  public static final int PAGE_LENGTH = 1 << 14;

  private final Supplier<DoubleBuffer> newPage;
  private final Map<Long, DoubleBuffer> pages = new HashMap<>();
  private long lastNumber;
  private @Nullable DoubleBuffer last;

  Tape(Supplier<DoubleBuffer> newPage) {
    this.newPage = newPage;
  }

  /** NaN where nothing was set. */
  double get(long index) {
    DoubleBuffer page = pageOf(index);
    return page == null ? Double.NaN : page.get(Math.floorMod(index, PAGE_LENGTH));
  }

  void set(long index, double value) {
    DoubleBuffer page = pageOf(index);
    if (page == null) {
      page = newPage.get();
      for (int i = 0; i < PAGE_LENGTH; i++) {
        page.put(i, Double.NaN);
      }
      pages.put(lastNumber, page);
      last = page;
    }
    page.put(Math.floorMod(index, PAGE_LENGTH), value);
  }

  private @Nullable DoubleBuffer pageOf(long index) {
    long number = Math.floorDiv(index, PAGE_LENGTH);
    if (last == null || number != lastNumber) {
      lastNumber = number;
      last = pages.get(number);
    }
    return last;
  }
}
