package io.fadecast.station;

import java.util.Locale;

/** What a link's receiver reports, always in decibels. */
public enum Measures {
  LEVEL,
  ESN0,
  EXCESS_ATTENUATION,
  TOTAL_ATTENUATION;

  /** Whether readings become attenuation only against a clear-sky reference. */
  public boolean needsReference() {
    return this == LEVEL || this == ESN0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
