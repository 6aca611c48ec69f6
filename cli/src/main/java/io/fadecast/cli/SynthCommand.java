package io.fadecast.cli;

import io.fadecast.input.BadInputException;
import io.fadecast.synth.LibraryFile;
import io.fadecast.synth.LibraryNotes;
import io.fadecast.synth.OutputOptions;
import io.fadecast.synth.ScenarioOptions;
import io.fadecast.synth.SiteOptions;
import io.fadecast.synthesis.EventSynthesis;
import io.fadecast.synthesis.Scenario;
import io.fadecast.synthesis.Site;
import io.fadecast.synthesis.SyntheticNetwork;
import io.fadecast.synthesis.library.EventLibrary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "synth",
    description = "Synthesizes attenuation for any site, by ITU-R P.1853 or from measured events.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  fadecast synth --stations stations.yaml --days 30 --seed 7 --out month.csv",
      "  fadecast synth --stations stations.yaml --days 365 --library events.json.gz \\",
      "      --validate validation"
    })
final class SynthCommand implements Callable<Integer> {
  private static final double YEAR_MS = 31_557_600_000.0;

  @Spec private CommandSpec spec;
  @Mixin private SiteOptions siteOptions;
  @Mixin private ScenarioOptions scenarioOptions;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "p1853-2 (default), events (default with --library), or for comparison p1853-1 or"
              + " two-sample.")
  private @Nullable String method;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "Rain events and radiometer days, from fadecast harvest.")
  private @Nullable Path libraryFile;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Scenario scenario = scenarioOptions.scenario();
    long lengthMs = scenarioOptions.lengthMs();
    output.check(scenario);
    String chosen = method != null ? method : libraryFile == null ? "p1853-2" : "events";
    if (!List.of("p1853-2", "p1853-1", "events", "two-sample").contains(chosen)) {
      throw new BadInputException(
          "--method must be p1853-2, p1853-1, events or two-sample, got " + chosen);
    }
    if (chosen.equals("events") != (libraryFile != null)) {
      throw new BadInputException("--method events and --library go together");
    }
    List<Site> sites = siteOptions.sites(this::warn);
    if (libraryFile != null) {
      fromLibrary(LibraryFile.read(libraryFile), sites, scenario, lengthMs);
    } else {
      SyntheticNetwork network =
          switch (chosen) {
            case "p1853-1" -> SyntheticNetwork.p1853Edition1(sites, scenario);
            case "two-sample" -> EventSynthesis.twoSample(sites, scenario).network();
            default -> SyntheticNetwork.p1853(sites, scenario);
          };
      write(network, sites, scenario, lengthMs);
    }
    return 0;
  }

  private void fromLibrary(EventLibrary library, List<Site> sites, Scenario scenario, long lengthMs)
      throws IOException {
    EventSynthesis synthesis = EventSynthesis.of(sites, library, scenario);
    if (library.days().isEmpty()) {
      warn("the library has no radiometer days, so cloud and vapour come from simulated ones");
    }
    write(synthesis.network(), sites, scenario, lengthMs);
    for (EventSynthesis.Fit fit : synthesis.fits()) {
      LibraryNotes.of(fit, lengthMs / YEAR_MS).forEach(this::warn);
    }
  }

  private void write(SyntheticNetwork network, List<Site> sites, Scenario scenario, long lengthMs)
      throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    long samples =
        output.write(network, sites, scenario, lengthMs, spec.commandLine().getOut(), err);
    err.println(samples + " synthetic samples, seed " + scenario.seed());
  }

  private void warn(String warning) {
    spec.commandLine().getErr().println("Warning: " + warning);
  }
}
