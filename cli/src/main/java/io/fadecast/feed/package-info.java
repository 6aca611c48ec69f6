/** The samples and readings of many files, merged by time. */
@NullMarked
package io.fadecast.feed;

import org.jspecify.annotations.NullMarked;
