package io.fadecast.estimation;

import java.util.Arrays;

/** A differenced series, with what a fit may do with each value. */
final class Changes {
  /** The recursions start afresh at this value. */
  static final int RESTART = 1;

  /** The value was measured, so it moves the variance. */
  static final int MEASURED = 2;

  /** The value counts in the likelihood. */
  static final int SCORED = 4;

  double[] values = new double[1024];
  byte[] flags = new byte[1024];
  int size;
  int scored;

  /** An unbroken series in which every value counts. */
  static Changes of(double[] values) {
    Changes changes = new Changes();
    for (double value : values) {
      changes.add(value, MEASURED | SCORED | (changes.size == 0 ? RESTART : 0));
    }
    return changes;
  }

  void add(double value, int flag) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
      flags = Arrays.copyOf(flags, values.length);
    }
    values[size] = value;
    flags[size++] = (byte) flag;
    scored += (flag & SCORED) == 0 ? 0 : 1;
  }

  boolean has(int index, int flag) {
    return (flags[index] & flag) != 0;
  }

  boolean constant() {
    return Arrays.stream(values, 0, size).allMatch(value -> value == 0);
  }

  /** The root mean square of the values that count. */
  double rms() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += has(i, SCORED) ? values[i] * values[i] : 0;
    }
    return Math.sqrt(sum / scored);
  }

  /** The receiver's resolution, where it repeats readings; otherwise 0. */
  double quantum() {
    double[] sizes = new double[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (has(i, SCORED)) {
        sizes[count++] = Math.abs(values[i]);
      }
    }
    Arrays.sort(sizes, 0, count);
    // A drifting reference makes repeats differ a little.
    double repeat = 0.05 * rms();
    int repeats = 0;
    while (repeats < count && sizes[repeats] < repeat) {
      repeats++;
    }
    return repeats < count / 4 || repeats == count ? 0 : sizes[repeats + (count - repeats) / 10];
  }

  /** The series up to this many values that count, or all of it if they would all be zero. */
  Changes head(int count) {
    Changes head = new Changes();
    for (int i = 0; i < size && head.scored < count; i++) {
      head.add(values[i], flags[i]);
    }
    return head.rms() > 0 ? head : this;
  }

  Changes dividedBy(double scale) {
    Changes scaled = new Changes();
    for (int i = 0; i < size; i++) {
      scaled.add(values[i] / scale, flags[i]);
    }
    return scaled;
  }
}
