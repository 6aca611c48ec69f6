package io.fadecast.statistics;

import java.util.Arrays;

/** Counts that still grow: a hash table from {@link Cell} to count, sized by the cells in use. */
final class Counter {
  private static final int LEAST_SLOTS = 16;
  private static final ThreadLocal<long[]> ORDER = ThreadLocal.withInitial(() -> new long[1024]);

  private int[] cells = new int[LEAST_SLOTS];
  private long[] counts = new long[LEAST_SLOTS];
  private int size;

  void add(int cell, long count) {
    int mask = cells.length - 1;
    int slot = (cell * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(mask);
    while (cells[slot] != cell) {
      if (cells[slot] == 0) {
        insert(slot, cell, count);
        return;
      }
      slot = (slot + 1) & mask;
    }
    counts[slot] += count;
  }

  private void insert(int slot, int cell, long count) {
    if (count == 0) {
      return;
    }
    cells[slot] = cell;
    counts[slot] = count;
    if (++size * 3 > cells.length * 2) {
      int[] oldCells = cells;
      long[] oldCounts = counts;
      resize(cells.length * 2);
      addAll(oldCells, oldCounts);
    }
  }

  void add(Counter other) {
    addAll(other.cells, other.counts);
  }

  void add(byte[] packed) {
    for (Packed.Reader in = new Packed.Reader(packed); in.cell != Cell.NO_LIMIT; in.next()) {
      add(in.cell, in.count);
    }
  }

  private void addAll(int[] otherCells, long[] otherCounts) {
    for (int slot = 0; slot < otherCells.length; slot++) {
      if (otherCells[slot] != 0) {
        add(otherCells[slot], otherCounts[slot]);
      }
    }
  }

  /** The cells below a limit, in {@link Packed} form. */
  byte[] pack(int limit) {
    long[] order = ORDER.get();
    if (order.length < size) {
      order = new long[size];
    }
    int found = 0;
    for (int slot = 0; slot < cells.length; slot++) {
      if (cells[slot] != 0 && cells[slot] < limit) {
        order[found++] = ((long) cells[slot] << 32) | slot;
      }
    }
    Arrays.sort(order, 0, found);
    Packed.Writer out = Packed.Writer.begin();
    for (int i = 0; i < found; i++) {
      out.put((int) (order[i] >>> 32), counts[(int) order[i]]);
    }
    return out.end();
  }

  /** Empties the table, and gives back the room that a storm took. */
  void clear() {
    if (cells.length > LEAST_SLOTS && size * 8 < cells.length) {
      resize(cells.length / 2);
    } else {
      Arrays.fill(cells, 0);
      Arrays.fill(counts, 0);
      size = 0;
    }
  }

  private void resize(int slots) {
    cells = new int[slots];
    counts = new long[slots];
    size = 0;
  }
}
