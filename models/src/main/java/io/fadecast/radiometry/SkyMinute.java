package io.fadecast.radiometry;

import io.fadecast.sensor.Weather;
import org.jspecify.annotations.Nullable;

/**
 * One minute of a radiometer's record, at the zenith. What is not known is NaN.
 *
 * @param timeMs the minute's start
 * @param vapourMm the column of vapour, interpolated across rain
 * @param liquidMm the column of liquid water, clear-sky corrected and interpolated across rain;
 *     noise leaves it a little below zero at times
 * @param rawLiquidMm the liquid water as retrieved
 * @param skyStatus the Sky Status Indicator
 * @param rain whether the minute lies in a rain interval
 * @param clear whether it lies in a clear hour
 * @param weather the weather that the retrieval used
 */
public record SkyMinute(
    long timeMs,
    double vapourMm,
    double liquidMm,
    double rawLiquidMm,
    double skyStatus,
    boolean rain,
    boolean clear,
    @Nullable Weather weather) {}
