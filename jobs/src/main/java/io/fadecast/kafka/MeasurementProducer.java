package io.fadecast.kafka;

import io.fadecast.schemas.Measurement;
import io.fadecast.wire.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Publishes measurements, each station's in order. A failed send is thrown by the next call. */
public final class MeasurementProducer implements AutoCloseable {
  private final KafkaAccess kafka;
  private final String topic;
  private final KafkaProducer<byte[], byte[]> producer;
  private volatile @Nullable Exception failure;

  /** Connects, and creates the topic if it is missing. */
  public MeasurementProducer(KafkaAccess kafka) {
    this.kafka = kafka;
    topic = kafka.topics().measurements();
    try (Brokers brokers = new Brokers(kafka)) {
      brokers.createTopics(List.of(topic));
    }
    producer = kafka.producer();
  }

  public void send(Measurement measurement) {
    send(measurement.getStation(), Wire.encode(measurement));
  }

  /** Sends a record that is already encoded. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  public void send(String station, byte[] value) {
    throwFailure();
    producer.send(
        new ProducerRecord<>(topic, station.getBytes(StandardCharsets.UTF_8), value),
        (unused, problem) -> {
          if (problem != null) {
            failure = problem;
          }
        });
  }

  /** Returns once the broker has everything that was sent. */
  public void flush() {
    producer.flush();
    throwFailure();
  }

  /** Flushes first. */
  @Override
  public void close() {
    try {
      flush();
    } finally {
      producer.close(Duration.ofSeconds(5));
    }
  }

  private void throwFailure() {
    Exception problem = failure;
    if (problem != null) {
      throw new UncheckedIOException(
          kafka + " did not take a measurement: " + problem.getMessage(), new IOException(problem));
    }
  }
}
