/** The records in Kafka, generated from the Avro schemas, which say what may be null. */
@NullUnmarked
package io.fadecast.schemas;

import org.jspecify.annotations.NullUnmarked;
