/** The Flink job: its flags, its checks at start-up and its ends in Kafka. */
@NullMarked
package io.fadecast.job;

import org.jspecify.annotations.NullMarked;
