package io.fadecast.synthesis;

import io.fadecast.itu.LookAngles;
import io.fadecast.probability.LogNormal;
import io.fadecast.station.Station;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The sky of P.1853 over correlated sites. The links of a site share its Gaussian values, so each
 * frequency keeps its own distribution and they fade together, at equal probability.
 */
final class GaussianSky implements Sky {
  private final GaussianField field;
  private final PathTransform[][] paths;
  private final boolean withRain;

  /** The paths are listed by site, in the field's order. */
  GaussianSky(GaussianField field, PathTransform[][] paths, boolean withRain) {
    this.field = field;
    this.paths = paths;
    this.withRain = withRain;
  }

  private static GaussianSky of(
      List<Site> sites,
      GaussianProcess rain,
      BiFunction<PathModel, LogNormal, PathTransform> transform,
      Scenario scenario,
      int stepS) {
    boolean withRain = scenario.effects().contains(Effect.RAIN);
    // Cloud has its own filters only alone; in the total it follows the rain's.
    GaussianProcess process = withRain ? rain : GaussianProcess.CLOUD;
    PathTransform[][] paths = new PathTransform[sites.size()][];
    for (int i = 0; i < paths.length; i++) {
      Site site = sites.get(i);
      paths[i] =
          site.paths().stream()
              .map(path -> transform.apply(path, site.climate.liquidMm()))
              .toArray(PathTransform[]::new);
    }
    long seed = scenario.seedFor("sky");
    return new GaussianSky(
        new GaussianField(process, distancesKm(sites), stepS, seed), paths, withRain);
  }

  static GaussianSky edition2(List<Site> sites, Scenario scenario, int stepS) {
    return of(sites, GaussianProcess.RAIN, PathTransform::edition2, scenario, stepS);
  }

  static GaussianSky edition1(List<Site> sites, Scenario scenario, int stepS) {
    return of(sites, GaussianProcess.RAIN_EDITION_1, PathTransform::edition1, scenario, stepS);
  }

  @Override
  public void next(Components[] into, int first) {
    field.advance();
    int at = first;
    for (int site = 0; site < paths.length; site++) {
      double wet = field.wet(site);
      double vapour = field.vapour(site);
      for (PathTransform path : paths[site]) {
        path.apply(wet, vapour, withRain, into[at++]);
      }
    }
  }

  @Override
  public int pathCount() {
    int count = 0;
    for (PathTransform[] site : paths) {
      count += site.length;
    }
    return count;
  }

  private static double[][] distancesKm(List<Site> sites) {
    double[][] distancesKm = new double[sites.size()][sites.size()];
    for (int i = 0; i < sites.size(); i++) {
      for (int j = 0; j < i; j++) {
        Station a = sites.get(i).station();
        Station b = sites.get(j).station();
        distancesKm[i][j] =
            LookAngles.distanceKm(
                a.latitudeDeg(), a.longitudeDeg(), b.latitudeDeg(), b.longitudeDeg());
        distancesKm[j][i] = distancesKm[i][j];
      }
    }
    return distancesKm;
  }
}
