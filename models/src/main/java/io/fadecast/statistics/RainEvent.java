package io.fadecast.statistics;

/**
 * A rain episode on one link.
 *
 * @param peakDb the greatest unfiltered attenuation, first reached at {@code peakTimeMs}
 * @param censored whether part of it was beyond the receiver's range, so the peak is a lower bound
 * @param cut whether a gap or an end of the record hides its true start or end
 */
public record RainEvent(
    String station,
    String link,
    long startMs,
    long endMs,
    long peakTimeMs,
    double peakDb,
    boolean censored,
    boolean cut) {}
