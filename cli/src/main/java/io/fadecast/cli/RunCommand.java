package io.fadecast.cli;

import io.fadecast.embedded.EmbeddedBroker;
import io.fadecast.embedded.LocalJob;
import io.fadecast.embedded.ScratchFolder;
import io.fadecast.input.BadInputException;
import io.fadecast.job.FadecastJob;
import io.fadecast.job.JobOptions;
import io.fadecast.kafka.Brokers;
import io.fadecast.kafka.KafkaAccess;
import io.fadecast.kafka.KafkaOptions;
import io.fadecast.station.Station;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = {
      "Runs the job in this process, and resumes where it last stopped.",
      "With no broker named, it starts one on loopback that keeps its data. A --bounded run starts"
          + " afresh and keeps no state."
    },
    footer = {"", "Example:", "  fadecast run --stations stations.yaml"})
final class RunCommand implements Callable<Integer> {
  private static final int MAX_PARALLELISM = 360;

  @Spec private CommandSpec spec;
  @Mixin private JobOptions options;
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Holds checkpoints and the embedded broker's data (default: fadecast-data).")
  private Path dataDir = Path.of("fadecast-data");

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The embedded broker's port; 0 for any free one (default: 9092).")
  private int port = 9092;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many tasks share the stations (default: 2).")
  private int parallelism = 2;

  @Option(
      names = "-D",
      paramLabel = "KEY=VALUE",
      description = "A Flink setting, such as -Dstate.backend.type=rocksdb.")
  private Map<String, String> flink = new HashMap<>();

  @Override
  public Integer call() throws Exception {
    if (parallelism < 1 || parallelism > MAX_PARALLELISM) {
      throw new BadInputException("--parallelism must be from 1 to " + MAX_PARALLELISM);
    }
    flink.putIfAbsent("parallelism.default", Integer.toString(parallelism));
    List<Station> stations = options.stations();
    try (StopRequest stop = new StopRequest()) {
      if (kafka.namesBroker()) {
        return run(kafka.access(), stations, stop);
      }
      try (EmbeddedBroker broker = new EmbeddedBroker(dataDir.resolve("kafka"), port, Map.of())) {
        spec.commandLine().getErr().println("Kafka listens on " + broker.address());
        return run(kafka.access(broker.address()), stations, stop);
      }
    }
  }

  private int run(KafkaAccess access, List<Station> stations, StopRequest stop) throws Exception {
    if (options.bounded()) {
      flink.putIfAbsent("restart-strategy.type", "none");
      try (ScratchFolder scratch = ScratchFolder.create()) {
        return runIn(scratch.path(), access, stations, stop);
      }
    }
    // Offsets mean nothing on another cluster, so each cluster has state of its own.
    Path state;
    try (Brokers brokers = new Brokers(access)) {
      String cluster = brokers.clusterId().replaceAll("[^\\w-]", "_");
      state = dataDir.resolve("state").resolve(access.topics().prefix() + "-" + cluster);
    }
    Path lock = Files.createDirectories(state).resolve("lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (channel.tryLock() == null) {
        throw new BadInputException("another 'fadecast run' is using " + state);
      }
      return runIn(state, access, stations, stop);
    }
  }

  private int runIn(Path state, KafkaAccess access, List<Station> stations, StopRequest stop)
      throws Exception {
    PrintWriter err = spec.commandLine().getErr();
    try (LocalJob job =
        new LocalJob(
            state, flink, env -> FadecastJob.build(env, access, options, stations, err::println))) {
      err.println(
          "Reading "
              + String.join(", ", options.inputs(access.topics()))
              + (options.bounded() ? " to its present end." : ". Stop with Ctrl-C."));
      while (!job.finished(err::println)) {
        if (stop.comesWithin(Duration.ofMillis(500))) {
          if (options.bounded()) {
            err.println("Stopped before the end of the input.");
            return 1;
          }
          err.println("Stopped. The next run resumes from " + job.stop());
          return 0;
        }
      }
      return 0;
    }
  }
}
