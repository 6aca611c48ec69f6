package io.fadecast.synthesis;

/**
 * The P.1853-2 sky over one site, with the slow filter replaced by a script so that rain comes when
 * it is wanted: clear sky, then showers without end. It does not keep the long-term statistics.
 */
final class StormSky implements Sky {
  /** Far enough below the cloud threshold that the fast filter does not reach it. */
  private static final double CLEAR = -2;

  /** The weather closes in over this long before the storm's nominal start. */
  static final int BUILD_UP_S = 900;

  private static final double SHOWER_PERIOD_S = 900;
  private static final double SHOWER_SWING = 0.55;

  private final GaussianField field;
  private final PathTransform[] paths;
  private final double strength;
  private final double phase;
  private long sinceStormS;

  /**
   * @param strength the Gaussian value about which the storm swings; rain starts near 1.5
   * @param phase where in its cycle of showers the storm starts, in turns
   */
  StormSky(PathTransform[] paths, long untilStormS, double strength, double phase, long seed) {
    field = new GaussianField(GaussianProcess.RAIN, new double[1][1], 1, seed);
    this.paths = paths;
    this.strength = strength;
    this.phase = phase;
    sinceStormS = -untilStormS;
  }

  @Override
  public void next(Components[] into, int first) {
    field.advance();
    double ahead = Math.max(0, Math.min(1, (double) -sinceStormS / BUILD_UP_S));
    double built = 1 - ahead * ahead;
    double shower = Math.sin(2 * Math.PI * (sinceStormS / SHOWER_PERIOD_S + phase));
    double wet = field.gust(0) + CLEAR + built * (strength + SHOWER_SWING * shower - CLEAR);
    for (int i = 0; i < paths.length; i++) {
      paths[i].apply(wet, field.vapour(0), true, into[first + i]);
    }
    sinceStormS++;
  }

  @Override
  public int pathCount() {
    return paths.length;
  }
}
