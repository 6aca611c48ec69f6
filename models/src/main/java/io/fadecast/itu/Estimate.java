package io.fadecast.itu;

import java.util.List;

/** One predicted figure in dB. */
public record Estimate(String edition, double db, List<String> warnings) implements Model {}
