package io.fadecast.charts;

import static org.assertj.core.api.Assertions.assertThat;

import io.fadecast.testkit.Chromium;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartPageTest {
  @TempDir Path folder;

  @Test
  void aBrowserDrawsTheChartsAndShowsMarkupAsText() throws Exception {
    String markup = "</script><b id=x>{a|b}&amp;";
    double[] xs = {1, 2, 3, 4};
    double[] ys = {10, 0, Double.NaN, 0.001};
    Path file = folder.resolve("page.html");
    new ChartPage(markup)
        .text(markup)
        .table(List.of(markup), List.of(List.of(markup)))
        .chart(
            new Chart(markup, Axis.linear("Depth (dB)"), Axis.log("Time (%)")).line(markup, xs, ys))
        .chart(
            new Chart("Series", Axis.time(), Axis.linear("dB"))
                .line("level", xs, ys)
                .shade("event", xs, xs))
        .section("Folded", false)
        .chart(new Chart("Later", Axis.linear("x"), Axis.linear("y")).bars("hidden", xs, ys))
        .write(file);

    String document = Chromium.render(file.toUri().toString(), folder);

    assertThat(document)
        .doesNotContain("<b id=")
        .contains(
            "&lt;/script&gt;&lt;b id=x&gt;{a|b}&amp;amp;</text>",
            "Depth (dB)</text>",
            "event</text>",
            "Save SVG</button>")
        .doesNotContain("Later</text>");
    assertThat(Files.readString(file)).doesNotContain("<script src", "href=\"http");
  }

  @Test
  void numbersKeepFourDigits() {
    assertThat(
            DoubleStream.of(0, 100, 1.23456, 123456.7, 0.00012345678, Double.NaN)
                .mapToObj(ChartPage::number))
        .containsExactly("0", "100", "1.235", "123457", "0.0001235", "");
  }
}
