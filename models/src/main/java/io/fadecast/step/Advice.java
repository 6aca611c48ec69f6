package io.fadecast.step;

import org.jspecify.annotations.Nullable;

/** What a step's bound means for the transmitter, where that is configured. */
public final class Advice {
  /** The power to add to the clear-sky setting. */
  public double boostDb = Double.NaN;

  /** Whether the bound asks for more than the amplifier has. */
  public boolean saturated;

  /** The most efficient MODCOD that the bound allows, or the most robust when none works. */
  public @Nullable String modcod;

  /** That MODCOD's information bits in a symbol. */
  public double bitsPerSymbol = Double.NaN;

  /** Whether the bound leaves too little for any MODCOD. */
  public boolean outage;
}
