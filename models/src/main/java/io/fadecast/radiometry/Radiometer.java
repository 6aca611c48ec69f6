package io.fadecast.radiometry;

import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.RadiometerSettings;
import io.fadecast.station.Station;
import org.jspecify.annotations.Nullable;

/**
 * A station's radiometer, live: zenith vapour and liquid water, and whether rain spoils them
 * (Resteghini 2014, ch. 4). It looks only backwards; {@link SkyHistory} also looks ahead.
 */
public final class Radiometer {
  /** Rain shorter than this is no rain interval (§4.3.2). */
  static final long SHORTEST_RAIN_MS = 5 * 60_000;

  /** A dry spell shorter than this belongs to the rain around it (§4.3.2). */
  static final long SHORTEST_DRY_MS = 10 * 60_000;

  private static final long NEVER = Long.MIN_VALUE / 2;

  /** What the readings so far say. */
  public static final class State {
    long timeMs = NEVER;
    double vapourMm = Double.NaN;
    long vapourMs = NEVER;
    double rawLiquidMm = Double.NaN;
    long liquidMs = NEVER;
    long brightnessMs = NEVER;
    double skyStatus = Double.NaN;
    boolean fromBrightness;
    double offsetMm;
    boolean rainy;
    long rainStartMs = NEVER;
    long dryFromMs = NEVER;
    ClearHour hour = new ClearHour();

    /** The stamp of the last reading taken. */
    public long timeMs() {
      return timeMs;
    }

    /** The zenith column of vapour, or NaN. */
    public double vapourMm() {
      return vapourMm;
    }

    /** The zenith column of liquid water after the clear-sky correction, never negative; or NaN. */
    public double liquidMm() {
      return Math.max(0, rawLiquidMm - offsetMm);
    }

    /** The Sky Status Indicator, or NaN without channels near 23.8 and 31.6 GHz. */
    public double skyStatus() {
      return skyStatus;
    }

    /** Whether it rains, or a rain interval ended less than ten minutes ago. */
    public boolean wet() {
      return rainy || timeMs < dryFromMs;
    }

    /** Whether vapour and liquid water are both known and free of rain. */
    public boolean usable() {
      return !wet() && !Double.isNaN(vapourMm + rawLiquidMm);
    }
  }

  private final Station station;
  private final RadiometerSettings settings;
  private final long maxAgeMs;
  private volatile @Nullable Retrieval lastChannels;

  public Radiometer(Station station) {
    this.station = station;
    this.settings = station.instruments().radiometer();
    this.maxAgeMs = Math.round(station.instruments().radiometerMaxAgeS() * 1000);
  }

  /** Whether a channel of this frequency takes part in retrievals. */
  public static boolean uses(double frequencyGhz) {
    return Retrieval.isWindow(frequencyGhz);
  }

  /**
   * Takes the next reading. Brightness is preferred; the instrument's own retrievals serve when
   * there has been none for a while.
   *
   * @param rainRateMmH the gauge's or disdrometer's present rate; NaN if there is none
   */
  public void update(
      State state, SkyBrightness reading, @Nullable Weather weather, double rainRateMmH) {
    long nowMs = reading.timeMs();
    if (nowMs < state.timeMs) {
      forgetTimes(state);
    }
    state.timeMs = nowMs;
    Retrieval.Sky sky = retrieve(reading, weather);
    boolean fromBrightness = sky.opaque() || !Double.isNaN(sky.vapourMm());
    if (fromBrightness) {
      state.brightnessMs = nowMs;
    } else if (nowMs - state.brightnessMs > maxAgeMs) {
      sky = new Retrieval.Sky(reading.vapourMm(), reading.liquidMm(), sky.status(), false);
    } else {
      // A scan near the horizon, or a product of the brightness just taken: only its rain counts.
      markRain(state, state.rainy || rains(reading, Retrieval.UNKNOWN, rainRateMmH));
      return;
    }
    if (fromBrightness != state.fromBrightness) {
      state.fromBrightness = fromBrightness;
      state.offsetMm = 0;
      state.hour.clear();
    }
    keep(state, sky);
    markRain(
        state,
        rains(
            reading,
            new Retrieval.Sky(state.vapourMm, state.rawLiquidMm, sky.status(), sky.opaque()),
            rainRateMmH));
    if (state.wet()) {
      state.hour.clear();
    } else if (state.liquidMs == nowMs) {
      long minute = Math.floorDiv(nowMs, 60_000);
      // Eq. 4.27: the retrieval is linear, so the clear sky's attenuation comes off as its liquid.
      double offsetMm = minute == state.hour.minute ? Double.NaN : state.hour.offsetMm(settings);
      state.offsetMm = Double.isNaN(offsetMm) ? state.offsetMm : offsetMm;
      state.hour.add(minute, state.rawLiquidMm);
    }
  }

  Retrieval.Sky retrieve(SkyBrightness reading, @Nullable Weather weather) {
    if (reading.frequenciesGhz().length == 0) {
      return Retrieval.UNKNOWN;
    }
    Retrieval retrieval = lastChannels;
    if (retrieval == null || !retrieval.reads(reading)) {
      retrieval = new Retrieval(station, reading.frequenciesGhz());
      lastChannels = retrieval;
    }
    return retrieval.of(reading, weather);
  }

  /** One indicator is enough (§4.3.2). The rain sensor, opacity and liquid water are ours. */
  boolean rains(SkyBrightness reading, Retrieval.Sky sky, double rainRateMmH) {
    return reading.wet()
        || sky.opaque()
        || sky.status() >= settings.rainSkyStatus()
        || sky.liquidMm() > settings.rainLiquidMm()
        || rainRateMmH > settings.rainRateMmH();
  }

  /** Vapour and liquid may come in separate readings, so each is kept until it is stale. */
  private void keep(State state, Retrieval.Sky sky) {
    if (sky.vapourMm() > -5 && sky.vapourMm() < 150) {
      state.vapourMm = Math.max(0, sky.vapourMm());
      state.vapourMs = state.timeMs;
    } else if (state.timeMs - state.vapourMs > maxAgeMs) {
      state.vapourMm = Double.NaN;
    }
    if (sky.liquidMm() > -0.5 && sky.liquidMm() < 1000) {
      state.rawLiquidMm = sky.liquidMm();
      state.liquidMs = state.timeMs;
    } else if (state.timeMs - state.liquidMs > maxAgeMs) {
      state.rawLiquidMm = Double.NaN;
    }
    state.skyStatus = sky.status();
  }

  private static void markRain(State state, boolean rainy) {
    if (rainy && !state.wet()) {
      state.rainStartMs = state.timeMs;
    }
    if ((rainy || state.rainy) && state.timeMs - state.rainStartMs >= SHORTEST_RAIN_MS) {
      state.dryFromMs = state.timeMs + SHORTEST_DRY_MS;
    }
    state.rainy = rainy;
  }

  /** The station's clock was put back. */
  private static void forgetTimes(State state) {
    state.vapourMs = NEVER;
    state.liquidMs = NEVER;
    state.brightnessMs = NEVER;
    state.dryFromMs = NEVER;
    state.rainy = false;
  }
}
