package io.fadecast.mitigation;

/**
 * How one controller did on a link. A figure is NaN where that control is not configured.
 *
 * @param powerOutageS the time for which the boost and the margin fell short of the fade
 * @param meanPowerDb the mean transmitted power over the clear-sky setting, averaged in watts
 * @param modcodOutageS the time for which the MODCOD in use did not hold
 * @param meanBitsPerSymbol throughput, which is nothing during an outage
 */
public record ControlScore(
    String controller,
    double scoredS,
    double powerOutageS,
    double meanPowerDb,
    double modcodOutageS,
    double meanBitsPerSymbol,
    long modcodSwitches) {}
