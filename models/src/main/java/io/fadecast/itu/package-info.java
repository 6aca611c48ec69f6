/**
 * The ITU-R P-series models of an Earth-space path, and the research models that are held against
 * them.
 *
 * <p>Attenuation is positive dB, and a percentage is of an average year. An impossible input, or a
 * percentage outside a model's range, is refused with a {@link
 * io.fadecast.input.BadInputException}. A frequency or elevation outside the stated range gives an
 * answer with {@link io.fadecast.itu.Model#warnings warnings}, or is refused where the result is a
 * bare number.
 */
@NullMarked
package io.fadecast.itu;

import org.jspecify.annotations.NullMarked;
