/** Forecasts of attenuation, and the upper bounds on it. */
@NullMarked
package io.fadecast.forecast;

import org.jspecify.annotations.NullMarked;
