package io.fadecast.cli;

import io.fadecast.analysis.Analysis;
import io.fadecast.feed.Feed;
import io.fadecast.feed.InputOptions;
import io.fadecast.statistics.Findings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    description = "Run the job's stages over files, with no Kafka, and write tables and a report.",
    sortOptions = false,
    footer = {"", "Example:", "  fadecast analyze --stations stations.yaml --out results logs/"})
final class AnalyzeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  private Path out;

  @Option(names = "--statistics-only", description = "Write everything but forecasts.csv.")
  private boolean statisticsOnly;

  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    Feed feed = input.feed(spec.commandLine().getErr());
    Findings findings = new Analysis(feed, !statisticsOnly).writeTo(out);
    spec.commandLine()
        .getOut()
        .println("Rain events: " + findings.events().size() + ". The results are in " + out + ".");
    feed.printSummary();
    return 0;
  }
}
