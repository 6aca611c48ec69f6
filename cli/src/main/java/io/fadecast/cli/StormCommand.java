package io.fadecast.cli;

import io.fadecast.feed.Feed;
import io.fadecast.feed.InputOptions;
import io.fadecast.files.Results;
import io.fadecast.input.BadInputException;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import io.fadecast.storm.GaugeRecord;
import io.fadecast.storm.StormTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "storm",
    description =
        "Turns a rain gauge's or disdrometer's record into each link's rain attenuation, by the"
            + " Synthetic Storm Technique.",
    footer = {"%nExample:", "  fadecast storm --stations stations.yaml --out storm gauge.csv"})
final class StormCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private InputOptions input = new InputOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for attenuation.csv.")
  private Path out;

  @Option(
      names = "--enhanced",
      description = "Use E-SST, in which convective rain has no melting layer.")
  private boolean enhanced;

  @Option(
      names = "--step-s",
      paramLabel = "S",
      description = "The seconds between rows (default: each link's step).")
  private @Nullable Double stepS;

  @Override
  public Integer call() throws IOException {
    if (stepS != null && !(stepS >= 1 && stepS <= 3600)) {
      throw new BadInputException("--step-s must be from 1 to 3600, got " + stepS);
    }
    PrintWriter err = spec.commandLine().getErr();
    Feed feed = input.feed(err);
    List<GaugeRecord> records = GaugeRecord.of(feed);
    long rows = 0;
    try (Results results = new Results(out)) {
      try (StormTable table = new StormTable(results.path("attenuation.csv"))) {
        for (int i = 0; i < records.size(); i++) {
          rows += write(table, feed.stations().get(i), records.get(i));
        }
      }
      if (rows == 0) {
        throw new BadInputException(
            "the files hold no rain rate for a station with a satellite link");
      }
      results.commit();
    }
    // No beacon sample is expected here.
    feed.summary().stream().filter(line -> !line.contains("hold no sample")).forEach(err::println);
    return 0;
  }

  private long write(StormTable table, Station station, GaugeRecord record) {
    if (record.unused() > 0) {
      spec.commandLine()
          .getErr()
          .println(
              "Warning: left out "
                  + record.unused()
                  + " repeated or impossible rain rates of "
                  + station.id()
                  + ".");
    }
    long rows = 0;
    for (Link link : station.links().stream().filter(it -> !it.terrestrial()).toList()) {
      long stepMs = stepS == null ? link.stepMs() : Math.round(1000 * stepS);
      StormTable.Written written = table.write(station, link, record, enhanced, stepMs);
      spec.commandLine()
          .getOut()
          .printf(
              Locale.ROOT,
              "%s/%s: %d rows of synthetic rain attenuation, peak %.1f dB%n",
              station.id(),
              link.id(),
              written.rows(),
              written.peakDb());
      rows += written.rows();
    }
    return rows;
  }
}
