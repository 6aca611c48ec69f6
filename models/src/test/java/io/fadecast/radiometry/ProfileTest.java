package io.fadecast.radiometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.itu.Air;
import io.fadecast.itu.StandardAtmosphere;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProfileTest {
  /** The reference uses Rosenkranz's absorption, not P.676, so the models differ a little. */
  @Test
  void sixStandardAtmospheresMatchPyrtlib() throws IOException {
    List<String[]> levels = table("standard_profiles.csv");
    List<String[]> expected =
        table("standard_zenith.csv").stream().filter(row -> row[1].equals("R24")).toList();
    assertThat(expected).hasSize(24);
    for (String[] row : expected) {
      List<Sounding.Level> own =
          levels.stream()
              .filter(level -> level[0].equals(row[0]))
              .map(
                  level ->
                      new Sounding.Level(
                          number(level, 2),
                          1000 * number(level, 1),
                          number(level, 3) - 273.15,
                          number(level, 5)))
              .toList();
      Profile profile = Profile.of(new Sounding(0, own, Double.NaN));
      Profile.Emission sky = profile.withWater(profile.vapourMm(), 0).emission(number(row, 2), 90);
      assertThat(profile.vapourMm()).isCloseTo(number(row, 8), withinPercentage(1.5));
      assertThat(sky.totalDb()).isCloseTo(number(row, 7), withinPercentage(6));
      assertThat(sky.radiatingK()).isCloseTo(number(row, 4), within(1.5));
      assertThat(sky.brightnessK()).isCloseTo(number(row, 3), within(2.0));
    }
  }

  @Test
  void aSaturatedLayerHoldsSalonenUppalaWater() {
    // At 10 °C eq. 4.11 is 0.17·1.4·h/1.5 g/m³, so a cloud 1.5 km deep holds 0.1785 mm.
    Profile profile =
        Profile.of(
            km ->
                Air.ofWeather(
                    StandardAtmosphere.at(km).totalPressureHpa(),
                    km < 3 ? 10 : -50,
                    km > 1 && km < 2.5 ? 100 : 20),
            0);
    assertThat(profile.liquidMm()).isCloseTo(0.1785, within(1e-9));
    assertThat(Profile.of(StandardAtmosphere::at, 0).liquidMm()).isZero();
  }

  @Test
  void aShallowSoundingIsNoBaseForCoefficients() {
    Sounding shallow =
        new Sounding(
            0,
            List.of(new Sounding.Level(1000, 100, 15, 10), new Sounding.Level(700, 3000, -3, 3)),
            Double.NaN);
    assertThatThrownBy(() -> CoefficientFit.usable(shallow, 0)).hasMessageContaining("5 km");
  }

  private static double number(String[] row, int column) {
    return Double.parseDouble(row[column]);
  }

  private static List<String[]> table(String name) throws IOException {
    return Files.readAllLines(Outside.shared("instruments/radiosonde/reference/" + name)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }
}
