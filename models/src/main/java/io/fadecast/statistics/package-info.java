/**
 * Propagation statistics and rain events. Every statistic is read from integer counts, so the
 * summaries of two periods add up exactly to that of both.
 */
@NullMarked
package io.fadecast.statistics;

import org.jspecify.annotations.NullMarked;
