/** One step of one link, as it passes from stage to stage. */
@NullMarked
package io.fadecast.step;

import org.jspecify.annotations.NullMarked;
