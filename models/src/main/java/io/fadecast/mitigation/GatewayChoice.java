package io.fadecast.mitigation;

import java.util.Locale;

/**
 * Which gateway of a group to use.
 *
 * @param previous the gateway in use before; empty for the first choice
 * @param candidates how many of the group's gateways are reporting
 */
public record GatewayChoice(
    String group,
    long timeMs,
    String station,
    String previous,
    Reason reason,
    double boundDb,
    int candidates) {

  /** Why the choice was published. */
  public enum Reason {
    /** The group's first report. */
    FIRST,
    /** Another gateway's bound is lower by the set advantage. */
    FADE,
    /** The gateway in use fell silent. */
    SILENT,
    /** Nothing changed; the choice is repeated for consumers that have just joined. */
    UNCHANGED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
