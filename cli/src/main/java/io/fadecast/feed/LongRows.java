package io.fadecast.feed;

import io.fadecast.files.BadRow;
import io.fadecast.files.Names;
import io.fadecast.files.Table;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A table with the columns time, station, link and value. The station may be left out. */
final class LongRows implements RowSource {

  static final String UNKNOWN_LINK = "unknown_link";

  private final Log log;
  private final Table table;
  private final LinkIndex links;
  private final Tally.OfFile tally;
  private final int stationColumn;
  private final int linkColumn;
  private final int valueColumn;
  private final Map<List<String>, Series> series = new LinkedHashMap<>();

  LongRows(Log log, Table table, LinkIndex links, Tally.OfFile tally) {
    this.log = log;
    this.table = table;
    this.links = links;
    this.tally = tally;
    stationColumn = table.column("station");
    linkColumn = table.column("link");
    valueColumn = valueColumn(table);
  }

  static boolean isLinkName(String cell) {
    return Names.key(cell).equals("link");
  }

  static boolean fits(Table table) {
    return table.column("link") >= 0 && valueColumn(table) >= 0;
  }

  private static int valueColumn(Table table) {
    return Stream.of("value", "value_db", "value_dbm", "value_w", "value_mw")
        .map(table::column)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  @Override
  public boolean next(Row row) throws IOException {
    if (!table.next()) {
      series.values().forEach(it -> it.period.judge());
      tally.dateOverrulesName = table.dateOverrulesName();
      return false;
    }
    Series one =
        series.computeIfAbsent(
            List.of(stationColumn < 0 ? "" : table.text(stationColumn), table.text(linkColumn)),
            names ->
                new Series(log.file(), table, valueColumn, target(names.get(0), names.get(1))));
    row.timeMs = table.timeMs(one.target.station().timeZone(), one.clock);
    one.addTo(row);
    return true;
  }

  private Target target(String station, String link) {
    List<Target> found =
        links.ofId(unescaped(link)).stream()
            .filter(
                it ->
                    stationColumn < 0
                        ? log.station() < 0 || it.stationIndex() == log.station()
                        : it.station().id().equals(unescaped(station)))
            .toList();
    if (found.size() > 1) {
      throw log.file()
          .problem(
              line(),
              "several stations have a link "
                  + link
                  + "; add a station column, or give STATION=FILE");
    }
    if (found.isEmpty()) {
      throw new BadRow(
          UNKNOWN_LINK,
          "stations.yaml has no link "
              + BadRow.quote(stationColumn < 0 ? link : station + "/" + link));
    }
    return found.get(0);
  }

  /** Fadecast's own tables put an apostrophe before an id that looks like a formula. */
  private static String unescaped(String id) {
    return id.replaceFirst("^'(?=[-=+@])", "");
  }

  @Override
  public long line() {
    return table.line();
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
