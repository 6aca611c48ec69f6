package io.fadecast.synthesis;

import io.fadecast.synthesis.library.SkyDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Picks each year's days so that they meet a site's laws of liquid and of vapour at once, and puts
 * them in seasonal order (Resteghini §5.2).
 *
 * <p>She weights the classes of liquid and of vapour apart and then shares the days out among the
 * boxes of her Table 5.3, which spoils both fits. Here the boxes themselves are weighted, against
 * both laws. Weighting also moves the tails that her scale factors have matched, so factors near
 * hers are tried too.
 */
final class DaySelection {
  /** The lower limits of the daily peak in her Tables 5.1 and 5.2. */
  private static final double[] LIQUID_FROM_MM = {0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.9, 1.2};

  private static final double[] VAPOUR_FROM_MM = {0, 11, 20, 27, 38};
  private static final double FACTOR_RATIO = 1.05;
  private static final int FACTOR_STEPS = 8;

  final double liquidFactor;
  final double vapourFactor;
  private final List<Deck<SkyDay>> decks;
  private final List<ClassUse> uses = new ArrayList<>();
  private final RealVector shares;
  private final Random random;
  private final boolean northern;
  private RealVector owedDays;

  /** There must be days. */
  DaySelection(List<SkyDay> days, SkyClimate climate, double latitudeDeg, long seed) {
    random = new Random(seed);
    northern = latitudeDeg >= 0;
    Map<String, List<SkyDay>> byName = new TreeMap<>();
    days.forEach(day -> byName.computeIfAbsent(box(day), unused -> new ArrayList<>()).add(day));
    List<List<SkyDay>> boxes = List.copyOf(byName.values());
    double[] held = boxes.stream().mapToDouble(List::size).toArray();
    DayColumn liquid = new DayColumn(boxes, SkyDay::liquidMm, climate.liquidMm()::exceeded);
    DayColumn vapour = new DayColumn(boxes, SkyDay::vapourMm, climate.vapourMm()::exceeded);

    double firstVapourFactor = vapour.tailFactor();
    ClassWeights.Target firstVapour = vapour.target(firstVapourFactor);
    liquidFactor =
        bestNear(
            liquid.tailFactor(),
            factor -> ClassWeights.fit(held, 100, liquid.target(factor), firstVapour).misfit());
    ClassWeights.Target scaledLiquid = liquid.target(liquidFactor);
    vapourFactor =
        bestNear(
            firstVapourFactor,
            factor -> ClassWeights.fit(held, 100, scaledLiquid, vapour.target(factor)).misfit());
    ClassWeights weights = ClassWeights.fit(held, 100, scaledLiquid, vapour.target(vapourFactor));

    shares = new ArrayRealVector(weights.percents()).mapDivide(100);
    owedDays = new ArrayRealVector(held.length);
    decks = boxes.stream().map(box -> new Deck<>(box, random)).toList();
    byName.forEach(
        (name, box) ->
            uses.add(
                new ClassUse(
                    name, box.size(), 365.25 * shares.getEntry(uses.size()) / box.size())));
  }

  /** Eq. 5.8. Fractions of a day are carried into the next year. */
  List<SkyDay> nextYear(int dayCount) {
    owedDays = owedDays.combine(1, dayCount, shares);
    List<SkyDay> chosen = new ArrayList<>();
    while (chosen.size() < dayCount) {
      int neediest = owedDays.getMaxIndex();
      owedDays.addToEntry(neediest, -1);
      chosen.add(decks.get(neediest).deal());
    }
    Collections.shuffle(chosen, random);
    chosen.sort(Comparator.comparingInt(this::month));
    return chosen;
  }

  /** The boxes that hold days, named by their ranges before scaling. */
  List<ClassUse> uses() {
    return uses;
  }

  /** From 0 for January; a day from the other hemisphere moves by half a year. */
  private int month(SkyDay day) {
    boolean sameSeasons = (day.latitudeDeg() >= 0) == northern;
    return (day.date().getMonthValue() - 1 + (sameSeasons ? 0 : 6)) % 12;
  }

  private static String box(SkyDay day) {
    return range("liquid", LIQUID_FROM_MM, day.peakLiquidMm())
        + " with "
        + range("vapour", VAPOUR_FROM_MM, day.peakVapourMm());
  }

  private static String range(String quantity, double[] fromMm, double peakMm) {
    int above = (int) Arrays.stream(fromMm).filter(from -> from <= peakMm).count();
    double toMm = above < fromMm.length ? fromMm[above] : Double.POSITIVE_INFINITY;
    return ClassUse.name(quantity, fromMm[above - 1], toMm, "mm");
  }

  private static double bestNear(double first, DoubleUnaryOperator misfit) {
    double best = first;
    double least = misfit.applyAsDouble(first);
    for (int step = -FACTOR_STEPS; step <= FACTOR_STEPS; step++) {
      double factor = first * Math.pow(FACTOR_RATIO, step);
      double tried = misfit.applyAsDouble(factor);
      if (tried < least) {
        least = tried;
        best = factor;
      }
    }
    return best;
  }
}
