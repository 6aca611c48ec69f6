package io.fadecast.analysis;

import io.fadecast.feed.Feed;
import io.fadecast.files.CsvOut;
import io.fadecast.files.Results;
import io.fadecast.input.BadInputException;
import io.fadecast.pipeline.StationPipeline;
import io.fadecast.station.Station;
import io.fadecast.statistics.Findings;
import io.fadecast.tables.StatisticsTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One run of {@code analyze}: every stage and statistic over a feed, into a folder of tables. */
public final class Analysis {
  private final Feed feed;
  private final boolean withForecasts;

  public Analysis(Feed feed, boolean withForecasts) {
    this.feed = feed;
    this.withForecasts = withForecasts;
  }

  /** Writes all results or, if anything fails, none. */
  public Findings writeTo(Path folder) throws IOException {
    try (Results results = new Results(folder)) {
      Findings findings = run(results);
      for (Path input : feed.files()) {
        String name = String.valueOf(input.getFileName());
        boolean replaced = Files.exists(results.path(name)) || name.equals(ForecastTable.NAME);
        if (replaced
            && Files.exists(folder.resolve(name))
            && Files.isSameFile(input, folder.resolve(name))) {
          throw new BadInputException("a result would replace " + input + "; choose another --out");
        }
      }
      // An earlier run's forecasts would pass for this run's.
      Files.deleteIfExists(folder.resolve(ForecastTable.NAME));
      results.commit();
      return findings;
    }
  }

  private Findings run(Results results) throws IOException {
    List<Station> stations = feed.stations();
    try (CsvOut rejected = new CsvOut(results.path("rejected.csv"), "file", "line", "reason");
        ForecastTable forecasts =
            withForecasts ? new ForecastTable(results.path(ForecastTable.NAME), stations) : null;
        StatisticsTables tables = new StatisticsTables(results.staging())) {
      feed.listRejections(
          (file, line, reason) -> rejected.text(file).whole(line).text(reason).endRow());
      NetworkStatistics statistics = new NetworkStatistics(stations, tables);
      feed.read(
          new Pass(
              feed,
              (station, out) -> new StationPipeline(stations.get(station), out),
              (station, step) -> {
                statistics.step(station, step);
                if (forecasts != null && !step.bridged) {
                  forecasts.write(step);
                }
              },
              statistics::reading));
      statistics.finish();
      return tables.results();
    }
  }
}
