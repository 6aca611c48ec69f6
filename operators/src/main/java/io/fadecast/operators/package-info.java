/** One thin keyed Flink operator for each stage, and its state. */
@NullMarked
package io.fadecast.operators;

import org.jspecify.annotations.NullMarked;
