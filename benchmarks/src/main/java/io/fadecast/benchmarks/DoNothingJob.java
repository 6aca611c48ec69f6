package io.fadecast.benchmarks;

import io.fadecast.job.FadecastJob;
import io.fadecast.job.JobOptions;
import io.fadecast.job.KafkaEnds;
import io.fadecast.kafka.KafkaAccess;
import io.fadecast.operators.Arrival;
import io.fadecast.operators.Outgoing;
import io.fadecast.schemas.Measurement;
import io.fadecast.wire.BeaconView;
import io.fadecast.wire.BinaryWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The yardstick: decodes a beacon record, keys it, touches one state value and writes one small
 * record. It shares the job's own source, sink and settings.
 */
final class DoNothingJob {
  private DoNothingJob() {}

  static void build(
      StreamExecutionEnvironment env, KafkaAccess kafka, JobOptions options, int padBytes) {
    FadecastJob.configure(env);
    KafkaEnds ends = new KafkaEnds(kafka, options);
    DataStream<Outgoing> echoes =
        env.fromSource(ends.source(), WatermarkStrategy.noWatermarks(), "decode", Arrival.TYPE)
            .uid("decode")
            .keyBy(Arrival::station, Types.STRING)
            .process(new Echo(padBytes))
            .uid("echo");
    ends.sinkForecasts(echoes);
  }

  /** Writes a record that starts as a forecast does: station, link, time and one value. */
  @SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
  private static final class Echo extends KeyedProcessFunction<String, Arrival, Outgoing> {
    private static final long serialVersionUID = 1L;

    private final int padBytes;
    private transient ValueState<Double> last;
    private transient BeaconView beacon;
    private transient BinaryWriter writer;

    Echo(int padBytes) {
      this.padBytes = padBytes;
    }

    @Override
    public void open(OpenContext unused) {
      last = getRuntimeContext().getState(new ValueStateDescriptor<>("last", Types.DOUBLE));
      beacon = new BeaconView();
      writer = new BinaryWriter(Measurement.getClassSchema());
    }

    @Override
    public void processElement(Arrival arrival, Context unused, Collector<Outgoing> out)
        throws IOException {
      if (beacon.read(arrival.measurement())) {
        Double before = last.value();
        last.update(beacon.valueDb(0));
        writer.writeString(arrival.station());
        writer.writeString(beacon.link());
        writer.writeLong(beacon.timeMs());
        writer.writeDouble(before == null ? 0 : before - beacon.valueDb(0));
        for (int written = 0; written < padBytes; written += Double.BYTES) {
          writer.writeDouble(beacon.valueDb(0));
        }
        out.collect(
            new Outgoing(arrival.station().getBytes(StandardCharsets.UTF_8), writer.finish()));
      }
    }
  }
}
