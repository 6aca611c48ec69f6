package io.fadecast.separation;

import io.fadecast.itu.Air;
import io.fadecast.itu.Gas12;
import io.fadecast.itu.StandardAtmosphere;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.step.Quality;
import io.fadecast.step.Step;
import org.jspecify.annotations.Nullable;

/**
 * Oxygen and vapour by ITU-R P.676-12 Annex 2, recomputed when the weather changes. The standard
 * atmosphere at the station's height stands in for whatever is not measured.
 */
final class SurfaceGas {
  private static final Gas NONE = new Gas(0, 0, 0, 0);

  /** The weather last used, and the gas that it gave. */
  static final class State {
    boolean started;
    @Nullable Weather weather;
    boolean measured;
    boolean everMeasured;
    double pressureHpa;
    double temperatureK;
    double vapourDensityGM3;
    Gas gas = NONE;

    /** The gas when the weather was last lost or regained, and its share in the output. */
    Gas former = NONE;

    double formerShare;
  }

  private final Link link;
  private final double altitudeKm;
  private final double handoverPerStep;

  SurfaceGas(Station station, Link link) {
    this.link = link;
    this.altitudeKm = station.altitudeM() / 1000;
    this.handoverPerStep = link.stepS() / link.causes().handoverS();
  }

  Gas step(State state, Step step) {
    if (!state.started || !sameAir(state.weather, step.weather)) {
      update(state, step.weather);
    }
    if (!state.measured) {
      step.flag(Quality.STANDARD_ATMOSPHERE);
    }
    if (state.formerShare == 0) {
      return state.gas;
    }
    state.formerShare =
        step.has(Quality.RESTARTED) ? 0 : Math.max(0, state.formerShare - handoverPerStep);
    return state.gas.toward(state.former, state.formerShare);
  }

  private static boolean sameAir(@Nullable Weather old, @Nullable Weather now) {
    if (old == null || now == null) {
      return old == null && now == null;
    }
    return Double.compare(old.temperatureC(), now.temperatureC()) == 0
        && Double.compare(old.pressureHpa(), now.pressureHpa()) == 0
        && Double.compare(old.relativeHumidityPercent(), now.relativeHumidityPercent()) == 0;
  }

  private void update(State state, @Nullable Weather weather) {
    Air air = StandardAtmosphere.at(altitudeKm);
    boolean measured = false;
    if (weather != null) {
      double pressureHpa =
          within(weather.pressureHpa(), 300, 1100) ? weather.pressureHpa() : air.totalPressureHpa();
      boolean hasTemperature = within(weather.temperatureC(), -90, 60);
      boolean hasHumidity = within(weather.relativeHumidityPercent(), 0, 110);
      measured = hasTemperature && hasHumidity;
      air =
          Air.ofWeather(
              pressureHpa,
              hasTemperature ? weather.temperatureC() : air.temperatureK() - 273.15,
              hasHumidity ? weather.relativeHumidityPercent() : 58); // 7.5 g/m³ at 15 °C
    }
    if (measured != state.measured && state.everMeasured) {
      state.former = state.gas.toward(state.former, state.formerShare);
      state.formerShare = 1;
    }
    state.started = true;
    state.weather = weather;
    state.measured = measured;
    state.everMeasured |= measured;
    state.pressureHpa = air.totalPressureHpa();
    state.temperatureK = air.temperatureK();
    state.vapourDensityGM3 = air.vapourDensityGM3();
    state.gas = gasIn(air);
  }

  private Gas gasIn(Air air) {
    double dry = PathAbsorption.airMass(link.elevationDeg(), PathAbsorption.OXYGEN_HEIGHT_KM);
    double wet = PathAbsorption.airMass(link.elevationDeg(), PathAbsorption.WATER_HEIGHT_KM);
    Double uplinkGhz = link.uplinkFrequencyGhz();
    double[] frequenciesGhz =
        uplinkGhz == null
            ? new double[] {link.frequencyGhz()}
            : new double[] {link.frequencyGhz(), uplinkGhz};
    double[] oxygenDb = Gas12.oxygenZenithDb(frequenciesGhz, air);
    double[] vapourDb = Gas12.vapourZenithDb(frequenciesGhz, air);
    return new Gas(
        dry * oxygenDb[0],
        wet * vapourDb[0],
        uplinkGhz == null ? Double.NaN : dry * oxygenDb[1],
        uplinkGhz == null ? Double.NaN : wet * vapourDb[1]);
  }

  private static boolean within(double value, double least, double most) {
    return value >= least && value <= most;
  }
}
