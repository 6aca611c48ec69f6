package io.fadecast.synthesis;

import io.fadecast.itu.SkyNoise;
import io.fadecast.station.Link;
import io.fadecast.station.Measures;
import java.util.Objects;
import java.util.SplittableRandom;

/** Turns a path's true attenuation into what its link's receiver reports, faults included. */
final class SyntheticReceiver {
  private static final double DAY_MS = 86_400_000;
  private static final double DEFAULT_LEVEL_DB = -60;
  private static final double DEFAULT_ESN0_DB = 15;

  private final Link link;
  private final Impairments faults;
  private final SplittableRandom random;
  private final double clearGasDb;
  private final double clearSkyDb;
  private final double driftPhase;
  private double dropoutFromMs = Double.POSITIVE_INFINITY;
  private double dropoutToMs = Double.POSITIVE_INFINITY;

  /** The receiver reads its clear-sky level when the gases take {@code clearGasDb}. */
  SyntheticReceiver(Link link, double clearGasDb, Impairments faults, long startMs, long seed) {
    this.link = link;
    this.clearGasDb = clearGasDb;
    this.faults = faults;
    random = new SplittableRandom(seed);
    driftPhase = random.nextDouble();
    clearSkyDb =
        Objects.requireNonNullElse(
            link.clearSkyDb(),
            link.measures() == Measures.ESN0 ? DEFAULT_ESN0_DB : DEFAULT_LEVEL_DB);
    if (faults.dropoutsPerDay() > 0) {
      planDropout((double) startMs);
    }
  }

  /** The reading in dB, or NaN during a dropout. */
  double read(long timeMs, Components truth) {
    while (timeMs >= dropoutToMs) {
      planDropout(dropoutToMs);
    }
    if (timeMs >= dropoutFromMs) {
      return Double.NaN;
    }
    double valueDb =
        switch (link.measures()) {
          case LEVEL -> clearSkyDb + clearGasDb - truth.totalDb();
          case ESN0 -> clearSkyDb + clearGasDb - truth.totalDb() - noiseRiseDb(truth);
          case EXCESS_ATTENUATION -> truth.excessDb();
          case TOTAL_ATTENUATION -> truth.totalDb();
        };
    if (faults.noiseDb() > 0) {
      valueDb += faults.noiseDb() * random.nextGaussian();
    }
    if (faults.driftDb() > 0) {
      valueDb += faults.driftDb() * Math.sin(2 * Math.PI * (timeMs / DAY_MS + driftPhase));
    }
    return censored(valueDb);
  }

  /** An absorbing sky also radiates (P.618 §3), and Es/N0 falls by that rise in noise too. */
  private double noiseRiseDb(Components truth) {
    Double systemNoiseK = link.systemNoiseK();
    if (systemNoiseK == null || link.measures() != Measures.ESN0) {
      return 0;
    }
    double absorbedDb = truth.oxygenDb + truth.vapourDb + truth.cloudDb + truth.rainDb;
    double riseK =
        SkyNoise.brightnessK(absorbedDb, SkyNoise.DEFAULT_RADIATING_K)
            - SkyNoise.brightnessK(clearGasDb, SkyNoise.DEFAULT_RADIATING_K);
    return 10 * Math.log10(Math.max(1, systemNoiseK + riseK) / systemNoiseK);
  }

  private double censored(double valueDb) {
    Double floorDb = link.floorDb();
    if (floorDb == null
        || (link.measures().needsReference() ? valueDb > floorDb : valueDb < floorDb)) {
      return valueDb;
    }
    return Objects.requireNonNullElse(link.lostLockValue(), floorDb);
  }

  private void planDropout(double afterMs) {
    dropoutFromMs = afterMs + random.nextExponential() * DAY_MS / faults.dropoutsPerDay();
    dropoutToMs = dropoutFromMs + random.nextExponential() * faults.dropoutS() * 1000;
  }
}
