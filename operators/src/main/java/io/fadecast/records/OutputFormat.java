package io.fadecast.records;

import io.fadecast.wire.Wire;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecordBase;

/** How the job writes its records. */
public enum OutputFormat {
  AVRO,
  JSON;

  public byte[] encode(SpecificRecordBase record) {
    return this == AVRO
        ? Wire.encode(record)
        : Wire.toJson(record).getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
