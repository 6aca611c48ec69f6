package io.fadecast.statistics;

import java.util.Arrays;

/**
 * Counts at rest, about two bytes a cell: for each cell in rising order, its distance from the one
 * before and its count, both as unsigned LEB128. An array is never changed once it is made.
 */
final class Packed {
  static final byte[] EMPTY = new byte[0];

  private Packed() {}

  static byte[] of(int cell, long count) {
    Writer out = Writer.begin();
    out.put(cell, count);
    return out.end();
  }

  static byte[] sum(byte[] first, byte[] second) {
    if (first.length == 0 || second.length == 0) {
      return first.length == 0 ? second : first;
    }
    return sum(first, second, Cell.NO_LIMIT);
  }

  /** The sum of the cells below a limit. */
  static byte[] sum(byte[] first, byte[] second, int limit) {
    Reader a = new Reader(first);
    Reader b = new Reader(second);
    Writer out = Writer.begin();
    for (int cell = Math.min(a.cell, b.cell); cell < limit; cell = Math.min(a.cell, b.cell)) {
      out.put(cell, a.take(cell) + b.take(cell));
    }
    return out.end();
  }

  /** Walks the cells; past the last, {@link #cell} is {@link Cell#NO_LIMIT}. */
  static final class Reader {
    int cell;
    long count;
    private final byte[] bytes;
    private int position;

    Reader(byte[] bytes) {
      this.bytes = bytes;
      next();
    }

    void next() {
      if (position == bytes.length) {
        cell = Cell.NO_LIMIT;
      } else {
        cell += (int) number();
        count = number();
      }
    }

    private long take(int wanted) {
      if (cell != wanted) {
        return 0;
      }
      long taken = count;
      next();
      return taken;
    }

    private long number() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[position++];
        value |= (part & 0x7fL) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }
  }

  /** Takes cells in rising order. A thread has one, so it packs one array at a time. */
  static final class Writer {
    private static final ThreadLocal<Writer> SHARED = ThreadLocal.withInitial(Writer::new);
    private static final int LONGEST_ENTRY = 15;

    private byte[] bytes = new byte[4096];
    private int length;
    private int lastCell;

    static Writer begin() {
      Writer writer = SHARED.get();
      writer.length = 0;
      writer.lastCell = 0;
      return writer;
    }

    void put(int cell, long count) {
      if (count == 0) {
        return;
      }
      if (length + LONGEST_ENTRY > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      number(cell - lastCell);
      number(count);
      lastCell = cell;
    }

    byte[] end() {
      return length == 0 ? EMPTY : Arrays.copyOf(bytes, length);
    }

    private void number(long value) {
      long rest = value;
      while ((rest & ~0x7fL) != 0) {
        bytes[length++] = (byte) (rest | 0x80);
        rest >>>= 7;
      }
      bytes[length++] = (byte) rest;
    }
  }
}
