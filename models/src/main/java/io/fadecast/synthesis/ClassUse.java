package io.fadecast.synthesis;

import java.util.Locale;

/**
 * How hard a target draws on one class of a library.
 *
 * @param name the quantity and the range of its peak
 * @param usesPerYear how often each entry is used in a year, on average
 */
public record ClassUse(String name, int entries, double usesPerYear) {
  static String name(String quantity, double from, double to, String unit) {
    return Double.isInfinite(to)
        ? String.format(Locale.ROOT, "%s above %.3g %s", quantity, from, unit)
        : String.format(Locale.ROOT, "%s %.3g to %.3g %s", quantity, from, to, unit);
  }
}
