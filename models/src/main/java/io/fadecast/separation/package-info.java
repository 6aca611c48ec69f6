/** A fade split into gas, cloud and rain. */
@NullMarked
package io.fadecast.separation;

import org.jspecify.annotations.NullMarked;
