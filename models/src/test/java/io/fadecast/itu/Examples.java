package io.fadecast.itu;

import static org.assertj.core.api.Assertions.assertThat;

import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * One of ITU's validation tables. Each check prints the rows and worst error that the manual
 * quotes.
 */
record Examples(String name, List<Row> rows) {
  /** Where the table is at full precision. */
  static final double EXACT = 1e-9;

  /** A row by column name; a cell of text reads as NaN. */
  record Row(Map<String, String> cells) {
    double get(String column) {
      String cell = Objects.requireNonNull(cells.get(column), column).strip();
      return cell.matches("-?\\.?\\d[\\d.]*([eE][-+]?\\d+)?")
          ? Double.parseDouble(cell)
          : Double.NaN;
    }

    SlantPath path() {
      return new SlantPath(or("f", 20), get("el"), or("tau", 45), or("lat", 0), or("hs", 0));
    }

    private double or(String column, double absent) {
      return cells.containsKey(column) ? get(column) : absent;
    }
  }

  static Examples of(String name) {
    String folder = "P." + name.replaceAll("^(ITURP|p)(\\d+).*", "$2");
    List<String> lines = lines(Outside.shared("itu-r/validation/" + folder + "/" + name + ".csv"));
    String[] header = lines.get(0).split(",", -1);
    List<Row> rows = new ArrayList<>();
    for (String line : lines.subList(name.startsWith("ITURP") ? 2 : 1, lines.size())) {
      String[] cells = line.split(",", -1);
      if (!line.isBlank()) {
        rows.add(
            new Row(
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i].strip(), i -> cells[i]))));
      }
    }
    return new Examples(name, rows);
  }

  static DigitalMaps maps() {
    Path folder = Outside.shared("itu-r");
    return new DigitalMaps(
        name -> {
          try (Stream<Path> files = Files.walk(folder)) {
            return files
                .filter(file -> file.getFileName().toString().startsWith(name + "."))
                .findFirst()
                .map(Examples::lines);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  static List<String> lines(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Examples where(Predicate<Row> wanted) {
    return new Examples(name, rows.stream().filter(wanted).toList());
  }

  Row first() {
    return rows.get(0);
  }

  Examples check(String column, double relativeError, ToDoubleFunction<Row> model) {
    return check(column, relativeError, Double.MIN_NORMAL, model);
  }

  /** The error is relative to the expected value or to {@code floor}, whichever is greater. */
  Examples check(String column, double relativeError, double floor, ToDoubleFunction<Row> model) {
    assertThat(rows).as(name).isNotEmpty();
    double worst = 0;
    for (Row row : rows) {
      double actual = model.applyAsDouble(row);
      double error =
          Math.abs(actual - row.get(column)) / Math.max(floor, Math.abs(row.get(column)));
      assertThat(error)
          .as("%s: %s is %s in %s", name, column, actual, row)
          .isLessThanOrEqualTo(relativeError);
      worst = Math.max(worst, error);
    }
    System.out.printf(
        Locale.ROOT, "%s %s: %d rows, worst error %.0e%n", name, column, rows.size(), worst);
    return this;
  }
}
