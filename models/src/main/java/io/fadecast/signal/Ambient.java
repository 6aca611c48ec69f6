package io.fadecast.signal;

import io.fadecast.sensor.DropSpectrum;
import io.fadecast.sensor.RainRate;
import io.fadecast.sensor.Reading;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.InstrumentSettings;
import io.fadecast.step.Step;
import java.util.ArrayList;
import java.util.List;

/** What a station's other instruments have said lately. */
final class Ambient {
  private static final int SMALL_READINGS = 64;
  private static final int LARGE_READINGS = 16;

  List<Weather> weather = new ArrayList<>();
  List<RainRate> gauge = new ArrayList<>();
  List<SkyBrightness> radiometer = new ArrayList<>();
  List<DropSpectrum> disdrometer = new ArrayList<>();

  /** Keeps a reading, with room for some more while samples wait; false if it is a duplicate. */
  boolean add(Reading reading, int extraRoom) {
    if (reading instanceof Weather it) {
      return ReadingHistory.add(weather, it, SMALL_READINGS + extraRoom);
    }
    if (reading instanceof RainRate it) {
      return ReadingHistory.add(gauge, it, SMALL_READINGS + extraRoom);
    }
    if (reading instanceof SkyBrightness it) {
      return ReadingHistory.add(radiometer, it, LARGE_READINGS + extraRoom);
    }
    return ReadingHistory.add(disdrometer, (DropSpectrum) reading, LARGE_READINGS + extraRoom / 10);
  }

  /** Gives the step the readings that hold at its time. */
  @SuppressWarnings("ReferenceEquality") // Only a write of the very same reference is spared.
  void attachTo(Step step) {
    InstrumentSettings ages = step.station.instruments();
    Weather air = ReadingHistory.at(weather, step.timeMs, ages.weatherMaxAgeS());
    RainRate rain = ReadingHistory.at(gauge, step.timeMs, ages.gaugeMaxAgeS());
    SkyBrightness sky = ReadingHistory.at(radiometer, step.timeMs, ages.radiometerMaxAgeS());
    DropSpectrum drops = ReadingHistory.at(disdrometer, step.timeMs, ages.disdrometerMaxAgeS());
    if (step.weather != air
        || step.gauge != rain
        || step.radiometer != sky
        || step.disdrometer != drops) {
      step.weather = air;
      step.gauge = rain;
      step.radiometer = sky;
      step.disdrometer = drops;
    }
  }
}
