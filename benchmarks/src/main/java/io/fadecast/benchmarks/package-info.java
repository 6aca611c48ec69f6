/** JMH and whole-job benchmarks. */
@NullMarked
package io.fadecast.benchmarks;

import org.jspecify.annotations.NullMarked;
