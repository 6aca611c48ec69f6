/** Logs published to Kafka as their receivers would have published them. */
@NullMarked
package io.fadecast.replay;

import org.jspecify.annotations.NullMarked;
