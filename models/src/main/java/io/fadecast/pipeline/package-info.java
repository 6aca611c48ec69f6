/** The stages in their order. */
@NullMarked
package io.fadecast.pipeline;

import org.jspecify.annotations.NullMarked;
