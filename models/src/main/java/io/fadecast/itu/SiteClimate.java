package io.fadecast.itu;

import io.fadecast.probability.LogNormal;
import io.fadecast.station.Climate;
import io.fadecast.station.CloudCover;
import io.fadecast.station.Station;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a station's climate: its own values first, then maps, then what follows from
 * other values. A getter throws {@link MissingValueException} when there is none of these.
 */
public final class SiteClimate {
  private final Station station;
  private final Climate given;
  private final DigitalMaps maps;
  private final double latitude;
  private final double longitude;
  private final Map<String, Value> used = new LinkedHashMap<>();

  /** A value that a model has asked for, and where it came from. */
  public record Value(String key, double value, String source) {}

  public SiteClimate(Station station, DigitalMaps maps) {
    this.station = station;
    this.maps = maps;
    given = station.climate();
    latitude = station.latitudeDeg();
    longitude = station.longitudeDeg();
  }

  public Station station() {
    return station;
  }

  DigitalMaps maps() {
    return maps;
  }

  /** The values asked for so far. */
  public List<Value> used() {
    return List.copyOf(used.values());
  }

  public double rainRate001MmH() {
    Lookup lookup = new Lookup("rain_rate_001_mm_h", given.rainRate001MmH());
    if (!given.monthlyRainfallMm().isEmpty()) {
      lookup.or(
          "P.837-7 from monthly values",
          () -> monthlyRates().map(rates -> rates.exceededMmH(0.01)));
    }
    return lookup
        .or("P.837-7 map", () -> maps.rainRate001MmH(latitude, longitude))
        .or("P.837-7 from monthly maps", () -> monthlyRates().map(rates -> rates.exceededMmH(0.01)))
        .or("Rice-Holmberg", () -> riceHolmberg().map(rates -> rates.exceededMmH(0.01)))
        .orName("a gauge's one-minute record, or ITU-R P.837's map R001.TXT");
  }

  public double rainHeightKm() {
    return new Lookup("rain_height_km", given.rainHeightKm())
        .or("P.839-4 map", () -> maps.rainHeightKm(latitude, longitude))
        .orName("the mean 0 °C isotherm plus 0.36 km, or ITU-R P.839's map h0.txt");
  }

  public double rainProbabilityPercent() {
    return new Lookup("rain_probability_percent", given.rainProbabilityPercent())
        .or("P.837-7 from monthly values", () -> monthlyRates().map(rates -> rates.percentAbove(0)))
        .orName(
            "a gauge's record, monthly_rainfall_mm with monthly_temperature_c, or the monthly maps of ITU-R P.837 and P.1510");
  }

  /** The whole distribution of rain rate: by P.837, or else by Rice-Holmberg. */
  public RainRates rainRates() {
    return monthlyRates()
        .or(this::riceHolmberg)
        .orElseThrow(
            () ->
                new MissingValueException(
                    "climate.annual_rainfall_mm and thunderstorm_ratio",
                    "a weather service's normals; monthly_rainfall_mm with monthly_temperature_c also serves"));
  }

  Optional<RainRates> riceHolmberg() {
    Double annualMm = given.annualRainfallMm();
    if (annualMm != null && given.thunderstormRatio() != null) {
      return Optional.of(new RiceHolmberg(annualMm, given.thunderstormRatio()));
    }
    return annualMm == null || given.thunderstormDays() == null || given.wettestMonthMm() == null
        ? Optional.empty()
        : Optional.of(RiceHolmberg.of(annualMm, given.thunderstormDays(), given.wettestMonthMm()));
  }

  private Optional<RainRates> monthlyRates() {
    return Optional.of(given.monthlyRainfallMm())
        .filter(months -> !months.isEmpty())
        .or(() -> maps.monthlyRainfallMm(latitude, longitude))
        .flatMap(
            rainfall ->
                Optional.of(given.monthlyTemperatureC())
                    .filter(months -> !months.isEmpty())
                    .or(() -> maps.monthlyTemperatureC(latitude, longitude))
                    .map(temperatures -> new MonthlyRainRates(rainfall, temperatures)));
  }

  public double climaticRatio() {
    return new Lookup("climatic_ratio", given.climaticRatio())
        .or("P.678-3 map", () -> maps.climaticRatio(latitude, longitude))
        .orName("ITU-R P.678's map");
  }

  public double wetRefractivity() {
    return new Lookup("wet_refractivity", given.wetRefractivity())
        .or("P.453-14 map", () -> maps.wetRefractivity(latitude, longitude))
        .or(
            "P.453-14 from the mean temperature and vapour density",
            () ->
                Optional.ofNullable(given.vapourDensityGM3())
                    .map(unused -> meanAir().wetRefractivity()))
        .orName(
            "ITU-R P.453's map NWET_Annual_50.TXT; temperature_c with vapour_density_g_m3 also serves");
  }

