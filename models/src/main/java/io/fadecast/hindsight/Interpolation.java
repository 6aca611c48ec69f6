package io.fadecast.hindsight;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A reference that follows the clear-sky level and crosses each fade on a straight line. Fades are
 * found against the reference and the reference drawn around the fades, in turn. The method is
 * ours.
 */
final class Interpolation {
  private static final long HALF_WINDOW_MS = 900_000;
  private static final int ROUNDS = 3;

  private Interpolation() {}

  /** The shape, which may be flat, is a part of the reference that is known already. */
  static double[] of(Stretch stretch, double[] firstGuessDb, double[] shapeDb) {
    double[] referenceDb = firstGuessDb;
    for (int round = 0; round < ROUNDS; round++) {
      boolean[] clear = stretch.clearSky(referenceDb, 0, stretch.size);
      List<Anchor> anchors =
          IntStream.range(0, stretch.size)
              .filter(i -> clear[i])
              .mapToObj(i -> anchor(stretch, clear, shapeDb, i))
              .toList();
      if (anchors.isEmpty()) {
        break;
      }
      referenceDb = join(anchors, stretch, shapeDb);
    }
    return referenceDb;
  }

  private record Anchor(double timeMs, double levelDb) {}

  /**
   * The clear-sky mean around a block. It stands at its own mean time, so drift does not bias it.
   */
  private static Anchor anchor(Stretch stretch, boolean[] clear, double[] shapeDb, int middle) {
    long halfMs = Math.max(HALF_WINDOW_MS, 3 * stretch.blockMs);
    long middleMs = stretch.timeMs[middle];
    double weights = 0;
    double sumMs = 0;
    double sumDb = 0;
    for (int i = stretch.indexAt(middleMs - halfMs), end = stretch.indexAt(middleMs + halfMs);
        i < end;
        i++) {
      double offMs = (double) (stretch.timeMs[i] - middleMs);
      double weight = clear[i] ? 1 - Math.abs(offMs) / halfMs : 0;
      weights += weight;
      sumMs += weight * offMs;
      sumDb += weight * (stretch.levelDb[i] - shapeDb[i]);
    }
    return new Anchor(middleMs + sumMs / weights, sumDb / weights);
  }

  private static double[] join(List<Anchor> anchors, Stretch stretch, double[] shapeDb) {
    double[] referenceDb = new double[stretch.size];
    for (int i = 0, next = 0; i < stretch.size; i++) {
      double timeMs = (double) stretch.timeMs[i];
      while (next < anchors.size() && anchors.get(next).timeMs() <= timeMs) {
        next++;
      }
      Anchor before = anchors.get(Math.max(0, next - 1));
      Anchor after = anchors.get(Math.min(anchors.size() - 1, next));
      double spanMs = after.timeMs() - before.timeMs();
      double share = spanMs > 0 ? (timeMs - before.timeMs()) / spanMs : 0;
      referenceDb[i] = shapeDb[i] + before.levelDb() + share * (after.levelDb() - before.levelDb());
    }
    return referenceDb;
  }
}
