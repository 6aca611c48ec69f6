package io.fadecast.statistics;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The worst month of a calendar year: at each level, the month that was above it for the greatest
 * share of its valid time. It need not be the same month at every level.
 */
public record WorstMonth(Subject subject, Span span, List<Curve> curves) {
  private static final double DAY_S = 86_400;

  /** One quantity's worst month at each level of a {@link Ccdf}, addressed by index. */
  public static final class Curve {
    private Quantity quantity = Quantity.ATTENUATION;
    private List<Month> months = new ArrayList<>();

    /** For each level, its month's place in {@link #months}. */
    private byte[] places = new byte[0];

    private long[] exceededMs = new long[0];

    private record Month(String period, Coverage coverage, int firstBeyondRange) {}

    Curve() {}

    public Quantity quantity() {
      return quantity;
    }

    /** The number of levels. */
    public int size() {
      return places.length;
    }

    /** In dB, or mm/h for rain rate. */
    public double level(int index) {
      return index / Quantity.BINS_PER_UNIT;
    }

    public YearMonth month(int index) {
      return YearMonth.parse(months.get(places[index]).period());
    }

    /** That of the level's month. */
    public Coverage coverage(int index) {
      return months.get(places[index]).coverage();
    }

    public double exceededS(int index) {
      return exceededMs[index] / 1000.0;
    }

    public double exceededPercent(int index) {
      return 100 * exceededS(index) / coverage(index).validS();
    }

    /** Whether the receiver's range hid this level in that month. */
    public boolean beyondRange(int index) {
      return index >= months.get(places[index]).firstBeyondRange();
    }

    private Curve with(Ccdf ccdf, String period) {
      Curve worse = new Curve();
      worse.quantity = ccdf.quantity();
      worse.places = Arrays.copyOf(places, Math.max(size(), ccdf.size()));
      worse.exceededMs = Arrays.copyOf(exceededMs, worse.places.length);
      int firstBeyondRange = Integer.MAX_VALUE;
      for (int i = worse.size() - 1; i >= 0; i--) {
        firstBeyondRange = ccdf.beyondRange(i) ? i : firstBeyondRange;
        double percent = 100 * ccdf.exceededS(i) / ccdf.coverage().validS();
        if (i >= size() || percent > exceededPercent(i)) {
          worse.places[i] = (byte) months.size();
          worse.exceededMs[i] = Math.round(ccdf.exceededS(i) * 1000);
        }
      }
      worse.months.addAll(months);
      worse.months.add(new Month(period, ccdf.coverage(), firstBeyondRange));
      return worse;
    }
  }

  static WorstMonth of(Summary year, List<Curve> curves) {
    Span span = year.span();
    return new WorstMonth(
        year.subject(),
        new Span(Span.WORST_MONTH, span.period(), span.startMs(), span.endMs(), span.closed()),
        curves);
  }

  /** The curves with one more month weighed in, where it has enough valid time. */
  static List<Curve> worse(List<Curve> curves, Summary month, double minDays) {
    List<Curve> worse = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      Curve curve =
          curves.stream().filter(old -> old.quantity == quantity).findFirst().orElseGet(Curve::new);
      Ccdf ccdf = month.ccdf(quantity).orElse(null);
      if (ccdf != null
          && ccdf.coverage().validS() >= minDays * DAY_S
          && curve.months.size() < Byte.MAX_VALUE) {
        curve = curve.with(ccdf, month.span().period());
      }
      if (curve.size() > 0) {
        worse.add(curve);
      }
    }
    return List.copyOf(worse);
  }
}
