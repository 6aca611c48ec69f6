/** Raindrops: their sizes from a disdrometer, and the attenuation that they cause. */
@NullMarked
package io.fadecast.drops;

import org.jspecify.annotations.NullMarked;
