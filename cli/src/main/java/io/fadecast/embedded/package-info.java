/** Kafka and Flink inside this process. */
@NullMarked
package io.fadecast.embedded;

import org.jspecify.annotations.NullMarked;
