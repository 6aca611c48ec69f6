package io.fadecast.kafka;

import io.fadecast.input.BadInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads the committed records of every partition of some topics, in no consumer group. */
public final class TopicReader implements AutoCloseable {
  private final List<TopicPartition> partitions = new ArrayList<>();
  private final KafkaConsumer<byte[], byte[]> consumer;
  private Map<TopicPartition, Long> mark = Map.of();

  /** Starts at the topics' beginning or their present end. They must exist. */
  public TopicReader(KafkaAccess kafka, Collection<String> topics, boolean fromBeginning) {
    try (Brokers brokers = new Brokers(kafka)) {
      Set<String> present = new TreeSet<>(brokers.topics());
      for (String topic : topics) {
        if (!present.contains(topic)) {
          throw new BadInputException(kafka + " has no topic " + topic + "; it has " + present);
        }
        brokers
            .describe(topic)
            .partitions()
            .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
      }
    }
    consumer = kafka.consumer();
    consumer.assign(partitions);
    if (fromBeginning) {
      consumer.seekToBeginning(partitions);
    } else {
      consumer.endOffsets(partitions).forEach(consumer::seek);
    }
  }

  /** What has arrived, waiting at most this long for the first record. */
  public ConsumerRecords<byte[], byte[]> poll(Duration wait) {
    return consumer.poll(wait);
  }

  /** Reads at least to the topics' present end. */
  public void drain(Consumer<ConsumerRecord<byte[], byte[]>> action) {
    markEnd();
    while (!passedMark()) {
      consumer.poll(Duration.ofMillis(100)).forEach(action);
    }
  }

  /** Notes the topics' present end. */
  public void markEnd() {
    mark = consumer.endOffsets(partitions);
  }

  /** Whether everything before the noted end has been read. */
  public boolean passedMark() {
    return mark.entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
