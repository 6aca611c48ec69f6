/** Talking to Kafka outside Flink: settings, producers, readers and topics. */
@NullMarked
package io.fadecast.kafka;

import org.jspecify.annotations.NullMarked;