  public double temperatureC() {
    return new Lookup("temperature_c", given.temperatureC())
        .or(
            "mean of monthly_temperature_c",
            () -> given.monthlyTemperatureC().stream().reduce(Double::sum).map(sum -> sum / 12))
        .or("P.1510-1 map", () -> maps.temperatureC(latitude, longitude))
        .orName("a weather service's normals, or ITU-R P.1510's map T_Annual.TXT");
  }

  public double vapourDensityGM3() {
    return new Lookup("vapour_density_g_m3", given.vapourDensityGM3())
        .or(
            "estimated from the median N_wet and the mean temperature",
            () ->
                Optional.ofNullable(given.wetRefractivity())
                    .or(() -> maps.wetRefractivity(latitude, longitude))
                    .map(
                        unused ->
                            wetRefractivity()
                                / Air.ofDryPressure(1000, temperatureC() + 273.15, 1)
                                    .wetRefractivity()))
        .orName("a weather service's normals, or ITU-R P.836 or P.2145");
  }

  /** The mean surface weather. */
  public Air meanAir() {
    double temperatureK = temperatureC() + 273.15;
    double densityGM3 = vapourDensityGM3();
    double pressureHpa =
        new Lookup("pressure_hpa", given.pressureHpa())
            .or(
                "P.835-6 at the station's altitude",
                () ->
                    Optional.of(
                        StandardAtmosphere.at(station.altitudeM() / 1000).totalPressureHpa()))
            .orName("a barometer");
    return Air.ofTotalPressure(pressureHpa, temperatureK, densityGM3);
  }

  /** The law of integrated vapour. */
  public VapourColumn vapourColumn() {
    double altitudeKm = station.altitudeM() / 1000;
    Supplier<Optional<VapourColumn>> mapped =
        () ->
            maps.vapourMm(latitude, longitude, altitudeKm, 50)
                .map(
                    unused ->
                        VapourColumn.fit(
                            percent ->
                                maps.vapourMm(latitude, longitude, altitudeKm, percent)
                                    .orElseThrow(
                                        () ->
                                            new MissingValueException(
                                                "the maps V and VSCH for " + percent + " %",
                                                "ITU-R P.836"))));
    String where = "ITU-R P.2145, or P.836's maps V and VSCH";
    return new VapourColumn(
        new Lookup("vapour_scale_mm", given.vapourScaleMm())
            .or("fit to P.836-6 maps", () -> mapped.get().map(VapourColumn::scaleMm))
            .orName(where),
        new Lookup("vapour_shape", given.vapourShape())
            .or("fit to P.836-6 maps", () -> mapped.get().map(VapourColumn::shape))
            .orName(where));
  }

  /** The law of cloud liquid in mm; {@link #cloudCoefficient} goes with it. */
  public LogNormal cloudLiquidMm() {
    return new LogNormal(
        cloud("cloud_log_mean", given.cloudLogMean(), LogNormal::mu),
        cloud("cloud_log_sigma", given.cloudLogSigma(), LogNormal::sigma),
        cloud(
            "cloud_probability_percent",
            given.cloudProbabilityPercent(),
            LogNormal::presentPercent));
  }

  private double cloud(String key, @Nullable Double value, Function<LogNormal, Double> part) {
    return new Lookup(key, value)
        .or("P.840-8 map", () -> maps.reducedCloudLiquidMm(latitude, longitude).map(part))
        .orName(
            "with cloud_log_sigma and cloud_probability_percent, from ITU-R P.840's log-normal maps, which leave out the driest places");
  }

  public CloudCoefficient cloudCoefficient() {
    return given.cloudLogMean() != null && given.cloudEdition() == 9
        ? CloudCoefficient.EDITION_9
        : CloudCoefficient.REDUCED_8;
  }

  public CloudCover cloudCover() {
    return Optional.ofNullable(given.cloudCover())
        .orElseThrow(
            () ->
                new MissingValueException(
                    "climate.cloud_cover", "the cloud atlas of Warren et al., NCAR/TN-273"));
  }

  /** Tries a key's sources in turn, and notes the one that answered. */
  private final class Lookup {
    private final String key;

    Lookup(String key, @Nullable Double given) {
      this.key = key;
      if (given != null) {
        used.putIfAbsent(key, new Value(key, given, "given"));
      }
    }

    Lookup or(String source, Supplier<Optional<Double>> value) {
      if (!used.containsKey(key)) {
        value.get().ifPresent(found -> used.put(key, new Value(key, found, source)));
      }
      return this;
    }

    double orName(String where) {
      Value value = used.get(key);
      if (value == null) {
        throw new MissingValueException("climate." + key, where);
      }
      return value.value();
    }
  }
}
