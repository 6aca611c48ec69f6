package io.fadecast.job;

import io.fadecast.input.BadInputException;
import io.fadecast.kafka.KafkaAccess;
import io.fadecast.kafka.KafkaOptions;
import io.fadecast.operators.Arrival;
import io.fadecast.operators.Stages;
import io.fadecast.station.Station;
import io.fadecast.wire.Topics;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** The job, and the entry point of the jar that is submitted to a cluster. */
@Command(
    name = "flink run fadecast-job.jar",
    description = "Measurements in through Kafka; forecasts, statistics and events out.")
public final class FadecastJob {
  private static final String NAME = "fadecast";
  private static final Duration BUFFER_TIMEOUT = Duration.ofMillis(5);

  /** Divides evenly by most parallelisms. A savepoint keeps the value that it was made with. */
  private static final int KEY_GROUPS = 360;

  @Mixin private KafkaOptions kafka;
  @Mixin private JobOptions options;

  private FadecastJob() {}

  public static void main(String[] args) throws Exception {
    FadecastJob job = new FadecastJob();
    CommandLine line =
        new CommandLine(job).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      line.parseArgs(args);
    } catch (ParameterException e) {
      throw new BadInputException(e.getMessage() + "\n" + line.getUsageMessage(), e);
    }
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    build(env, job.kafka.access(), job.options, job.options.stations(), System.err::println);
    env.execute();
  }

  /**
   * Checks the set-up, creates missing topics and adds the whole graph to an environment.
   *
   * @param stations those that hold until the stations topic says otherwise
   * @throws BadInputException if something must be changed first; the message says what
   */
  public static void build(
      StreamExecutionEnvironment env,
      KafkaAccess kafka,
      JobOptions options,
      List<Station> stations,
      Consumer<String> warnings) {
    Preflight.checkFlags(options);
    Preflight.checkFlink(env.getConfiguration(), options);
    Preflight.checkKafka(kafka, options, stations, warnings);
    configure(env);

    Topics topics = kafka.topics();
    KafkaEnds ends = new KafkaEnds(kafka, options);
    DataStream<Arrival> input =
        env.fromSource(ends.source(), WatermarkStrategy.noWatermarks(), "decode", Arrival.TYPE)
            .uid("decode");
    Stages stages =
        Stages.of(
            input,
            new Stages.Setup(
                options.inputs(topics),
                new KafkaStationFeed(kafka, stations),
                new KafkaBacklog(kafka, ends.group(), options.inputs(topics)),
                options.format,
                options.silentAfterS * 1000L));
    ends.sinkForecasts(stages.forecasts());
    ends.sink(stages.statistics(), "statistics", topics.statistics(), options.statistics);
    ends.sink(stages.events(), "events", topics.events(), options.events);
    ends.sink(stages.rejected(), "rejected", topics.rejected(), options.rejections);
    ends.sink(stages.gateways(), "gateways", topics.gateways(), options.gateways);
  }

  /** Sets what the graph needs, and defaults for what the user's own configuration leaves open. */
  public static void configure(StreamExecutionEnvironment env) {
    ReadableConfig given = env.getConfiguration();
    Configuration settings = new Configuration();
    settings.set(PipelineOptions.GENERIC_TYPES, false);
    settings.set(PipelineOptions.OBJECT_REUSE, true);
    settings.set(PipelineOptions.AUTO_GENERATE_UIDS, false);
    settings.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING);
    settings.set(PipelineOptions.NAME, given.getOptional(PipelineOptions.NAME).orElse(NAME));
    settings.set(
        ExecutionOptions.BUFFER_TIMEOUT,
        given.getOptional(ExecutionOptions.BUFFER_TIMEOUT).orElse(BUFFER_TIMEOUT));
    if (given.get(PipelineOptions.MAX_PARALLELISM) <= 0) {
      settings.set(PipelineOptions.MAX_PARALLELISM, KEY_GROUPS);
    }
    env.configure(settings);
  }
}
