package io.fadecast.itu;

/** Air by height. */
@FunctionalInterface
public interface Atmosphere {
  /** The air at a geometric height above mean sea level. */
  Air at(double heightKm);
}
