/** Mappings between the models' classes and the records in Kafka. */
@NullMarked
package io.fadecast.records;

import org.jspecify.annotations.NullMarked;
