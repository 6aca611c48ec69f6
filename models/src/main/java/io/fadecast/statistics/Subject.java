package io.fadecast.statistics;

import java.util.Locale;

/** Whose statistics these are. A name that does not apply is empty. */
public record Subject(
    Source source, String station, String link, String otherStation, String otherLink) {

  /** The kinds of series. */
  public enum Source {
    LINK,
    GAUGE,
    DISDROMETER,
    STATION_PAIR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One link of a station. */
  public static Subject link(String station, String link) {
    return new Subject(Source.LINK, station, link, "", "");
  }

  /** A station's gauge or disdrometer. */
  public static Subject instrument(String station, Source source) {
    return new Subject(source, station, "", "", "");
  }

  @Override
  public String toString() {
    return switch (source) {
      case LINK -> station + "/" + link;
      case GAUGE, DISDROMETER -> "the " + source + " of " + station;
      case STATION_PAIR -> station + "/" + link + " with " + otherStation + "/" + otherLink;
    };
  }
}
