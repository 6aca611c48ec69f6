/** The measured rain events and radiometer days that Resteghini's synthesizer draws from. */
@NullMarked
package io.fadecast.synthesis.library;

import org.jspecify.annotations.NullMarked;
