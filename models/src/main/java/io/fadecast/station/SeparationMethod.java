package io.fadecast.station;

import java.util.Locale;

/** A way to split a fade into gas, cloud and rain. */
public enum SeparationMethod {
  AUTO,
  TAFS,
  S_TAFS,
  NEURAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
