package io.fadecast.separation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.itu.Air;
import io.fadecast.itu.Gas12;
import io.fadecast.sensor.Weather;
import io.fadecast.station.NetworkWeights;
import io.fadecast.step.Causes;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NetworkTest {
  @Test
  void theSeedDecidesTheWeights() {
    NetworkWeights weights = NetworkTraining.cached(19.701, 35.6);
    assertThat(NetworkTraining.train(19.701, 36, NetworkTraining.DEFAULT_SEED)).isEqualTo(weights);
    assertThat(NetworkTraining.train(19.701, 36, 5)).isNotEqualTo(weights);
  }

  @Test
  void theGradientIsThatOfTheCrossEntropy() {
    Random random = new Random(3);
    double[] parameters = random.doubles(4 * 5 + 3 * 5, -1, 1).toArray();
    Network network = new Network(20, 30, 4, parameters);
    SimulatedSky sky = new SimulatedSky(Air.ofWeather(990, 12, 90), 0.5, 0.7, 2);
    double[] gradient = new double[parameters.length];
    network.addGradient(sky, gradient);
    double[] slopes = new double[parameters.length];
    for (int i = 0; i < parameters.length; i++) {
      double before = crossEntropy(network, sky);
      parameters[i] += 1e-7;
      slopes[i] = (crossEntropy(network, sky) - before) / 1e-7;
      parameters[i] -= 1e-7;
    }
    double emphasis = gradient[0] / slopes[0];
    assertThat(emphasis).isGreaterThan(1);
    for (int i = 0; i < parameters.length; i++) {
      assertThat(gradient[i]).isCloseTo(emphasis * slopes[i], within(1e-4));
    }
  }

  private static double crossEntropy(Network network, SimulatedSky sky) {
    double[] shares = network.shares(sky);
    return -(sky.gasDb() * Math.log(shares[0])
            + sky.cloudDb() * Math.log(shares[1])
            + sky.rainDb() * Math.log(shares[2]))
        / sky.totalDb();
  }

  @Test
  void beatsTheThresholdOnAtmospheresThatItHasNotSeen() {
    Bench neural = new Bench(Map.of("measures", "total_attenuation", "separation", "neural"));
    Bench threshold = new Bench(Map.of("measures", "total_attenuation"));
    assertThat(cloudSquares(neural)).isLessThan(cloudSquares(threshold));
    assertThat(neural.step.causes.method).isEqualTo("neural");
  }

  private static double cloudSquares(Bench bench) {
    Random random = new Random(99);
    double sum = 0;
    for (int i = 0; i < 1000; i++) {
      SimulatedSky sky = SimulatedSky.draw(19.701, 35.6, random);
      Air air = sky.surface();
      double celsius = air.temperatureK() - 273.15;
      double humidity =
          air.vapourPressureHpa()
              / Air.ofWeather(air.totalPressureHpa(), celsius, 1).vapourPressureHpa();
      bench.step.weather = new Weather(0, celsius, air.totalPressureHpa(), humidity, 0);
      sum += Math.pow(bench.next(sky.totalDb()).causes.cloudDb - sky.cloudDb(), 2);
    }
    return sum;
  }

  @Test
  void findsAnnexTwosGasInClearSkyAndRainInADeepFade() {
    Bench bench = new Bench(Map.of("measures", "total_attenuation", "separation", "neural"));
    bench.step.weather = new Weather(0, 20, 1000, 80, 0);
    double gasDb = Gas12.slant(19.701, 35.6, Air.ofWeather(1000, 20, 80)).totalDb();
    assertThat(bench.next(gasDb).causes.gasDb).isCloseTo(gasDb, within(0.1));
    Causes deep = bench.next(25).causes;
    assertThat(deep.gasDb).isCloseTo(gasDb, within(0.2));
    assertThat(deep.rainDb).isBetween(23.0, 25 - gasDb);
  }
}
