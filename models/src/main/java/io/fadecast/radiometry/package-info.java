/** Vapour, liquid water and attenuation from radiometers and radiosondes. */
@NullMarked
package io.fadecast.radiometry;

import org.jspecify.annotations.NullMarked;
