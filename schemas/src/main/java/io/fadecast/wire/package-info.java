/** Topic names, and the bytes that records take in Kafka. */
@NullMarked
package io.fadecast.wire;

import org.jspecify.annotations.NullMarked;
