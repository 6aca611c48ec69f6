/** Readings of the instruments beside the beacon receiver. */
@NullMarked
package io.fadecast.sensor;

import org.jspecify.annotations.NullMarked;
