package io.fadecast.itu;

import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.testkit.Outside;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Against PyRTlib with Rosenkranz's 2024 absorption, which differs from P.676 by a few percent. */
class SkyBrightnessTest {
  private static List<String[]> rows(String file) {
    return Examples.lines(Outside.shared("instruments/radiosonde/reference/" + file)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  /** Temperature is linear between levels; pressure and vapour are exponential. */
  private static Atmosphere profile(String name) {
    TreeMap<Double, double[]> levels = new TreeMap<>();
    for (String[] row : rows("standard_profiles.csv")) {
      if (row[0].equals(name)) {
        levels.put(
            Double.valueOf(row[1]),
            Stream.of(row[2], row[3], row[6]).mapToDouble(Double::parseDouble).toArray());
      }
    }
    return heightKm -> {
      double[] low = levels.floorEntry(heightKm).getValue();
      double[] high = levels.higherEntry(heightKm).getValue();
      double share =
          (heightKm - levels.floorKey(heightKm))
              / (levels.higherKey(heightKm) - levels.floorKey(heightKm));
      return Air.ofTotalPressure(
          low[0] * pow(high[0] / low[0], share),
          low[1] + share * (high[1] - low[1]),
          low[2] * pow(high[2] / low[2], share));
    };
  }

  @Test
  void sixAtmospheresAreAsBrightAsAnotherProgramFinds() {
    List<String[]> cases =
        rows("standard_zenith.csv").stream().filter(row -> row[1].equals("R24")).toList();
    double worstK = 0;
    for (String[] row : cases) {
      double expectedK = Double.parseDouble(row[3]);
      double actualK =
          LayeredPath.between(Double.parseDouble(row[2]), 90, profile(row[0]), 0, 60).brightnessK();
      assertThat(actualK)
          .as("%s at %s GHz", row[0], row[2])
          .isCloseTo(expectedK, withinPercentage(5));
      worstK = Math.max(worstK, Math.abs(actualK - expectedK));
    }
    assertThat(cases).isNotEmpty();
    System.out.printf(Locale.ROOT, "brightness: %d cases, worst %.1f K%n", cases.size(), worstK);
  }

  @Test
  void anOpaqueSkyOfOneTemperatureHasThatTemperature() {
    assertThat(
            LayeredPath.between(60, 30, heightKm -> Air.ofTotalPressure(900, 280, 3), 0, 10)
                .brightnessK())
        .isCloseTo(280, within(1e-6));
  }
}
