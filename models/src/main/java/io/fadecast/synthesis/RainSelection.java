package io.fadecast.synthesis;

import io.fadecast.synthesis.library.RainEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Picks each year's rain events so that together they meet a link's target (Resteghini ch. 6). */
final class RainSelection {
  private static final int CLASSES = 10;
  private static final int DRAWS = 30;

  /** The ratio of neighbouring class limits in her Table 6.1. Ours hang from the deepest event. */
  private static final double CLASS_RATIO = 1.69;

  /** The deepest event must pass the target's deepest level by this much, to spend time above. */
  private static final double HEADROOM = 1.2;

  private static final double STORM_SPEED_M_PER_S = 8.87;
  private static final double EVENT_S = 3600;
  private static final double YEAR_S = 31_557_600;

  private final List<ClassUse> uses = new ArrayList<>();
  private final double[] weightsPercent;
  private final ClassWeights.Target target;
  private final double stretch;
  private RainDraw draw;

  /** There must be events, and the path must not be dry. */
  RainSelection(List<RainEvent> events, PathModel model, SkyClimate climate, long seed) {
    double rainPercent = Math.min(100, slantRainPercent(model, climate));
    double[] percents = model.targetPercents(model.rainPercent);
    double[] levelsDb = Arrays.stream(percents).map(model.rainTarget()::exceededDb).toArray();
    double pathKm = model.path.lengthBelowKm(climate.rainHeightKm());
    List<ScaledEvent> scaled =
        events.stream().map(e -> ScaledEvent.toLink(e, model.path.frequencyGhz(), pathKm)).toList();
    double deepestDb = scaled.stream().mapToDouble(ScaledEvent::peakDb).max().orElseThrow();
    stretch = Math.max(1, HEADROOM * levelsDb[0] / deepestDb);

    List<List<ScaledEvent>> classes = classify(scaled, deepestDb);
    List<List<ScaledEvent>> held = classes.stream().filter(members -> !members.isEmpty()).toList();
    double[][] shares =
        held.stream().map(members -> sharesAbove(members, levelsDb)).toArray(double[][]::new);
    double[] heldS = held.stream().mapToDouble(RainSelection::heldS).toArray();
    target = new ClassWeights.Target(percents, model.rainTarget()::exceededDb, shares);
    weightsPercent = ClassWeights.fit(heldS, rainPercent, target).percents();

    Random random = new Random(seed);
    List<Deck<RainDraw.Entry>> decks = new ArrayList<>();
    for (int c = 0; c < CLASSES; c++) {
      List<ScaledEvent> members = classes.get(c);
      double toDb = stretch * deepestDb / Math.pow(CLASS_RATIO, c);
      String name = ClassUse.name("rain", c == CLASSES - 1 ? 0 : toDb / CLASS_RATIO, toDb, "dB");
      if (members.isEmpty()) {
        uses.add(new ClassUse(name, 0, 0));
      } else {
        double neededS = weightsPercent[decks.size()] / 100 * YEAR_S;
        uses.add(new ClassUse(name, members.size(), neededS / heldS(members)));
        decks.add(new Deck<>(members.stream().map(e -> entry(e, levelsDb)).toList(), random));
      }
    }
    draw = new RainDraw(decks);
  }

  /** Eq. 6.9: a slant path stays in each event for as long as the storm takes to cross it. */
  static double slantRainPercent(PathModel model, SkyClimate climate) {
    double groundM =
        1000 * climate.rainHeightKm() / Math.tan(Math.toRadians(model.path.elevationDeg()));
    return climate.rainProbabilityPercent() * (1 + groundM / (STORM_SPEED_M_PER_S * EVENT_S));
  }

  /**
   * A year holds so few deep events that one draw, as in the thesis, can miss the target widely. So
   * several are made, and the closest is kept.
   */
  List<ScaledEvent> nextYear(double yearS) {
    RainDraw last = draw;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < DRAWS; i++) {
      RainDraw tried = last.next(weightsPercent, yearS);
      double misfit = tried.misfit(target, yearS);
      if (misfit < least) {
        least = misfit;
        draw = tried;
      }
    }
    return draw.chosen.stream().map(RainDraw.Entry::event).toList();
  }

  List<ClassUse> uses() {
    return uses;
  }

  /** The factor beyond eq. 6.1 that a library too shallow for the target needs; else 1. */
  double stretch() {
    return stretch;
  }

  private List<List<ScaledEvent>> classify(List<ScaledEvent> scaled, double deepestDb) {
    List<List<ScaledEvent>> classes = new ArrayList<>();
    for (int c = 0; c < CLASSES; c++) {
      classes.add(new ArrayList<>());
    }
    for (ScaledEvent event : scaled) {
      int c = (int) (Math.log(deepestDb / event.peakDb()) / Math.log(CLASS_RATIO));
      classes
          .get(Math.min(CLASSES - 1, c))
          .add(new ScaledEvent(event.event(), stretch * event.factor()));
    }
    return classes;
  }

  private static RainDraw.Entry entry(ScaledEvent event, double[] levelsDb) {
    return new RainDraw.Entry(event, Arrays.stream(levelsDb).map(event::secondsAbove).toArray());
  }

  private static double[] sharesAbove(List<ScaledEvent> members, double[] levelsDb) {
    double heldS = heldS(members);
    return Arrays.stream(levelsDb)
        .map(level -> members.stream().mapToDouble(e -> e.secondsAbove(level)).sum() / heldS)
        .toArray();
  }

  private static double heldS(List<ScaledEvent> members) {
    return members.stream().mapToDouble(ScaledEvent::durationS).sum();
  }
}
