package io.fadecast.separation;

import io.fadecast.itu.Air;
import io.fadecast.itu.Gas12;
import io.fadecast.itu.StandardAtmosphere;
import io.fadecast.station.NetworkWeights;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The neural separation of de Montera et al. 2008, §6: total attenuation, pressure, temperature and
 * humidity in; weights of gas, cloud and rain that sum to one out (eq. 25). The layout is ours: one
 * hidden layer of x/√(1 + x²) units under a softmax. An instance serves one thread.
 */
final class Network {
  static final int GAS = 0;
  static final int CLOUD = 1;
  static final int RAIN = 2;
  static final int CAUSES = 3;

  /** A constant one for the bias, then the four measurements. */
  static final int INPUTS = 5;

  /** The hidden layer's weights, then the output layer's, as in {@link NetworkWeights}. */
  final double[] parameters;

  private final double typicalDb;
  private final int units;
  private final double[] inputs = new double[INPUTS];
  private final double[] hidden;
  private final double[] shares = new double[CAUSES];

  Network(double frequencyGhz, double elevationDeg, int units, double[] parameters) {
    Air standard = StandardAtmosphere.at(0);
    this.typicalDb =
        PathAbsorption.airMass(elevationDeg, PathAbsorption.WATER_HEIGHT_KM)
            * (Gas12.oxygenZenithDb(frequencyGhz, standard)
                + Gas12.vapourZenithDb(frequencyGhz, standard));
    this.units = units;
    this.parameters = parameters;
    this.hidden = new double[units + 1];
    inputs[0] = 1;
    hidden[0] = 1;
  }

  /** The network on a path whose elevation is near the one it was trained for. */
  static Network of(NetworkWeights weights, double elevationDeg) {
    return new Network(
        weights.frequencyGhz(),
        elevationDeg,
        weights.hidden().size() / INPUTS,
        Stream.concat(weights.hidden().stream(), weights.output().stream())
            .mapToDouble(Double::doubleValue)
            .toArray());
  }

  NetworkWeights weights(double frequencyGhz, double elevationDeg) {
    return new NetworkWeights(
        frequencyGhz,
        elevationDeg,
        Arrays.stream(parameters, 0, units * INPUTS).boxed().toList(),
        Arrays.stream(parameters, units * INPUTS, parameters.length).boxed().toList());
  }

  /** The weights by cause, in an array that the next call overwrites. */
  double[] shares(double totalDb, double pressureHpa, double temperatureK, double vapourGM3) {
    inputs[1] = StrictMath.log(Math.max(0.02, totalDb / typicalDb)) - 0.5;
    inputs[2] = (pressureHpa - 920) / 150;
    inputs[3] = (temperatureK - 283) / 15;
    inputs[4] = Math.sqrt(vapourGM3) - 2.7;
    int at = 0;
    for (int unit = 1; unit <= units; unit++) {
      double sum = 0;
      for (double input : inputs) {
        sum += parameters[at++] * input;
      }
      hidden[unit] = sum / Math.sqrt(1 + sum * sum);
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int cause = 0; cause < CAUSES; cause++) {
      shares[cause] = 0;
      for (double activation : hidden) {
        shares[cause] += parameters[at++] * activation;
      }
      largest = Math.max(largest, shares[cause]);
    }
    double total = 0;
    for (int cause = 0; cause < CAUSES; cause++) {
      shares[cause] = StrictMath.exp(shares[cause] - largest);
      total += shares[cause];
    }
    for (int cause = 0; cause < CAUSES; cause++) {
      shares[cause] /= total;
    }
    return shares;
  }

  double[] shares(SimulatedSky sky) {
    Air air = sky.surface();
    return shares(
        sky.totalDb(), air.totalPressureHpa(), air.temperatureK(), air.vapourDensityGM3());
  }

  /** Adds the gradient of the cross-entropy with a sky's true weights. Deep fades count more. */
  void addGradient(SimulatedSky sky, double[] gradient) {
    double[] errors = shares(sky);
    errors[GAS] -= sky.gasDb() / sky.totalDb();
    errors[CLOUD] -= sky.cloudDb() / sky.totalDb();
    errors[RAIN] -= sky.rainDb() / sky.totalDb();
    double emphasis = Math.sqrt(sky.totalDb() / typicalDb);
    for (int unit = 0; unit <= units; unit++) {
      double back = 0;
      for (int cause = 0; cause < CAUSES; cause++) {
        int at = units * INPUTS + cause * (units + 1) + unit;
        gradient[at] += emphasis * errors[cause] * hidden[unit];
        back += emphasis * errors[cause] * parameters[at];
      }
      double rest = 1 - hidden[unit] * hidden[unit];
      for (int i = 0; unit > 0 && i < INPUTS; i++) {
        gradient[(unit - 1) * INPUTS + i] += back * rest * Math.sqrt(rest) * inputs[i];
      }
    }
  }
}
