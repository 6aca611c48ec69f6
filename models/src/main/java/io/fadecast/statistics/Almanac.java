package io.fadecast.statistics;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** The finished hours of a whole record, by the UTC calendar. It is stored as it stands. */
final class Almanac {
  static final int HOURS = 24;

  /** The open month, counted from January of the year 0. */
  int month;

  byte[] earlierYears = Packed.EMPTY;
  byte[] earlierMonths = Packed.EMPTY;
  byte[] thisMonth = Packed.EMPTY;
  List<byte[]> hours = new ArrayList<>(Collections.nCopies(HOURS, Packed.EMPTY));

  /** The worst of this year's earlier months. */
  List<WorstMonth.Curve> worst = List.of();

  static int monthOf(long timeMs) {
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(timeMs, Span.DAY_MS));
    return day.getYear() * 12 + day.getMonthValue() - 1;
  }

  static YearMonth yearMonth(int month) {
    return YearMonth.of(month / 12, month % 12 + 1);
  }

  static long startMs(int month) {
    return yearMonth(month).atDay(1).toEpochDay() * Span.DAY_MS;
  }

  static int hourOf(long timeMs) {
    return (int) (Math.floorMod(timeMs, Span.DAY_MS) / Span.HOUR_MS);
  }

  void addToHour(int hour, byte[] counts) {
    hours.set(hour, Packed.sum(hours.get(hour), counts));
  }

  /** A gap's first day or two go hour by hour; the whole days after them fall evenly. */
  void addMissingToHours(Gap gap, long fromMs, long toMs) {
    long evenFromMs = toMs - Math.max(0, (toMs - fromMs) / Span.DAY_MS - 1) * Span.DAY_MS;
    long atMs = fromMs;
    while (atMs < evenFromMs) {
      long nextMs = Math.min(evenFromMs, (Math.floorDiv(atMs, Span.HOUR_MS) + 1) * Span.HOUR_MS);
      addToHour(hourOf(atMs), gap.counts(atMs, nextMs));
      atMs = nextMs;
    }
    long inWholeDays = gap.between(evenFromMs, toMs);
    for (int hour = 0; hour < HOURS && inWholeDays > 0; hour++) {
      addToHour(hour, Packed.of(Cell.MISSING, (inWholeDays + hour) / HOURS));
    }
  }

  void rewrite(UnaryOperator<byte[]> change) {
    earlierYears = change.apply(earlierYears);
    earlierMonths = change.apply(earlierMonths);
    thisMonth = change.apply(thisMonth);
    hours.replaceAll(change);
  }
}
