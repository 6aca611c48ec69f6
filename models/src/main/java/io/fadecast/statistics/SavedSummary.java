package io.fadecast.statistics;

import io.fadecast.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A summary as one word of text that loses nothing: the format's number, a dot, and the Base64 of
 * the zlib-compressed fields in the order written here. zlib's checksum finds damage.
 */
public final class SavedSummary {
  private static final String PREFIX = "1.";
  private static final int MOST_BYTES = 1 << 25;

  private SavedSummary() {}

  public static String write(Summary summary) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes);
        DeflaterOutputStream deflater = new DeflaterOutputStream(compressed)) {
      Subject subject = summary.subject();
      out.writeUTF(subject.source().name());
      out.writeUTF(subject.station());
      out.writeUTF(subject.link());
      out.writeUTF(subject.otherStation());
      out.writeUTF(subject.otherLink());
      Span span = summary.span();
      out.writeUTF(span.window());
      out.writeUTF(span.period());
      out.writeLong(span.startMs());
      out.writeLong(span.endMs());
      out.writeBoolean(span.closed());
      writeBasis(out, summary.basis());
      out.writeBoolean(summary.complete());
      out.write(summary.counts());
      bytes.writeTo(deflater);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return PREFIX + Base64.getEncoder().encodeToString(compressed.toByteArray());
  }

  /** Throws {@link BadInputException} for damaged text or a later format. */
  public static Summary read(String text) {
    if (!text.startsWith(PREFIX)) {
      throw new BadInputException("the summary is not in format 1; is it from a later Fadecast?");
    }
    try (InflaterInputStream inflater =
        new InflaterInputStream(
            new ByteArrayInputStream(
                Base64.getDecoder().decode(text.substring(PREFIX.length()))))) {
      byte[] bytes = inflater.readNBytes(MOST_BYTES);
      if (inflater.read() >= 0) {
        throw new IOException("it is too long");
      }
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
      Subject subject =
          new Subject(
              Subject.Source.valueOf(in.readUTF()),
              in.readUTF(),
              in.readUTF(),
              in.readUTF(),
              in.readUTF());
      Span span =
          new Span(in.readUTF(), in.readUTF(), in.readLong(), in.readLong(), in.readBoolean());
      Basis basis = readBasis(in);
      boolean complete = in.readBoolean();
      Counter counts = new Counter();
      counts.add(in.readAllBytes());
      return new Summary(subject, span, basis, counts.pack(Cell.NO_LIMIT), complete);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException("the summary is damaged or cut short", e);
    }
  }

  private static void writeBasis(DataOutputStream out, Basis basis) throws IOException {
    out.writeLong(basis.stepMs());
    out.writeUTF(basis.measures());
    out.writeDouble(basis.uplinkFrequencyGhz());
    out.writeUTF(basis.durationSeries());
    for (List<Double> numbers :
        List.of(basis.thresholdsDb(), basis.durationsS(), basis.interfadeDurationsS())) {
      out.writeByte(numbers.size());
      for (double number : numbers) {
        out.writeDouble(number);
      }
    }
    out.writeInt(basis.filterOrder());
    out.writeDouble(basis.cutoffHz());
    out.writeDouble(basis.slopeIntervalS());
    out.writeDouble(basis.maxWindMPerS());
    out.writeByte(basis.givenLinks().size());
    for (String link : basis.givenLinks()) {
      out.writeUTF(link);
    }
  }

  private static Basis readBasis(DataInputStream in) throws IOException {
    return new Basis(
        in.readLong(),
        in.readUTF(),
        in.readDouble(),
        in.readUTF(),
        readNumbers(in),
        readNumbers(in),
        readNumbers(in),
        in.readInt(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        readNames(in));
  }

  private static List<Double> readNumbers(DataInputStream in) throws IOException {
    List<Double> numbers = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      numbers.add(in.readDouble());
    }
    return List.copyOf(numbers);
  }

  private static List<String> readNames(DataInputStream in) throws IOException {
    List<String> names = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      names.add(in.readUTF());
    }
    return List.copyOf(names);
  }
}
