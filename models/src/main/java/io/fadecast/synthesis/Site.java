package io.fadecast.synthesis;

import io.fadecast.input.BadInputException;
import io.fadecast.itu.DigitalMaps;
import io.fadecast.itu.Distribution;
import io.fadecast.itu.LinkModels;
import io.fadecast.itu.P618;
import io.fadecast.itu.SiteClimate;
import io.fadecast.station.Link;
import io.fadecast.station.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A station with the statistics of each of its links, ready for synthesis. */
public final class Site {
  final SkyClimate climate;
  private final Station station;
  private final List<PathModel> paths;
  private final List<String> warnings;

  private Site(Station station, SkyClimate climate, List<PathModel> paths, List<String> warnings) {
    this.station = station;
    this.climate = climate;
    this.paths = List.copyOf(paths);
    this.warnings = List.copyOf(warnings);
  }

  /** From the station's own climate values, by the ITU-R models. */
  public static Site of(Station station) {
    return of(station, DigitalMaps.NONE, Map.of());
  }

  /** Maps fill in the climate; measured distributions, by link id, take the place of P.618's. */
  public static Site of(
      Station station, DigitalMaps maps, Map<String, ? extends Distribution> measured) {
    String place = station.id();
    try {
      if (station.links().isEmpty()) {
        throw new BadInputException("there is no link to synthesize");
      }
      station.links().forEach(Site::requireSlantPath);
      List<String> warnings = new ArrayList<>();
      SiteClimate known = new SiteClimate(station, maps);
      SkyClimate climate = SkyClimate.of(known, warnings);
      List<PathModel> paths = new ArrayList<>();
      for (Link link : station.links()) {
        place = station.id() + "/" + link.id();
        Distribution rain = measured.get(link.id());
        if (rain == null) {
          rain = new LinkModels(known, link).rain(P618.EDITION_14);
        }
        PathModel path = new PathModel(station, link, climate, rain);
        paths.add(path);
        if (link.frequencyGhz() < 4 || link.frequencyGhz() > 55) {
          warnings.add("link " + link.id() + " is outside the models' range of 4 to 55 GHz");
        }
        if (path.dry) {
          warnings.add("link " + link.id() + " has too little rain to fit, and gets none");
        }
      }
      return new Site(station, climate, paths, warnings);
    } catch (BadInputException e) {
      throw new BadInputException(place + ": " + e.getMessage(), e);
    }
  }

  public Station station() {
    return station;
  }

  /** In the order of the station's links. */
  public List<PathModel> paths() {
    return paths;
  }

  /** What was assumed, and what lies outside a model's range. */
  public List<String> warnings() {
    return warnings;
  }

  /** The same statistics for a copy of the station. */
  Site renamed(Station copy) {
    return new Site(copy, climate, paths, warnings);
  }

  private static void requireSlantPath(Link link) {
    if (link.elevationDeg() < 5) {
      throw new BadInputException(
          "synthesis needs slant paths of 5 degrees or more, but link %s has elevation_deg %s"
              .formatted(link.id(), link.elevationDeg()));
    }
  }
}
