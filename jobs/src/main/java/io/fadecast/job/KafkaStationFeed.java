package io.fadecast.job;

import io.fadecast.kafka.KafkaAccess;
import io.fadecast.kafka.StationTopic;
import io.fadecast.kafka.TopicReader;
import io.fadecast.operators.StationFeed;
import io.fadecast.records.StationChanges;
import io.fadecast.schemas.StationChange;
import io.fadecast.station.Station;
import io.fadecast.wire.Wire;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The stations that the job was submitted with, then the changes on the stations topic. */
final class KafkaStationFeed implements StationFeed {
  private static final long serialVersionUID = 1L;

  private final KafkaAccess kafka;
  private final int submittedCount;

  /** Compressed, since it travels in the job graph and a large network's settings repeat. */
  private final byte[] submitted;

  private transient @Nullable TopicReader reader;

  KafkaStationFeed(KafkaAccess kafka, List<Station> stations) {
    this.kafka = kafka;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      for (Station station : stations) {
        byte[] change = Wire.encode(StationChanges.of(station, StationChanges.ALWAYS));
        out.writeInt(change.length);
        out.write(change);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    submittedCount = stations.size();
    submitted = bytes.toByteArray();
  }

  @Override
  public void open(Consumer<StationChange> changes) {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(new ByteArrayInputStream(submitted))))) {
      for (int i = 0; i < submittedCount; i++) {
        changes.accept(Wire.decode(in.readNBytes(in.readInt()), StationChange.class));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Catching up waits behind the open fetch, and the whole task waits with it.
    KafkaAccess impatient = kafka.withDefault("fetch.max.wait.ms", "1");
    reader = new TopicReader(impatient, List.of(kafka.topics().stations()), true);
    catchUp(changes);
  }

  @Override
  public void poll(Consumer<StationChange> changes) {
    Objects.requireNonNull(reader).poll(Duration.ZERO).forEach(StationTopic.decoding(changes));
  }

  @Override
  public void catchUp(Consumer<StationChange> changes) {
    Objects.requireNonNull(reader).drain(StationTopic.decoding(changes));
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
    }
  }
}
