package io.fadecast.synthesis;

import java.util.ArrayList;
import java.util.List;

/** One year's events, drawn at random from each class, and what that leaves for the next year. */
final class RainDraw {
  final List<Entry> chosen = new ArrayList<>();
  private final List<Deck<Entry>> decks;
  private final double[] owedS;

  /** An event, and its time above each of the target's levels. */
  record Entry(ScaledEvent event, double[] aboveS) {}

  /** Nothing drawn yet, from one deck for each class. */
  RainDraw(List<Deck<Entry>> decks) {
    this.decks = decks;
    owedS = new double[decks.size()];
  }

  /**
   * A possible next year (Resteghini eq. 6.10); this one is left as it is. What whole events leave
   * over or overdraw of a class's time is carried on.
   */
  RainDraw next(double[] weightsPercent, double yearS) {
    RainDraw next = new RainDraw(decks.stream().map(deck -> new Deck<>(deck)).toList());
    for (int c = 0; c < owedS.length; c++) {
      double leftS = owedS[c] + weightsPercent[c] / 100 * yearS;
      Deck<Entry> deck = next.decks.get(c);
      while (leftS > deck.peek().event.durationS() / 2) {
        leftS -= deck.peek().event.durationS();
        next.chosen.add(deck.deal());
      }
      next.owedS[c] = leftS;
    }
    return next;
  }

  /** The sum of the squared relative errors in level, to first order. */
  double misfit(ClassWeights.Target target, double yearS) {
    double sum = 0;
    for (int k = 0; k < target.percents().length; k++) {
      double aboveS = 0;
      for (Entry entry : chosen) {
        aboveS += entry.aboveS[k];
      }
      double error = target.slope(k) * (100 * aboveS / yearS - target.percents()[k]);
      sum += error * error;
    }
    return sum;
  }
}
