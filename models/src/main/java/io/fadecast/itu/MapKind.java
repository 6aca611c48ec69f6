package io.fadecast.itu;

/** One of ITU's digital maps: its file's name and its grid. */
enum MapKind {
  ISOTHERM("h0", 121, 241, 90, -1.5, 0),
  RAIN_RATE("R001", 1441, 2881, -90, 0.125, -180),
  RAINFALL("MT_Month", 722, 1442, -90.125, 0.25, -180.125),
  TEMPERATURE("T_", 241, 481, -90, 0.75, -180),
  REFRACTIVITY("NWET_Annual_50", 241, 481, -90, 0.75, -180),
  TOPOGRAPHY("TOPO_0DOT5", 363, 723, 90.5, -0.5, -0.5),
  CLOUD("lognormal_", 161, 321, 90, -1.125, 0),
  VAPOUR("V", 161, 321, 90, -1.125, 0),
  CLIMATIC_RATIO("climatic_ratio", 360, 722, 89.75, -0.5, -0.25);

  /** What the names of this kind's files start with. */
  final String stem;

  final int rows;
  final int columns;
  final double firstLatitudeDeg;

  /** From one row to the next. Columns are as far apart, and run eastward. */
  final double stepDeg;

  final double firstLongitudeDeg;

  MapKind(
      String stem,
      int rows,
      int columns,
      double firstLatitudeDeg,
      double stepDeg,
      double firstLongitudeDeg) {
    this.stem = stem;
    this.rows = rows;
    this.columns = columns;
    this.firstLatitudeDeg = firstLatitudeDeg;
    this.stepDeg = stepDeg;
    this.firstLongitudeDeg = firstLongitudeDeg;
  }
}
