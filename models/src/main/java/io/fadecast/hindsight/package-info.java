/** Processing that looks ahead, for records that are complete. None of it can run live. */
@NullMarked
package io.fadecast.hindsight;

import org.jspecify.annotations.NullMarked;
