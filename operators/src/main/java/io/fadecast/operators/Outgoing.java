package io.fadecast.operators;

import io.fadecast.records.OutputFormat;
import java.nio.charset.StandardCharsets;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A record that is ready for Kafka. */
public record Outgoing(byte[] key, byte[] value) {
  static final TypeInformation<Outgoing> TYPE = TypeInformation.of(Outgoing.class);

  static Outgoing of(String key, SpecificRecordBase record, OutputFormat format) {
    return new Outgoing(key.getBytes(StandardCharsets.UTF_8), format.encode(record));
  }

  static String keyOf(String station, String link) {
    return station + "/" + link;
  }
}
