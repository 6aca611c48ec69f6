package io.fadecast.itu;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A map's values, interpolated by ITU-R P.1144. A row is parsed when it is first needed. */
final class Grid {
  private static final Pattern GAP = Pattern.compile("[,\\s]+");

  private final String name;
  private final MapKind kind;
  private final List<String> lines;
  private final Map<Integer, double[]> parsed = new HashMap<>();

  /** A value at a grid point. */
  interface Corner {
    double at(int row, int column);
  }

  Grid(String name, MapKind kind, List<String> lines) {
    this.name = name;
    this.kind = kind;
    this.lines = lines.stream().filter(line -> !line.isBlank()).toList();
    if (this.lines.size() != kind.rows) {
      throw new BadMapException(
          "map " + name + " must have " + kind.rows + " rows, got " + this.lines.size());
    }
  }

  double bilinear(double latitudeDeg, double longitudeDeg) {
    return bilinear(latitudeDeg, longitudeDeg, this::value);
  }

  /** Corners with no value (NaN) are left out; with none left the result is NaN. */
  double bilinear(double latitudeDeg, double longitudeDeg, Corner corner) {
    double row = row(latitudeDeg);
    double column = column(longitudeDeg);
    int top = Math.min((int) row, kind.rows - 2);
    int left = Math.min((int) column, kind.columns - 2);
    double sum = 0;
    double weights = 0;
    for (int i = top; i <= top + 1; i++) {
      for (int j = left; j <= left + 1; j++) {
        double value = corner.at(i, j);
        double weight = (1 - Math.abs(row - i)) * (1 - Math.abs(column - j));
        if (!Double.isNaN(value)) {
          sum += weight * value;
          weights += weight;
        }
      }
    }
    return sum / weights;
  }

  double bicubic(double latitudeDeg, double longitudeDeg) {
    double row = row(latitudeDeg);
    double column = column(longitudeDeg);
    int top = Math.min((int) row, kind.rows - 3) - 1;
    int left = Math.min((int) column, kind.columns - 3) - 1;
    double sum = 0;
    for (int i = top; i < top + 4; i++) {
      for (int j = left; j < left + 4; j++) {
        sum += value(i, j) * kernel(Math.abs(row - i)) * kernel(Math.abs(column - j));
      }
    }
    return sum;
  }

  private static double kernel(double d) {
    return d <= 1 ? (1.5 * d - 2.5) * d * d + 1 : ((-0.5 * d + 2.5) * d - 4) * d + 2;
  }

  double latitudeDeg(int row) {
    return kind.firstLatitudeDeg + row * kind.stepDeg;
  }

  double longitudeDeg(int column) {
    return kind.firstLongitudeDeg + column * Math.abs(kind.stepDeg);
  }

  private double row(double latitudeDeg) {
    double row = (Range.LATITUDE.require(name, latitudeDeg) - kind.firstLatitudeDeg) / kind.stepDeg;
    return Math.max(0, Math.min(kind.rows - 1, row));
  }

  private double column(double longitudeDeg) {
    double east = Range.LONGITUDE.require(name, longitudeDeg);
    double west = kind.firstLongitudeDeg < -90 ? -180 : 0;
    east += east < west ? 360 : east >= west + 360 ? -360 : 0;
    return (east - kind.firstLongitudeDeg) / Math.abs(kind.stepDeg);
  }

  synchronized double value(int row, int column) {
    return parsed.computeIfAbsent(row, this::parse)[column];
  }

  private double[] parse(int row) {
    String place = "map " + name + ", row " + (row + 1);
    try {
      double[] values =
          GAP.splitAsStream(lines.get(row).replace('\uFEFF', ' ').strip())
              .mapToDouble(Double::parseDouble)
              .toArray();
      if (values.length != kind.columns) {
        throw new BadMapException(
            place + " must have " + kind.columns + " values, got " + values.length);
      }
      return values;
    } catch (NumberFormatException e) {
      throw new BadMapException(
          place + " holds something that is not a number. " + e.getMessage(), e);
    }
  }
}
