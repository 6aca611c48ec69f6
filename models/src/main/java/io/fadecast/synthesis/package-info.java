/** Synthetic attenuation: ITU-R P.1853-2, and series composed from measured events. */
@NullMarked
package io.fadecast.synthesis;

import org.jspecify.annotations.NullMarked;
