package io.fadecast.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fadecast.step.Prediction;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OlympusTest {
  @Test
  void matchesTheReferenceOnARealFade() throws IOException {
    List<String> lines = Files.readAllLines(Outside.shared("reference/olympus-forecast.csv"));
    Feed feed = new Feed(1, Map.of("model", "olympus"));
    assertThat(lines).hasSizeGreaterThan(1000);
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      Prediction out = feed.next(row[1]);
      assertThat(new double[] {out.forecastDb[0], out.sigmaDb[0], out.boundDb[0]})
          .as(line)
          .containsExactly(Arrays.copyOfRange(row, 2, 5), within(1e-8));
    }
  }
}
