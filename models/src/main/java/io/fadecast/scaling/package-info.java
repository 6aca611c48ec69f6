/** Attenuation and its bound at the uplink frequency. */
@NullMarked
package io.fadecast.scaling;

import org.jspecify.annotations.NullMarked;
