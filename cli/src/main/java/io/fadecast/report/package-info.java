/** The page that {@code analyze} writes, and measured statistics held against predictions. */
@NullMarked
package io.fadecast.report;

import org.jspecify.annotations.NullMarked;
