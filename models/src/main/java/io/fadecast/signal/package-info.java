/** From a receiver's samples to evenly spaced attenuation, and the scintillation filter. */
@NullMarked
package io.fadecast.signal;

import org.jspecify.annotations.NullMarked;
