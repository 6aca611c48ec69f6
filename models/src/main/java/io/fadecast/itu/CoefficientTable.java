package io.fadecast.itu;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Four coefficients by frequency, interpolated linearly. */
final class CoefficientTable {
  private final String name;
  private final TreeMap<Double, double[]> rows = new TreeMap<>();

  CoefficientTable(String name, List<String> lines) {
    this.name = name;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceAll("[\\uFEFF\",;]", " ").strip();
      if (line.isEmpty() || (rows.isEmpty() && Character.isLetter(line.charAt(0)))) {
        continue;
      }
      String wrong = name + ", line " + (i + 1) + ": expected a frequency and four coefficients";
      try {
        double[] row =
            Pattern.compile("\\s+").splitAsStream(line).mapToDouble(Double::parseDouble).toArray();
        if (row.length != 5 || !Arrays.stream(row).allMatch(Double::isFinite)) {
          throw new BadMapException(wrong);
        }
        if (row[0] < 1 || (!rows.isEmpty() && row[0] <= rows.lastKey())) {
          throw new BadMapException(wrong + ", with the frequency first and rising from 1 GHz");
        }
        rows.put(row[0], Arrays.copyOfRange(row, 1, 5));
      } catch (NumberFormatException e) {
        throw new BadMapException(wrong, e);
      }
    }
    if (rows.isEmpty()) {
      throw new BadMapException(name + " holds no coefficients");
    }
  }

  double[] at(double frequencyGhz) {
    Range.frequency(rows.firstKey(), rows.lastKey()).require(name, frequencyGhz);
    Map.Entry<Double, double[]> below = Objects.requireNonNull(rows.floorEntry(frequencyGhz));
    Map.Entry<Double, double[]> above = Objects.requireNonNull(rows.ceilingEntry(frequencyGhz));
    double spanGhz = above.getKey() - below.getKey();
    double share = spanGhz == 0 ? 0 : (frequencyGhz - below.getKey()) / spanGhz;
    return IntStream.range(0, 4)
        .mapToDouble(i -> below.getValue()[i] + share * (above.getValue()[i] - below.getValue()[i]))
        .toArray();
  }
}
