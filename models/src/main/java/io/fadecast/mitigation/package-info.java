/** What to do about a forecast fade: uplink power, MODCOD and the choice of gateway. */
@NullMarked
package io.fadecast.mitigation;

import org.jspecify.annotations.NullMarked;
