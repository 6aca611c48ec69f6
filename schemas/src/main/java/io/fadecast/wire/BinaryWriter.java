package io.fadecast.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The fast way to write one kind of record in single-object encoding: the caller gives the fields
 * in the schema's order, and nothing is allocated but the result. For one thread.
 */
public final class BinaryWriter {
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes;
  private int size = Wire.HEADER_BYTES;

  public BinaryWriter(Schema schema) {
    bytes = Arrays.copyOf(Wire.header(schema), 512);
  }

  /** Also writes an int, a time, a union's branch, and the count before an array's items. */
  public void writeLong(long value) {
    reserve(10);
    long zigzag = (value << 1) ^ (value >> 63);
    while ((zigzag & ~0x7fL) != 0) {
      bytes[size++] = (byte) (zigzag | 0x80);
      zigzag >>>= 7;
    }
    bytes[size++] = (byte) zigzag;
  }

  public void writeBoolean(boolean value) {
    reserve(1);
    bytes[size++] = (byte) (value ? 1 : 0);
  }

  public void writeDouble(double value) {
    reserve(8);
    DOUBLES.set(bytes, size, value);
    size += 8;
  }

  /** A union of null and double; NaN is written as null. */
  public void writeOptional(double value) {
    reserve(9);
    if (Double.isNaN(value)) {
      bytes[size++] = 0;
    } else {
      bytes[size] = 2;
      DOUBLES.set(bytes, size + 1, value);
      size += 9;
    }
  }

  /** A union of null and string; an empty one is written as null. */
  public void writeOptional(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      writeLong(0);
    } else {
      writeLong(1);
      writeString(text);
    }
  }

  public void writeString(String text) {
    int start = size;
    writeLong(text.length());
    reserve(text.length());
    int seen = 0;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      seen |= next;
      bytes[size + i] = (byte) next;
    }
    size += text.length();
    if (seen >= 0x80) {
      byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
      size = start;
      writeLong(encoded.length);
      reserve(encoded.length);
      System.arraycopy(encoded, 0, bytes, size, encoded.length);
      size += encoded.length;
    }
  }

  /** Returns the record and starts the next. */
  public byte[] finish() {
    byte[] record = Arrays.copyOf(bytes, size);
    size = Wire.HEADER_BYTES;
    return record;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
