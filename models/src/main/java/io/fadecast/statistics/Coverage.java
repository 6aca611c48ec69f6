package io.fadecast.statistics;

/**
 * How a statistic's period divides. Valid, bridged and missing time add up to all of it.
 *
 * @param validS the time that the statistic was measured
 * @param missingS long gaps, and the time when it did not apply
 * @param censoredS the part of the valid time when the fade was beyond the receiver's range
 * @param bridgedS short gaps: no distribution counts them, but a fade runs on through them
 */
public record Coverage(double validS, double missingS, double censoredS, double bridgedS) {}
