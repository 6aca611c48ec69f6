/** Readers for the files of radiometers, disdrometers, weather stations, gauges and radiosondes. */
@NullMarked
package io.fadecast.instruments;

import org.jspecify.annotations.NullMarked;
