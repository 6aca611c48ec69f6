package io.fadecast.radiometry;

import io.fadecast.station.RadiometerSettings;
import java.util.Arrays;

/**
 * The last hour's liquid water by minute, to find the clear sky that Resteghini (2014, §4.2.3)
 * takes as zero. The test is ours: cloud makes liquid water vary, and a calibration error does not.
 */
final class ClearHour {
  static final int MINUTES = 60;

  long minute;
  double[] sumsMm = new double[MINUTES];
  int[] counts = new int[MINUTES];

  /** The first minute of the present run of readings without rain. */
  long firstMinute;

  boolean started;

  /** Forgets the hour, as after rain. */
  void clear() {
    started = false;
  }

  void add(long atMinute, double liquidMm) {
    if (!started || atMinute < minute || atMinute - minute > 15) {
      Arrays.fill(counts, 0);
      Arrays.fill(sumsMm, 0);
      started = true;
      firstMinute = atMinute;
      minute = atMinute;
    }
    while (minute < atMinute) {
      minute++;
      counts[Math.floorMod(minute, MINUTES)] = 0;
      sumsMm[Math.floorMod(minute, MINUTES)] = 0;
    }
    counts[Math.floorMod(minute, MINUTES)]++;
    sumsMm[Math.floorMod(minute, MINUTES)] += liquidMm;
  }

  /** The hour's mean if it was whole and clear, else NaN. */
  double offsetMm(RadiometerSettings settings) {
    if (!started || minute - firstMinute < MINUTES - 1) {
      return Double.NaN;
    }
    int minutes = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < MINUTES; i++) {
      if (counts[i] > 0) {
        double meanMm = sumsMm[i] / counts[i];
        minutes++;
        sum += meanMm;
        squares += meanMm * meanMm;
      }
    }
    double meanMm = sum / minutes;
    double spreadMm = Math.sqrt(Math.max(0, squares / minutes - meanMm * meanMm));
    return spreadMm < settings.clearSkySpreadMm() && meanMm <= settings.clearSkyOffsetMm()
        ? meanMm
        : Double.NaN;
  }
}
