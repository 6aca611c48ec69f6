package io.fadecast.radiometry;

import io.fadecast.sensor.DropSpectrum;
import io.fadecast.sensor.RainRate;
import io.fadecast.sensor.Reading;
import io.fadecast.sensor.SkyBrightness;
import io.fadecast.sensor.Weather;
import io.fadecast.station.Station;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A radiometer's record in hindsight, by minute, as Resteghini (2014, ch. 4) treats it: liquid
 * water is corrected by the nearest clear hour, and both columns are interpolated across rain.
 */
public final class SkyHistory {
  private static final long MINUTE_MS = 60_000;

  private final Station station;
  private final Radiometer radiometer;
  private final NavigableMap<Long, Minute> minutes = new TreeMap<>();
  private final Set<Long> gaugeRain = new HashSet<>();
  private @Nullable Weather weather;

  public SkyHistory(Station station) {
    this.station = station;
    this.radiometer = new Radiometer(station);
  }

  /** Takes the station's readings of every kind, in time order. */
  public void add(Reading reading) {
    if (reading instanceof Weather latest) {
      weather = latest;
    } else if (reading instanceof RainRate gauge) {
      addRain(gauge.timeMs(), gauge.intervalS(), gauge.rainRateMmH());
    } else if (reading instanceof DropSpectrum drops) {
      addRain(drops.timeMs(), drops.intervalS(), drops.rainRateMmH());
    } else if (reading instanceof SkyBrightness brightness) {
      addSky(brightness);
    }
  }

  /** The minutes that have a radiometer reading, in order. */
  public List<SkyMinute> minutes() {
    List<Minute> all = new ArrayList<>(minutes.values());
    long[] timesMs = all.stream().mapToLong(minute -> minute.index * MINUTE_MS).toArray();
    boolean[] rainy = new boolean[all.size()];
    for (int i = 0; i < rainy.length; i++) {
      rainy[i] = 2 * all.get(i).rainy > all.get(i).readings || gaugeRain.contains(all.get(i).index);
    }
    boolean[] rain = RainIntervals.mark(timesMs, rainy, MINUTE_MS);
    boolean[] clear = new boolean[rain.length];
    double[] liquidMm = correctedLiquidMm(all, rain, clear);
    double[] vapourMm = all.stream().mapToDouble(Minute::vapourMm).toArray();
    RainIntervals.interpolate(timesMs, rain, vapourMm);
    RainIntervals.interpolate(timesMs, rain, liquidMm);
    List<SkyMinute> series = new ArrayList<>();
    for (int i = 0; i < rain.length; i++) {
      Minute minute = all.get(i);
      series.add(
          new SkyMinute(
              timesMs[i],
              vapourMm[i],
              liquidMm[i],
              minute.liquidMm(),
              minute.status.value(),
              rain[i],
              clear[i],
              minute.weather));
    }
    return series;
  }

  /** Eq. 4.27, with the clear hour whose middle is nearest. Marks the clear minutes. */
  private double[] correctedLiquidMm(List<Minute> all, boolean[] rain, boolean[] clear) {
    NavigableMap<Long, Double> offsetsMm = new TreeMap<>();
    ClearHour hour = new ClearHour();
    for (int i = 0; i < rain.length; i++) {
      Minute minute = all.get(i);
      if (rain[i]) {
        hour.clear();
      } else if (!Double.isNaN(minute.liquidMm())) {
        hour.add(minute.index, minute.liquidMm());
        double offsetMm = hour.offsetMm(station.instruments().radiometer());
        if (!Double.isNaN(offsetMm)) {
          offsetsMm.put(minute.index - ClearHour.MINUTES / 2, offsetMm);
          for (int j = i; j >= 0 && all.get(j).index > minute.index - ClearHour.MINUTES; j--) {
            clear[j] = true;
          }
        }
      }
    }
    return all.stream()
        .mapToDouble(minute -> minute.liquidMm() - nearest(offsetsMm, minute.index))
        .toArray();
  }

  private static double nearest(NavigableMap<Long, Double> offsetsMm, long index) {
    Map.Entry<Long, Double> before = offsetsMm.floorEntry(index);
    Map.Entry<Long, Double> after = offsetsMm.ceilingEntry(index);
    if (before != null && (after == null || index - before.getKey() <= after.getKey() - index)) {
      return before.getValue();
    }
    return after == null ? 0 : after.getValue();
  }

  private void addRain(long endMs, double intervalS, double rainRateMmH) {
    if (rainRateMmH > station.instruments().radiometer().rainRateMmH()) {
      long spanMs = intervalS >= 1 ? Math.round(1000 * Math.min(intervalS, 3600)) : 1000;
      for (long ms = endMs - Math.min(spanMs, MINUTE_MS) / 2;
          ms > endMs - spanMs;
          ms -= MINUTE_MS) {
        gaugeRain.add(Math.floorDiv(ms, MINUTE_MS));
      }
    }
  }

  private void addSky(SkyBrightness reading) {
    Minute minute =
        minutes.computeIfAbsent(Math.floorDiv(reading.timeMs(), MINUTE_MS), Minute::new);
    boolean fresh =
        weather != null
            && Math.abs(reading.timeMs() - weather.timeMs())
                <= 1000 * station.instruments().weatherMaxAgeS();
    minute.weather = fresh ? weather : null;
    Retrieval.Sky sky = radiometer.retrieve(reading, minute.weather);
    minute.vapour.add(sky.vapourMm());
    minute.liquid.add(sky.liquidMm());
    minute.status.add(sky.status());
    minute.ownVapour.add(reading.vapourMm());
    minute.ownLiquid.add(reading.liquidMm());
    if (Double.isNaN(sky.liquidMm())) {
      sky = new Retrieval.Sky(reading.vapourMm(), reading.liquidMm(), sky.status(), sky.opaque());
    }
    boolean rains = radiometer.rains(reading, sky, Double.NaN);
    minute.rainy += rains ? 1 : 0;
    minute.readings += rains || !Double.isNaN(sky.liquidMm()) ? 1 : 0;
  }

  private static final class Minute {
    final long index;
    final Mean vapour = new Mean();
    final Mean liquid = new Mean();
    final Mean status = new Mean();
    final Mean ownVapour = new Mean();
    final Mean ownLiquid = new Mean();
    int readings;
    int rainy;
    @Nullable Weather weather;

    Minute(long index) {
      this.index = index;
    }

    double vapourMm() {
      return (vapour.count > 0 ? vapour : ownVapour).value();
    }

    double liquidMm() {
      return (liquid.count > 0 ? liquid : ownLiquid).value();
    }
  }

  private static final class Mean {
    double sum;
    int count;

    void add(double value) {
      if (Double.isFinite(value)) {
        sum += value;
        count++;
      }
    }

    double value() {
      return sum / count;
    }
  }
}
