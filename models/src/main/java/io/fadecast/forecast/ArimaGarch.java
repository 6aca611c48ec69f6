package io.fadecast.forecast;

import io.fadecast.station.RegimeParameters;

/**
 * One regime of de Montera et al. (2008): an ARIMA(2,1,2) with GARCH(1,1) errors. The forecast and
 * its variance are linear in the state, so each horizon's weights are worked out once.
 */
final class ArimaGarch {
  /** The last two changes and errors, and the variance of the next error. */
  static final class State {
    double changeDb;
    double earlierChangeDb;
    double errorDb;
    double earlierErrorDb;
    double varianceDb2;
  }

  private record Weights(
      double change,
      double earlierChange,
      double error,
      double earlierError,
      double variance,
      double constantDb2) {}

  private final RegimeParameters parameters;
  private final Weights[] horizons;

  ArimaGarch(RegimeParameters parameters, int[] horizonSteps) {
    this.parameters = parameters;
    this.horizons = new Weights[horizonSteps.length];
    for (int i = 0; i < horizons.length; i++) {
      horizons[i] = weights(horizonSteps[i]);
    }
  }

  /** Forgets the past, ahead of a series' first sample. */
  void restart(State state) {
    state.changeDb = 0;
    state.earlierChangeDb = 0;
    state.errorDb = 0;
    state.earlierErrorDb = 0;
    Double start = parameters.startVariance();
    state.varianceDb2 =
        start != null ? start : parameters.omega() / (1 - parameters.alpha() - parameters.beta());
  }

  /** Takes the next change. One that was not measured leaves the variance as it is. */
  void advance(State state, double changeDb, boolean measured) {
    RegimeParameters p = parameters;
    // Eqs. 3 and 4.
    double errorDb =
        changeDb
            - p.phi1() * state.changeDb
            - p.phi2() * state.earlierChangeDb
            - p.theta1() * state.errorDb
            - p.theta2() * state.earlierErrorDb;
    state.earlierChangeDb = state.changeDb;
    state.changeDb = changeDb;
    state.earlierErrorDb = state.errorDb;
    state.errorDb = errorDb;
    if (measured) {
      // Eq. 20.
      state.varianceDb2 = p.omega() + p.alpha() * errorDb * errorDb + p.beta() * state.varianceDb2;
    }
  }

  /** The change expected over a horizon (eq. 10). */
  double changeDb(State state, int horizon) {
    Weights w = horizons[horizon];
    return w.change * state.changeDb
        + w.earlierChange * state.earlierChangeDb
        + w.error * state.errorDb
        + w.earlierError * state.earlierErrorDb;
  }

  /** The variance of the forecast's error (eq. 19). */
  double varianceDb2(State state, int horizon) {
    return horizons[horizon].constantDb2 + horizons[horizon].variance * state.varianceDb2;
  }

  private Weights weights(int steps) {
    RegimeParameters p = parameters;
    // Eq. 17: an error j steps before the target moves it by the sum of j impulse responses.
    double[] response = runningSums(1, p.phi1() + p.theta1(), p.theta2(), steps);
    // Eq. 20, iterated: unlike eq. 21 it has no pole at α + β = 1.
    double persistence = p.alpha() + p.beta();
    double carried = 1;
    double addedDb2 = 0;
    double variance = 0;
    double constantDb2 = 0;
    for (int j = 1; j <= steps; j++) {
      double mu = response[steps - j];
      variance += mu * mu * carried;
      constantDb2 += mu * mu * addedDb2;
      carried *= persistence;
      addedDb2 = p.omega() + persistence * addedDb2;
    }
    // Eq. 11, with one term of the state at a time.
    return new Weights(
        runningSums(p.phi1(), p.phi1() * p.phi1() + p.phi2(), 0, steps)[steps - 1],
        runningSums(p.phi2(), p.phi1() * p.phi2(), 0, steps)[steps - 1],
        runningSums(p.theta1(), p.phi1() * p.theta1() + p.theta2(), 0, steps)[steps - 1],
        runningSums(p.theta2(), p.phi1() * p.theta2(), 0, steps)[steps - 1],
        variance,
        constantDb2);
  }

  /** The running sums of the autoregression that starts with two terms and a push on its third. */
  private double[] runningSums(double first, double second, double thirdPush, int count) {
    double[] sums = new double[count];
    double term = first;
    double next = second;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += term;
      sums[i] = sum;
      double after = parameters.phi1() * next + parameters.phi2() * term + (i == 0 ? thirdPush : 0);
      term = next;
      next = after;
    }
    return sums;
  }
}
