package io.fadecast.synthesis;

import io.fadecast.synthesis.library.RainEvent;

/** A library's event, and the factor that carries it to the target link. */
record ScaledEvent(RainEvent event, double factor) {
  private static final double FREQUENCY_EXPONENT = 1.72;

  /** Resteghini eq. 6.1. Where the event's path length is unknown, frequency alone counts. */
  static ScaledEvent toLink(RainEvent event, double frequencyGhz, double pathKm) {
    double lengthRatio = event.pathKm() > 0 && pathKm > 0 ? pathKm / event.pathKm() : 1;
    return new ScaledEvent(
        event, lengthRatio * Math.pow(frequencyGhz / event.frequencyGhz(), FREQUENCY_EXPONENT));
  }

  double durationS() {
    return event.durationS();
  }

  double peakDb() {
    return factor * event.peakDb();
  }

  double secondsAbove(double levelDb) {
    int count = 0;
    for (float sampleDb : event.attenuationDb()) {
      count += factor * sampleDb > levelDb ? 1 : 0;
    }
    return count * event.periodS();
  }
}
