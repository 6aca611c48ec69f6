package io.fadecast.operators;

import io.fadecast.mitigation.GatewayReport;
import io.fadecast.pipeline.StageKind;
import io.fadecast.records.OutputFormat;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * The graph between the source and the sinks, by its outputs. The uids name state in savepoints and
 * must never change.
 */
public record Stages(
    DataStream<Outgoing> forecasts,
    DataStream<Outgoing> statistics,
    DataStream<Outgoing> events,
    DataStream<Outgoing> rejected,
    DataStream<Outgoing> gateways) {

  /** The buffer timeout of the branches on which nobody counts milliseconds. */
  private static final long UNHURRIED_MS = 200;

  /**
   * What the stages need besides their input.
   *
   * @param topics the names behind {@link Arrival#topic}
   */
  public record Setup(
      List<String> topics,
      StationFeed stations,
      Backlog backlog,
      OutputFormat format,
      long silentAfterMs) {}

  /** One shuffle by station, then every stage in one task. */
  public static Stages of(DataStream<Arrival> input, Setup setup) {
    OutputFormat format = setup.format;
    SingleOutputStreamOperator<Signal> conditioned =
        input
            .keyBy(Arrival::station, Types.STRING)
            .transform(
                "condition",
                Signal.TYPE,
                new ConditionOperator(setup.topics, setup.stations, setup.backlog, format))
            .uid("condition");
    DataStream<Signal> steps = conditioned;
    for (StageKind<?> kind : StageKind.IN_ORDER) {
      steps =
          stillKeyed(steps)
              .transform(kind.name(), Signal.TYPE, new StageOperator<>(kind.name()))
              .uid(kind.name());
    }
    DataStream<Outgoing> forecasts =
        steps.transform("publish", Outgoing.TYPE, new PublishOperator(format)).uid("publish");
    SingleOutputStreamOperator<Outgoing> statistics =
        stillKeyed(steps)
            .transform("statistics", Outgoing.TYPE, new StatisticsOperator(format))
            .uid("statistics")
            .setBufferTimeout(UNHURRIED_MS);
    DataStream<Outgoing> silences =
        stillKeyed(steps)
            .transform("silence", Outgoing.TYPE, new SilenceOperator(setup.silentAfterMs, format))
            .uid("silence")
            .setBufferTimeout(UNHURRIED_MS);
    DataStream<Outgoing> gateways =
        steps
            .flatMap(GatewayFunction::report, TypeInformation.of(GatewayReport.class))
            .name("gateway-reports")
            .uid("gateway-reports")
            .keyBy(GatewayReport::group, Types.STRING)
            .process(new GatewayFunction(format), Outgoing.TYPE)
            .name("gateways")
            .uid("gateways");
    DataStream<Outgoing> pairs =
        steps
            .flatMap(GroupSample::pick, TypeInformation.of(GroupSample.class))
            .name("group-samples")
            .uid("group-samples")
            .setBufferTimeout(UNHURRIED_MS)
            .keyBy(GroupSample::group, Types.STRING)
            .transform("group-statistics", Outgoing.TYPE, new GroupOperator(setup.stations, format))
            .uid("group-statistics")
            .setBufferTimeout(UNHURRIED_MS);
    return new Stages(
        forecasts,
        statistics.union(pairs),
        statistics.getSideOutput(StatisticsOutput.EVENTS).union(silences),
        conditioned.getSideOutput(ConditionOperator.REJECTED),
        gateways);
  }

  private static KeyedStream<Signal, String> stillKeyed(DataStream<Signal> steps) {
    return DataStreamUtils.reinterpretAsKeyedStream(
        steps, signal -> signal.stationId, Types.STRING);
  }
}
