package io.fadecast.statistics;

import java.util.Arrays;

/** Counts that still grow, by {@link Cell}, in the order in which their cells first came. */
final class Counter {
  private static final int LEAST_ROOM = 8;
  private static final int[] NO_INDEX = new int[2];
  private static final ThreadLocal<long[]> ORDER = ThreadLocal.withInitial(() -> new long[1024]);

  private int[] cells = new int[LEAST_ROOM];
  private long[] counts = new long[LEAST_ROOM];
  private int size;

  /** A hash table of each cell's place plus one. It is not stored, but built when first needed. */
  private transient int[] index = NO_INDEX;

  void add(int cell, long count) {
    int slot = slot(cell);
    if (index[slot] != 0) {
      counts[index[slot] - 1] += count;
    } else {
      insert(slot, cell, count);
    }
  }

  private int slot(int cell) {
    int mask = index.length - 1;
    int slot = (cell * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(mask);
    while (index[slot] != 0 && cells[index[slot] - 1] != cell) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void insert(int slot, int cell, long count) {
    if (count == 0) {
      return;
    }
    if (size == cells.length || index.length < cells.length) {
      resize(size == cells.length ? 2 * size : cells.length);
      add(cell, count);
      return;
    }
    cells[size] = cell;
    counts[size] = count;
    index[slot] = ++size;
  }

  void add(Counter other) {
    for (int i = 0; i < other.size; i++) {
      add(other.cells[i], other.counts[i]);
    }
  }

  void add(byte[] packed) {
    for (Packed.Reader in = new Packed.Reader(packed); in.cell != Cell.NO_LIMIT; in.next()) {
      add(in.cell, in.count);
    }
  }

  /** The cells below a limit, in {@link Packed} form. */
  byte[] pack(int limit) {
    long[] order = ORDER.get();
    if (order.length < size) {
      order = new long[size];
    }
    int found = 0;
    for (int i = 0; i < size; i++) {
      order[found] = ((long) cells[i] << 32) | i;
      found += cells[i] < limit ? 1 : 0;
    }
    Arrays.sort(order, 0, found);
    Packed.Writer out = Packed.Writer.begin();
    for (int i = 0; i < found; i++) {
      out.put((int) (order[i] >>> 32), counts[(int) order[i]]);
    }
    return out.end();
  }

  /** Forgets all counts, and gives back the room that a storm took. */
  void clear() {
    boolean roomy = cells.length > LEAST_ROOM && 5 * size < cells.length;
    Arrays.fill(cells, 0, size, 0);
    Arrays.fill(counts, 0, size, 0);
    size = 0;
    if (roomy) {
      resize(cells.length / 2);
    } else {
      Arrays.fill(index, 0);
    }
  }

  private void resize(int room) {
    cells = Arrays.copyOf(cells, room);
    counts = Arrays.copyOf(counts, room);
    index = new int[4 * room];
    for (int i = 0; i < size; i++) {
      index[slot(cells[i])] = i + 1;
    }
  }
}
