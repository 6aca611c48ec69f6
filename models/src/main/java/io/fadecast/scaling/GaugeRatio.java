package io.fadecast.scaling;

import io.fadecast.sensor.RainRate;
import io.fadecast.station.Link;
import io.fadecast.station.RainScaling;
import io.fadecast.station.Station;
import java.util.Arrays;

/**
 * The ratio of two synthetic storms, at the uplink and the measured frequency, made of the rain
 * that has lately passed the gauge (Luini, Panzeri and Riva, eq. 19).
 */
final class GaugeRatio {
  private static final int MOST_CELLS = 64;

  /** The mean rates of consecutive cells of time; the last is still filling. */
  static final class State {
    long timeMs;
    double[] rainMmH = new double[0];
    double attenuationDb;
    double uplinkDb;
  }

  private final SyntheticStorm down;
  private final SyntheticStorm up;
  private final long cellMs;
  private final int cells;

  GaugeRatio(Station station, Link link, double uplinkGhz, double uplinkTiltDeg) {
    SyntheticStorm plain = SyntheticStorm.of(station, link);
    this.down =
        link.scaling().rain() == RainScaling.SST
            ? plain
            : plain.enhanced(link.scaling().convectiveMmH());
    this.up = down.at(uplinkGhz, uplinkTiltDeg);
    this.cellMs = 60_000 * (1 + (long) (down.transitS() / 60 / MOST_CELLS));
    this.cells = 2 + (int) (1000 * down.transitS() / cellMs);
  }

  void read(State state, RainRate reading) {
    if (reading.timeMs() == state.timeMs) {
      return;
    }
    long lastCell = Math.floorDiv(reading.timeMs(), cellMs);
    long advance = lastCell - Math.floorDiv(state.timeMs, cellMs);
    long fromMs = reading.timeMs() - Math.round(1000 * reading.intervalS());
    if (state.rainMmH.length != cells || reading.timeMs() < state.timeMs || advance >= cells) {
      state.rainMmH = new double[cells];
    } else {
      state.rainMmH = Arrays.copyOfRange(state.rainMmH, (int) advance, (int) advance + cells);
      fromMs = Math.max(fromMs, state.timeMs);
    }
    state.timeMs = reading.timeMs();
    for (int i = 0; i < cells && reading.rainRateMmH() > 0; i++) {
      long startMs = (lastCell - cells + 1 + i) * cellMs;
      long overlapMs = Math.min(reading.timeMs(), startMs + cellMs) - Math.max(fromMs, startMs);
      state.rainMmH[i] += reading.rainRateMmH() * Math.max(0, overlapMs) / cellMs;
    }
    if (advance != 0) {
      double[] whole = Arrays.copyOf(state.rainMmH, cells - 1);
      double cellS = cellMs / 1000.0;
      state.attenuationDb = down.attenuationDb(whole, cellS, cellS * whole.length)[0];
      state.uplinkDb = up.attenuationDb(whole, cellS, cellS * whole.length)[0];
    }
  }
}
