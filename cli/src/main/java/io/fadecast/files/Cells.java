package io.fadecast.files;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of one row, trimmed, as ranges of one reused array. */
final class Cells extends CsvCallbackHandler<Cells> {
  char[] chars = new char[256];
  int count;

  /** Cell i runs from bounds[i] to bounds[i + 1]. */
  private int[] bounds = new int[17];

  static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  int start(int cell) {
    return bounds[Math.min(cell, count)];
  }

  int end(int cell) {
    return bounds[Math.min(cell + 1, count)];
  }

  String text(int cell) {
    return new String(chars, start(cell), end(cell) - start(cell));
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /** The number of cells up to the last that holds anything. */
  int filled() {
    int filled = count;
    while (filled > 0 && bounds[filled] == bounds[filled - 1]) {
      filled--;
    }
    return filled;
  }

  /** Makes one cell of this one and the next, with a space between them. */
  void join(int cell) {
    int at = bounds[cell + 1];
    reserve(1);
    System.arraycopy(chars, at, chars, at + 1, bounds[count] - at);
    chars[at] = ' ';
    count--;
    for (int i = cell + 1; i <= count; i++) {
      bounds[i] = bounds[i + 1] + 1;
    }
  }

  private void reserve(int more) {
    if (bounds[count] + more > chars.length) {
      chars = Arrays.copyOf(chars, 2 * (bounds[count] + more));
    }
  }

  @Override
  protected void beginRecord(long line) {
    count = 0;
  }

  @Override
  protected void addField(char[] source, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && isBlank(source[from])) {
      from++;
    }
    while (from < to && isBlank(source[to - 1])) {
      to--;
    }
    // The parser leaves the quotes on a cell with a space before or after them.
    if (to - from >= 2 && source[from] == '"' && source[to - 1] == '"' && !quoted) {
      from++;
      to--;
    } else if (quoted && to > from && to < offset + length && source[to - 1] == '"') {
      to--;
    }
    reserve(to - from);
    if (count + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    System.arraycopy(source, from, chars, bounds[count], to - from);
    bounds[count + 1] = bounds[count] + to - from;
    count++;
  }

  @Override
  protected void setComment(char[] source, int offset, int length) {
    count = 0;
  }

  @Override
  protected void setEmpty() {
    count = 0;
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return count;
  }

  @Override
  protected Cells buildRecord() {
    return this;
  }
}
