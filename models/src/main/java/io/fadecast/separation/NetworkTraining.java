package io.fadecast.separation;

import io.fadecast.station.NetworkWeights;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Trains the neural separation on simulated atmospheres, by Adam from a fixed seed. */
public final class NetworkTraining {
  /** The seed of the network that a link gets when it names no file. */
  public static final long DEFAULT_SEED = 1;

  private static final int UNITS = 10;
  private static final int SKIES = 4000;
  private static final int BATCH = 40;
  private static final int BATCHES = 6000;
  private static final double LEARNING_RATE = 0.03;
  private static final Map<List<Double>, NetworkWeights> TRAINED = new ConcurrentHashMap<>();

  /** The rms error of each cause, on simulated atmospheres that training did not see. */
  public record Errors(double gasDb, double cloudDb, double rainDb) {}

  private NetworkTraining() {}

  /** The network for a frequency and the nearest whole degree, trained once in a process. */
  static NetworkWeights cached(double frequencyGhz, double elevationDeg) {
    double wholeDeg = Math.max(1, Math.rint(elevationDeg));
    return TRAINED.computeIfAbsent(
        List.of(frequencyGhz, wholeDeg), unused -> train(frequencyGhz, wholeDeg, DEFAULT_SEED));
  }

  /** The same seed gives the same weights. */
  public static NetworkWeights train(double frequencyGhz, double elevationDeg, long seed) {
    Random random = new Random(seed);
    List<SimulatedSky> skies = draw(frequencyGhz, elevationDeg, random, SKIES);
    double[] parameters = new double[UNITS * Network.INPUTS + Network.CAUSES * (UNITS + 1)];
    Arrays.setAll(parameters, unused -> 0.5 * random.nextGaussian());
    Network network = new Network(frequencyGhz, elevationDeg, UNITS, parameters);
    double[] gradient = new double[parameters.length];
    double[] mean = new double[parameters.length];
    double[] power = new double[parameters.length];
    for (int batch = 1; batch <= BATCHES; batch++) {
      Arrays.fill(gradient, 0);
      for (int i = 0; i < BATCH; i++) {
        network.addGradient(skies.get(random.nextInt(SKIES)), gradient);
      }
      double rate = LEARNING_RATE * (1 - (double) batch / BATCHES);
      for (int i = 0; i < parameters.length; i++) {
        mean[i] += Math.max(0.1, 1.0 / batch) * (gradient[i] - mean[i]);
        power[i] += Math.max(0.001, 1.0 / batch) * (gradient[i] * gradient[i] - power[i]);
        parameters[i] -= rate * mean[i] / (Math.sqrt(power[i]) + 1e-8);
      }
    }
    return network.weights(frequencyGhz, elevationDeg);
  }

  /** Scores a network on atmospheres drawn from a seed, which should not be its training's. */
  public static Errors test(NetworkWeights weights, long seed) {
    Network network = Network.of(weights, weights.elevationDeg());
    double[] squares = new double[Network.CAUSES];
    for (SimulatedSky sky :
        draw(weights.frequencyGhz(), weights.elevationDeg(), new Random(seed), SKIES)) {
      double[] shares = network.shares(sky);
      double[] trueDb = {sky.gasDb(), sky.cloudDb(), sky.rainDb()};
      for (int cause = 0; cause < Network.CAUSES; cause++) {
        squares[cause] += Math.pow(shares[cause] * sky.totalDb() - trueDb[cause], 2) / SKIES;
      }
    }
    return new Errors(
        Math.sqrt(squares[Network.GAS]),
        Math.sqrt(squares[Network.CLOUD]),
        Math.sqrt(squares[Network.RAIN]));
  }

  private static List<SimulatedSky> draw(
      double frequencyGhz, double elevationDeg, Random random, int count) {
    return Stream.generate(() -> SimulatedSky.draw(frequencyGhz, elevationDeg, random))
        .limit(count)
        .toList();
  }
}
