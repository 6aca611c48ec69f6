package io.fadecast.signal;

/** A clear-sky level that is known from elsewhere, as it is in hindsight. */
@FunctionalInterface
public interface KnownReference {
  /** Nothing is known, so every reference is tracked. */
  KnownReference NONE = (linkIndex, timeMs) -> Double.NaN;

  /** The link's clear-sky level at the time, or NaN to have it tracked. */
  double levelDb(int linkIndex, long timeMs);
}
