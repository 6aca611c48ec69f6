package io.fadecast.separation;

import io.fadecast.input.BadInputException;
import io.fadecast.station.CloudShare;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The distribution of a link's attenuation by rain and cloud, A_RC, and the constants of S-TAFS and
 * TAFS that follow from it (Luini, Panzeri and Riva). Its memory does not grow with the record.
 */
public final class Calibration {
  private static final double BIN_DB = 0.001;
  private static final int BINS = 100_000;
  private static final double[] PERCENTS = {
    50, 40, 30, 20, 15, 10, 7, 5, 3, 2, 1, 0.5, 0.3, 0.2, 0.1, 0.05, 0.03, 0.02, 0.01
  };
  private static final int LEAST_STEPS = 30;
  private static final int LEAST_POINTS = 5;

  /** Eq. 7's coefficients, and how far the cloud that they give is from the site's distribution. */
  public record CloudFit(CloudShare share, int points, double rmsDb) {}

  /** Bin i counts the steps in (i - 1, i] bins; the last also those beyond. */
  private final long[] counts = new long[BINS + 1];

  private long steps;

  /** Counts one step. */
  public void add(double rainAndCloudDb) {
    counts[(int) Math.max(0, Math.min(BINS, Math.ceil(rainAndCloudDb / BIN_DB)))]++;
    steps++;
  }

  public long steps() {
    return steps;
  }

  /**
   * The least level that is exceeded for no more than a share of the time. With the probability of
   * rain on the path, this is A_th (§IV.A, fig. 15).
   */
  public double exceededDb(double percent) {
    long above = 0;
    int bin = BINS;
    while (bin > 0 && 100.0 * (above + counts[bin]) <= percent * steps) {
      above += counts[bin--];
    }
    return bin / (1 / BIN_DB);
  }

  /**
   * Fits eq. 7 and A_RC^max so that eq. 5 gives the site's cloud distribution (§III.A). Cloud never
   * falls as the fade deepens, so the two are paired at equal probability.
   *
   * @param cloudExceededDb the cloud attenuation that is exceeded for a percentage of the time
   * @param leastPercent the smallest percentage at which that is known
   */
  public CloudFit fitCloudShare(DoubleUnaryOperator cloudExceededDb, double leastPercent) {
    double[] percents =
        DoubleStream.of(PERCENTS)
            .filter(p -> p >= leastPercent && p / 100 * steps >= LEAST_STEPS)
            .filter(p -> exceededDb(p) > 0 && cloudExceededDb.applyAsDouble(p) > 0)
            .toArray();
    if (percents.length < LEAST_POINTS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the fit needs cloud and a fade at %d time percentages between %.2g and 50 %%, and"
                  + " found %d; give a longer record of the link or of the cloud",
              LEAST_POINTS,
              leastPercent,
              percents.length));
    }
    double[] fadeDb = Arrays.stream(percents).map(this::exceededDb).toArray();
    double[] cloudDb = Arrays.stream(percents).map(cloudExceededDb).toArray();
    double deepestDb = fadeDb[fadeDb.length - 1];
    double scaleDb = cloudDb[cloudDb.length - 1];
    double[] best = {};
    double least = Double.POSITIVE_INFINITY;
    for (double fast : new double[] {0.2, 0.7, 3}) {
      // The optimizer's own count, which it passes to the check, stays at zero.
      AtomicInteger checks = new AtomicInteger();
      PointValuePair found =
          new SimplexOptimizer((unused, before, now) -> checks.incrementAndGet() > 1000)
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(x -> misfit(share(x, deepestDb), fadeDb, cloudDb)),
                  GoalType.MINIMIZE,
                  new InitialGuess(
                      new double[] {1, Math.log(fast / scaleDb), Math.log(0.5 / deepestDb), 1}),
                  new NelderMeadSimplex(4, 0.7));
      if (found.getValue() < least) {
        least = found.getValue();
        best = found.getPoint();
      }
    }
    CloudShare share = share(best, deepestDb);
    double squares = 0;
    for (int i = 0; i < fadeDb.length; i++) {
      squares += Math.pow(share.cloudDb(fadeDb[i]) - cloudDb[i], 2);
    }
    return new CloudFit(share, fadeDb.length, Math.sqrt(squares / fadeDb.length));
  }

  /**
   * Any four numbers give a weight within 0 to 1, finite rates and a saturation within the data.
   */
  private static CloudShare share(double[] x, double deepestDb) {
    return new CloudShare(
        1 / (1 + Math.exp(-x[0])),
        Math.exp(Math.min(5, x[1])),
        Math.exp(Math.min(5, x[2])),
        deepestDb / (1 + Math.exp(-x[3])));
  }

  /** Squared errors at the pairs, and of every fall in the curve between them. */
  private static double misfit(CloudShare share, double[] fadeDb, double[] cloudDb) {
    double sum = 0;
    double highestDb = 0;
    for (int i = 0; i < fadeDb.length; i++) {
      sum += Math.pow(share.cloudDb(fadeDb[i]) - cloudDb[i], 2);
      double fromDb = i == 0 ? 0 : fadeDb[i - 1];
      for (int part = 1; part <= 4; part++) {
        double db = share.cloudDb(fromDb + (fadeDb[i] - fromDb) * part / 4);
        highestDb = Math.max(highestDb, db);
        sum += 10 * Math.pow(highestDb - db, 2);
      }
    }
    return sum;
  }
}
