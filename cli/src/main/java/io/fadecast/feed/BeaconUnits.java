package io.fadecast.feed;

import io.fadecast.files.BadRow;
import io.fadecast.files.InputFile;
import io.fadecast.files.Numbers;
import io.fadecast.files.Table;
import io.fadecast.input.BadInputException;
import io.fadecast.station.Link;
import io.fadecast.station.Measures;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The unit of a receiver's column. Power in watts becomes dBm; decibels stay as they are. */
final class BeaconUnits {
  /** Stands for "the readings are in decibels". */
  static final double DECIBELS = Double.NaN;

  private static final Pattern SUFFIX = Pattern.compile("[_ ](dB[mW]?|db[mw]?|[munpµμ]?[Ww])$");
  private static final Map<String, Double> DBM_OF_ONE =
      Map.of("w", 30.0, "mw", 0.0, "uw", -30.0, "nw", -60.0, "pw", -90.0, "fw", -120.0);
  private static final Set<String> NO_POWER =
      Set.of("v", "mv", "uv", "volt", "volts", "counts", "%", "k", "linear");

  private BeaconUnits() {}

  static String withoutSuffix(String cell) {
    return SUFFIX.matcher(cell).replaceFirst("");
  }

  /** What one of the column's units is in dBm, or {@link #DECIBELS}. */
  static double dbmOfOne(InputFile file, Table table, int column, Link link) {
    String name = table.header().get(column);
    Matcher suffix = SUFFIX.matcher(name);
    String unit =
        normal(
            table.unit(column).isEmpty() && suffix.find() ? suffix.group(1) : table.unit(column));
    String given = file.options().powerUnit;
    if (given != null
        && !normal(given).startsWith("db")
        && !DBM_OF_ONE.containsKey(normal(given))) {
      throw new BadInputException("--power-unit must be dB, W, mW, uW, nW or pW, got " + given);
    }
    boolean level = link.measures() == Measures.LEVEL;
    if (given != null && level && !unit.startsWith("db") && !DBM_OF_ONE.containsKey(unit)) {
      return DBM_OF_ONE.getOrDefault(normal(given), DECIBELS);
    }
    if (NO_POWER.contains(unit)
        || (!level && DBM_OF_ONE.containsKey(unit) && !table.unit(column).isEmpty())) {
      throw file.problem(
          0,
          name
              + " is in "
              + unit
              + ", and link "
              + link.id()
              + " needs decibels"
              + (level ? " or watts; --power-unit overrules the header" : ""));
    }
    if (level
        && !unit.startsWith("db")
        && !DBM_OF_ONE.containsKey(unit)
        && looksLikeWatts(table.sample(column))) {
      throw file.problem(
          0,
          name + " holds small positive numbers, as watts would be; give --power-unit W, mW or dB");
    }
    return level ? DBM_OF_ONE.getOrDefault(unit, DECIBELS) : DECIBELS;
  }

  private static String normal(String unit) {
    return unit.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u").replaceAll("^watts?$", "w");
  }

  private static boolean looksLikeWatts(List<String> sample) {
    int small = 0;
    for (String cell : sample) {
      double value;
      try {
        value = Numbers.parse(cell);
      } catch (BadRow e) {
        continue;
      }
      if (value < 0 || value >= 0.1) {
        return false;
      }
      small += value > 0 ? 1 : 0;
    }
    return small > 0;
  }
}
