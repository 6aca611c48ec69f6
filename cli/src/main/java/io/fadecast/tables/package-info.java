/** Statistics and rain events as files. */
@NullMarked
package io.fadecast.tables;

import org.jspecify.annotations.NullMarked;
