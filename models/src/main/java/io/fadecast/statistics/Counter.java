package io.fadecast.statistics;

import java.util.Arrays;

/**
 * Counts that still grow, by {@link Cell}. Neighbouring cells share a page, so a step finds its few
 * pages in place, and the cells come out in order with no sorting.
 */
final class Counter {
  private static final int PAGE_BITS = 4;
  private static final int PAGE_CELLS = 1 << PAGE_BITS;
  private static final int LEAST_ROOM = 4;

  // Pages have their places in the order in which they first came.
  private int size;
  private int[] pages = new int[LEAST_ROOM];
  private long[] counts = new long[LEAST_ROOM * PAGE_CELLS];

  /** For each place, a bit for each cell that has been added to. */
  private int[] used = new int[LEAST_ROOM];

  /** The places in rising order of their pages. */
  private int[] order = new int[LEAST_ROOM];

  /** A hash table of each page's place plus one. It is not stored, but built when first needed. */
  private transient int[] index = new int[2];

  void add(int cell, long count) {
    int place = placeOf(cell >>> PAGE_BITS);
    int offset = cell & (PAGE_CELLS - 1);
    counts[place * PAGE_CELLS + offset] += count;
    used[place] |= 1 << offset;
  }

  void add(Counter other) {
    for (int from = 0; from < other.size; from++) {
      if (other.used[from] != 0) {
        int place = placeOf(other.pages[from]);
        used[place] |= other.used[from];
        for (int offset = 0; offset < PAGE_CELLS; offset++) {
          counts[place * PAGE_CELLS + offset] += other.counts[from * PAGE_CELLS + offset];
        }
      }
    }
  }

  void add(byte[] packed) {
    for (Packed.Reader in = new Packed.Reader(packed); in.cell != Cell.NO_LIMIT; in.next()) {
      add(in.cell, in.count);
    }
  }

  /** The cells below a limit, which is the start of a row, in {@link Packed} form. */
  byte[] pack(int limit) {
    Packed.Writer out = Packed.Writer.begin();
    for (int rank = 0; rank < size && pages[order[rank]] << PAGE_BITS < limit; rank++) {
      int place = order[rank];
      for (int rest = used[place]; rest != 0; rest &= rest - 1) {
        int offset = Integer.numberOfTrailingZeros(rest);
        out.put((pages[place] << PAGE_BITS) + offset, counts[place * PAGE_CELLS + offset]);
      }
    }
    return out.end();
  }

  /** Forgets all counts. The pages stay for the next ones, unless most have fallen out of use. */
  void clear() {
    int inUse = 0;
    for (int place = 0; place < size; place++) {
      inUse += used[place] == 0 ? 0 : 1;
    }
    Arrays.fill(counts, 0, size * PAGE_CELLS, 0);
    Arrays.fill(used, 0, size, 0);
    if (size > 2 * inUse + LEAST_ROOM) {
      size = 0;
      Arrays.fill(index, 0);
      if (8 * inUse < pages.length && pages.length > LEAST_ROOM) {
        resize(pages.length / 2);
      }
    }
  }

  private int placeOf(int page) {
    int found = index[slot(page)];
    return found != 0 ? found - 1 : insert(page);
  }

  private int slot(int page) {
    int mask = index.length - 1;
    int slot = (page * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(mask);
    while (index[slot] != 0 && pages[index[slot] - 1] != page) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int insert(int page) {
    if (size == pages.length || index.length < pages.length) {
      resize(size == pages.length ? 2 * size : pages.length);
      return placeOf(page);
    }
    int rank = size;
    for (; rank > 0 && pages[order[rank - 1]] > page; rank--) {
      order[rank] = order[rank - 1];
    }
    order[rank] = size;
    pages[size] = page;
    index[slot(page)] = size + 1;
    return size++;
  }

  private void resize(int room) {
    if (room != pages.length) {
      pages = Arrays.copyOf(pages, room);
      counts = Arrays.copyOf(counts, room * PAGE_CELLS);
      used = Arrays.copyOf(used, room);
      order = Arrays.copyOf(order, room);
    }
    index = new int[4 * room];
    for (int place = 0; place < size; place++) {
      index[slot(pages[place])] = place + 1;
    }
  }
}
