package io.fadecast.cli;

import io.fadecast.input.BadInputException;
import io.fadecast.kafka.KafkaOptions;
import io.fadecast.kafka.MeasurementProducer;
import io.fadecast.receiver.LevelLines;
import io.fadecast.records.Measurements;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "produce",
    description = "Stamps a receiver's bare level lines as they arrive, and publishes them.",
    footer = {
      "%nExample:",
      "  fadecast produce --bootstrap-servers localhost:9092 --station milan \\",
      "    --link ka --udp 2000"
    })
final class ProduceCommand implements Callable<Integer> {
  private static final int MOST_WARNINGS = 20;

  @Spec private CommandSpec spec;
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--station",
      required = true,
      paramLabel = "ID",
      description = "The station's id.")
  private String station;

  @Option(names = "--link", required = true, paramLabel = "ID", description = "The link's id.")
  private String link;

  @Option(
      names = "--udp",
      paramLabel = "[HOST:]PORT",
      converter = ListenAddress.class,
      description =
          "Listen for datagrams, on loopback unless a host is given, in place of standard input.")
  private @Nullable InetSocketAddress udp;

  @Option(names = "--max", paramLabel = "N", description = "Stop after this many levels.")
  private long max = Long.MAX_VALUE;

  private long published;
  private long unreadable;
  private long lastMs;

  @Override
  public Integer call() throws IOException {
    try (MeasurementProducer producer = new MeasurementProducer(kafka.access())) {
      LevelLines lines = new LevelLines(new Publisher(producer));
      if (udp == null) {
        readStream(System.in, lines);
      } else {
        readDatagrams(udp, lines);
      }
    }
    spec.commandLine()
        .getErr()
        .printf(
            "%d lines read, %d published, %d unreadable%n",
            published + unreadable, published, unreadable);
    if (published == 0) {
      throw new BadInputException("no line held a level; expected one number in dB on each");
    }
    return 0;
  }

  private void readStream(InputStream in, LevelLines lines) throws IOException {
    byte[] bytes = new byte[4096];
    int count;
    while (published < max && (count = in.read(bytes)) >= 0) {
      lines.accept(bytes, count);
    }
    lines.endLine();
  }

  private void readDatagrams(InetSocketAddress address, LevelLines lines) throws IOException {
    try (DatagramSocket socket = new DatagramSocket(address)) {
      spec.commandLine()
          .getErr()
          .printf(
              "Listening on udp %s:%d%n",
              address.getAddress().getHostAddress(), socket.getLocalPort());
      DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
      while (published < max) {
        socket.receive(packet);
        lines.accept(packet.getData(), packet.getLength());
        lines.endLine();
      }
    } catch (BindException e) {
      throw new BadInputException("--udp cannot listen on " + address + ": " + e.getMessage(), e);
    }
  }

  private final class Publisher implements LevelLines.Listener {
    private final MeasurementProducer producer;

    Publisher(MeasurementProducer producer) {
      this.producer = producer;
    }

    @Override
    public void level(double valueDb) {
      if (published < max) {
        // Levels that arrive together get distinct stamps. A clock that is set back is believed.
        long nowMs = System.currentTimeMillis();
        lastMs = nowMs <= lastMs && lastMs - nowMs < 60_000 ? lastMs + 1 : nowMs;
        producer.send(Measurements.beacon(station, link, lastMs, valueDb));
        published++;
      }
    }

    @Override
    public void unreadable(long lineNumber, String problem) {
      if (++unreadable <= MOST_WARNINGS || unreadable % 1000 == 0) {
        spec.commandLine()
            .getErr()
            .printf("line %d %s (%d unreadable so far)%n", lineNumber, problem, unreadable);
      }
    }
  }
}
