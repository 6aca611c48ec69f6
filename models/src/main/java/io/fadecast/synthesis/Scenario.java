package io.fadecast.synthesis;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * What a run of either synthesizer is asked for, besides its sites.
 *
 * @param startMs the time of the first samples, in milliseconds since the epoch
 * @param weatherPeriodS the time between weather readings, or 0 for none
 */
public record Scenario(
    long seed, long startMs, Set<Effect> effects, Impairments impairments, int weatherPeriodS) {

  public Scenario {
    effects = Set.copyOf(effects);
  }

  /** Every effect, perfect receivers and no weather. */
  public static Scenario of(long seed, long startMs) {
    return new Scenario(seed, startMs, EnumSet.allOf(Effect.class), Impairments.NONE, 0);
  }

  /** A seed of its own for each random part, so that asking for one leaves the rest unchanged. */
  long seedFor(String part) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (int i = 0; i < part.length(); i++) {
      mixed = new SplittableRandom(mixed + part.charAt(i)).nextLong();
    }
    return mixed;
  }
}
