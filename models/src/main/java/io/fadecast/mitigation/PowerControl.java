package io.fadecast.mitigation;

import io.fadecast.station.PowerControlSettings;

/** Uplink power control: adds what the fade takes, within the amplifier's range and slew limit. */
record PowerControl(PowerControlSettings settings, double stepS) {

  /** The boost for the next step, given the last one and the attenuation to be made up. */
  double nextBoostDb(double boostDb, double attenuationDb, boolean censored) {
    double wantedDb =
        Math.max(0, Math.min(settings.rangeDb(), attenuationDb - settings.marginDb()));
    if (censored) {
      wantedDb =
          switch (settings.onLostLock()) {
            case HOLD -> Math.max(wantedDb, Math.min(boostDb, settings.rangeDb()));
            case MAXIMUM -> settings.rangeDb();
            case NOMINAL -> 0;
          };
    }
    double slewDb = settings.slewDbPerS() * stepS;
    return Math.min(
        settings.rangeDb(), Math.max(boostDb - slewDb, Math.min(boostDb + slewDb, wantedDb)));
  }

  /** Whether the attenuation is more than the whole range can make up. */
  boolean saturatedBy(double attenuationDb) {
    return attenuationDb - settings.marginDb() > settings.rangeDb();
  }
}
