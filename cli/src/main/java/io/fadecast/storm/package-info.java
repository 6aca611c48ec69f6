/** Rain attenuation from a gauge's record. */
@NullMarked
package io.fadecast.storm;

import org.jspecify.annotations.NullMarked;
