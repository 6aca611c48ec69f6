package io.fadecast.station;

import io.fadecast.input.Key;

/** The Butterworth low-pass filter that takes scintillation out. */
public record FilterSettings(
    @Key(doc = "The 3 dB cut-off.", orElse = "0.03", min = 0.0005, max = 0.5) double cutoffHz,
    @Key(doc = "The filter's order.", orElse = "4", min = 1, max = 10) int order) {}
