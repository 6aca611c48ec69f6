package io.fadecast.sensor;

/** A disdrometer's drop size distribution N(D) over an interval, by diameter class. */
public record DropSpectrum(
    long timeMs,
    double intervalS,
    double[] diametersMm,
    double[] widthsMm,
    double[] dropsPerM3Mm,
    double rainRateMmH)
    implements Reading {}
