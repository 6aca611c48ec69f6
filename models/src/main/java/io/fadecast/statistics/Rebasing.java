package io.fadecast.statistics;

/** Carries counts over to changed settings, keeping every cell that still means the same. */
record Rebasing(Basis before, Basis after) {
  private static final int DROPPED = 0;

  byte[] apply(byte[] packed) {
    Counter kept = new Counter();
    long measured = 0;
    for (Packed.Reader in = new Packed.Reader(packed); in.cell != Cell.NO_LIMIT; in.next()) {
      int cell = moved(in.cell);
      if (cell != DROPPED) {
        kept.add(cell, in.count);
      }
      measured += in.cell == Cell.MEASURED ? in.count : 0;
    }
    for (int table : new int[] {Cell.FADES, Cell.INTERFADES}) {
      for (int row = 0; row < after.thresholdsDb().size(); row++) {
        if (!keepsRuns(table) || !before.thresholdsDb().contains(after.thresholdsDb().get(row))) {
          kept.add(Cell.of(table, row, RunCounter.UNWATCHED_BIN), measured);
        }
      }
    }
    return kept.pack(Cell.NO_LIMIT);
  }

  private int moved(int cell) {
    int table = Cell.table(cell);
    if (table == Cell.FADES || table == Cell.INTERFADES || table == Cell.INTERFADE_SHAPE) {
      int row = after.thresholdsDb().indexOf(before.thresholdsDb().get(Cell.row(cell)));
      return row >= 0 && keepsRuns(table) ? Cell.of(table, row, Cell.bin(cell)) : DROPPED;
    }
    if (table >= Cell.GIVEN) {
      int place = after.givenLinks().indexOf(before.givenLinks().get(table - Cell.GIVEN));
      return place >= 0 ? Cell.of(Cell.GIVEN + place, Cell.row(cell), Cell.bin(cell)) : DROPPED;
    }
    return keeps(table) ? cell : DROPPED;
  }

  boolean keeps(int table) {
    if (table == Cell.SLOPES) {
      return before.sameFilter(after) && before.slopeIntervalS() == after.slopeIntervalS();
    }
    if (table == Cell.SCINTILLATION) {
      return before.sameFilter(after) && before.maxWindMPerS() == after.maxWindMPerS();
    }
    return table != Quantity.UPLINK.table
        || before.uplinkFrequencyGhz() == after.uplinkFrequencyGhz();
  }

  private boolean keepsRuns(int table) {
    return before.sameRuns(after)
        && (table == Cell.FADES
            ? before.durationsS().equals(after.durationsS())
            : before.interfadeDurationsS().equals(after.interfadeDurationsS()));
  }
}
