package io.fadecast.itu;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import io.fadecast.probability.LogNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * ITU's digital maps and tables, which may not be redistributed, so the user supplies them. Each is
 * read once, when first needed. An answer is empty where its files are absent or hold no value.
 * Safe to share between threads.
 */
public final class DigitalMaps {
  /** No maps at all. */
  public static final DigitalMaps NONE = new DigitalMaps(name -> Optional.empty());

  private static final double[] VAPOUR_PERCENTS = {
    0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 50, 60, 70, 80, 90, 95, 99
  };

  private final Source source;
  private final Map<String, Optional<Grid>> grids = new HashMap<>();
  private final List<Optional<Gas13>> gas13 = new ArrayList<>(1);

  /** Where the files are. */
  @FunctionalInterface
  public interface Source {
    /** The lines of a file, by its name without the extension, such as {@code h0}. */
    Optional<List<String>> lines(String name);
  }

  public DigitalMaps(Source source) {
    this.source = source;
  }

  /** P.839-4: the mean 0 °C isotherm plus 0.36 km. */
  public Optional<Double> rainHeightKm(double latitudeDeg, double longitudeDeg) {
    return read(MapKind.ISOTHERM, "", latitudeDeg, longitudeDeg).map(km -> km + 0.36);
  }

  /** P.837-7: the rain rate exceeded for 0.01 % of the year. */
  public Optional<Double> rainRate001MmH(double latitudeDeg, double longitudeDeg) {
    return read(MapKind.RAIN_RATE, "", latitudeDeg, longitudeDeg)
        .or(() -> read(MapKind.RAIN_RATE, "_recomputed", latitudeDeg, longitudeDeg));
  }

  /** P.837-7: mean rainfall from January to December. */
  public Optional<List<Double>> monthlyRainfallMm(double latitudeDeg, double longitudeDeg) {
    return months(month -> read(MapKind.RAINFALL, month, latitudeDeg, longitudeDeg));
  }

  /** P.1510-1: mean surface temperatures from January to December. */
  public Optional<List<Double>> monthlyTemperatureC(double latitudeDeg, double longitudeDeg) {
    return months(
        month ->
            read(MapKind.TEMPERATURE, "Month" + month, latitudeDeg, longitudeDeg)
                .map(k -> k - 273.15));
  }

  /** P.1510-1: the mean surface temperature. */
  public Optional<Double> temperatureC(double latitudeDeg, double longitudeDeg) {
    return read(MapKind.TEMPERATURE, "Annual", latitudeDeg, longitudeDeg).map(k -> k - 273.15);
  }

  /** P.453-14: the median N_wet. */
  public Optional<Double> wetRefractivity(double latitudeDeg, double longitudeDeg) {
    return read(MapKind.REFRACTIVITY, "", latitudeDeg, longitudeDeg);
  }

  /** P.1511-1: the ground's height above sea level, on a grid of half a degree. */
  public Optional<Double> groundHeightKm(double latitudeDeg, double longitudeDeg) {
    return grid(MapKind.TOPOGRAPHY, "").map(grid -> grid.bicubic(latitudeDeg, longitudeDeg));
  }

  /** P.678-3: the climatic ratio. */
  public Optional<Double> climaticRatio(double latitudeDeg, double longitudeDeg) {
    return read(MapKind.CLIMATIC_RATIO, "", latitudeDeg, longitudeDeg);
  }

  /** P.840-8: the law of reduced cloud liquid in mm. The maps have none over the driest places. */
  public Optional<LogNormal> reducedCloudLiquidMm(double latitudeDeg, double longitudeDeg) {
    Optional<Double> mean = read(MapKind.CLOUD, "m", latitudeDeg, longitudeDeg);
    Optional<Double> sigma =
        read(MapKind.CLOUD, "sigma", latitudeDeg, longitudeDeg).filter(value -> value > 0);
    Optional<Double> percent = read(MapKind.CLOUD, "Pclw", latitudeDeg, longitudeDeg);
    return mean.isEmpty() || sigma.isEmpty() || percent.isEmpty()
        ? Optional.empty()
        : Optional.of(new LogNormal(mean.get(), sigma.get(), Math.min(100, percent.get())));
  }

  /** P.836-6: the integrated vapour above a height, exceeded for 0.1 to 99 % of the year. */
  public Optional<Double> vapourMm(
      double latitudeDeg, double longitudeDeg, double altitudeKm, double percent) {
    int place =
        Arrays.binarySearch(VAPOUR_PERCENTS, Range.percent(0.1, 99).require("p836-6", percent));
    if (place < 0) {
      double below = VAPOUR_PERCENTS[-place - 2];
      double above = VAPOUR_PERCENTS[-place - 1];
      double share = log(percent / below) / log(above / below);
      return vapourMm(latitudeDeg, longitudeDeg, altitudeKm, below)
          .flatMap(
              first ->
                  vapourMm(latitudeDeg, longitudeDeg, altitudeKm, above)
                      .map(second -> first + share * (second - first)));
    }
    String suffix =
        (percent < 1 ? "_0" + Math.round(10 * percent) : "_" + Math.round(percent)) + "_v4";
    Grid columns = grid(MapKind.VAPOUR, suffix).orElse(null);
    Grid scales = grid(MapKind.VAPOUR, "SCH" + suffix).orElse(null);
    Grid ground = columns == null ? null : grid(MapKind.TOPOGRAPHY, "").orElse(null);
    if (columns == null || scales == null || ground == null) {
      return Optional.empty();
    }
    Grid.Corner atAltitude =
        (row, column) ->
            columns.value(row, column)
                * exp(
                    (ground.bicubic(columns.latitudeDeg(row), columns.longitudeDeg(column))
                            - altitudeKm)
                        / scales.value(row, column));
    return Optional.of(columns.bilinear(latitudeDeg, longitudeDeg, atAltitude))
        .filter(Double::isFinite);
  }

  /** P.676-13 Annex 2, if both of its tables are there. */
  public synchronized Optional<Gas13> gas13() {
    if (gas13.isEmpty()) {
      gas13.add(
          source
              .lines("R11010000020001TXTM")
              .or(() -> source.lines("p676-13_part1_oxygen"))
              .flatMap(
                  oxygen ->
                      source
                          .lines("R11010000020002TXTM")
                          .or(() -> source.lines("p676-13_part2_water_vapour"))
                          .map(vapour -> new Gas13(oxygen, vapour))));
    }
    return gas13.get(0);
  }

  private static Optional<List<Double>> months(Function<String, Optional<Double>> month) {
    return Optional.of(
            IntStream.rangeClosed(1, 12)
                .mapToObj(number -> (number < 10 ? "0" : "") + number)
                .map(month)
                .flatMap(Optional::stream)
                .toList())
        .filter(values -> values.size() == 12);
  }

  private Optional<Double> read(
      MapKind kind, String suffix, double latitudeDeg, double longitudeDeg) {
    return grid(kind, suffix)
        .map(grid -> grid.bilinear(latitudeDeg, longitudeDeg))
        .filter(Double::isFinite);
  }

  private synchronized Optional<Grid> grid(MapKind kind, String suffix) {
    return grids.computeIfAbsent(
        kind.stem + suffix, name -> source.lines(name).map(lines -> new Grid(name, kind, lines)));
  }
}
