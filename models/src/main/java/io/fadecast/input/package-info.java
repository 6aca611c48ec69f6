/** Checked settings, and the error that bad input raises. */
@NullMarked
package io.fadecast.input;

import org.jspecify.annotations.NullMarked;
