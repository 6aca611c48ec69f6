package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
import java.util.List;

/** A trained separation network: four inputs, one hidden layer and three outputs. */
public record NetworkWeights(
    @Key(doc = "The frequency that the network was trained for.", min = 1, max = 350)
        double frequencyGhz,
    @Key(doc = "The elevation that it was trained for.", min = 0, max = 90) double elevationDeg,
    @Key(doc = "For each hidden unit: its bias, then a weight for each of the four inputs.")
        List<Double> hidden,
    @Key(doc = "For gas, cloud and rain: a bias, then a weight for each hidden unit.")
        List<Double> output) {

  public NetworkWeights {
    hidden = List.copyOf(hidden);
    output = List.copyOf(output);
    if (hidden.isEmpty() || hidden.size() % 5 != 0) {
      throw new SettingException("hidden", "needs five numbers a unit, got " + hidden.size());
    }
    int expected = 3 * (hidden.size() / 5 + 1);
    if (output.size() != expected) {
      throw new SettingException("output", "needs " + expected + " numbers, got " + output.size());
    }
  }
}
