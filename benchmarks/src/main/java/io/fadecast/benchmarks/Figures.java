package io.fadecast.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Named figures from repeated rounds, each printed as its median and range. */
final class Figures {
  private final Map<String, List<Double>> figures = new LinkedHashMap<>();

  void add(String name, double value) {
    figures.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
  }

  void print(String title) {
    System.out.println(title);
    figures.forEach(
        (name, values) -> {
          List<Double> sorted = values.stream().sorted().toList();
          int n = sorted.size();
          double median = (sorted.get((n - 1) / 2) + sorted.get(n / 2)) / 2;
          System.out.printf(
              Locale.ROOT,
              "  %-42s %,12.2f  (%,.2f to %,.2f, n=%d)%n",
              name,
              median,
              sorted.get(0),
              sorted.get(n - 1),
              n);
        });
  }
}
