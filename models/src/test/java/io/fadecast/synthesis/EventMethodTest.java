package io.fadecast.synthesis;

import static io.fadecast.synthesis.Sites.YEAR_MS;
import static io.fadecast.synthesis.Sites.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.synthesis.library.EventLibrary;
import io.fadecast.synthesis.library.RainEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** The parts of Resteghini's rain synthesizer, on made-up events. */
class EventMethodTest {
  private static RainEvent triangle(double minutes, double peakDb) {
    float[] samples = new float[(int) minutes + 1];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (peakDb * (1 - Math.abs(2 * i / minutes - 1)));
    }
    return new RainEvent("test", 0, 60, 20, 5, samples);
  }

  @Test
  void noPointOfAFineGridBeatsTheWeights() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[][] rows = new double[5][];
      Arrays.setAll(rows, i -> random.doubles(3).toArray());
      RealMatrix design = MatrixUtils.createRealMatrix(rows);
      RealVector wanted = new ArrayRealVector(random.doubles(5).toArray());
      RealVector weights = SimplexLeastSquares.solve(design, wanted);
      assertThat(weights.getMinValue()).isNotNegative();
      assertThat(weights.getL1Norm()).isCloseTo(1, within(1e-9));
      double least = Double.POSITIVE_INFINITY;
      for (int a = 0; a <= 100; a++) {
        for (int b = 0; a + b <= 100; b++) {
          RealVector x = new ArrayRealVector(new double[] {a, b, 100 - a - b}).mapDivide(100);
          least = Math.min(least, design.operate(x).getDistance(wanted));
        }
      }
      assertThat(design.operate(weights).getDistance(wanted)).isLessThan(least + 1e-7);
    }
  }

  @Test
  void eventsScaleWithPathLengthAndFrequency() {
    // Twice the path and twice the frequency: 2 × 2^1.72.
    assertThat(ScaledEvent.toLink(triangle(10, 1), 40, 10).peakDb()).isCloseTo(6.589, within(1e-3));
  }

  @Test
  void theSlantPathRainsAsOftenAsInTheThesis() {
    // §6.3: 3.51 % at Hemsby becomes 3.8123 % at 37.7°. The rain height is not printed; 2.13 km
    // gives her figure, so this holds the equation's units only.
    Map<String, Object> hemsby =
        Sites.with(Sites.LONDON, Map.of("rain_probability_percent", 3.51, "rain_height_km", 2.13));
    Site site = Sites.site("hemsby", 52.7, hemsby, link("ka", 20, 37.7, 1));
    assertThat(RainSelection.slantRainPercent(site.paths().get(0), site.climate))
        .isCloseTo(3.8123, within(0.005));
  }

  @Test
  void cloudsAreTypedByTheAreasOfTable93() {
    float[] liquidMm = new float[1500];
    float[] vapourMm = new float[1500];
    Arrays.fill(vapourMm, 20);
    // At V = 20 mm the areas meet at L = 0.05, 0.214 and 0.75 mm.
    float[] levels = {0.04f, 0.2f, 0.7f, 0.8f};
    for (int i = 0; i < 4; i++) {
      Arrays.fill(liquidMm, 100 + 200 * i, 200 + 200 * i, levels[i]);
    }
    Arrays.fill(liquidMm, 900, 912, 0.03f);
    Arrays.fill(liquidMm, 1100, 1150, 0.1f);
    Arrays.fill(liquidMm, 1180, 1230, 0.1f);
    List<Cloud> clouds = Cloud.find(liquidMm, vapourMm);
    // The wisp at 900 is too short, and the last two are one cloud once smoothed.
    assertThat(clouds).extracting(Cloud::type).containsExactly(1, 2, 3, 4, 2);
    assertThat(clouds.get(3).fromMinute()).isBetween(685, 700);
    assertThat(clouds.get(3).toMinute()).isBetween(800, 815);
  }

  @Test
  void rainTakesTheMiddleHalfOfRainCloudsAndTypeFourFirst() {
    List<Cloud> clouds =
        List.of(new Cloud(0, 1000, 2), new Cloud(2000, 2200, 3), new Cloud(3000, 3400, 4));
    List<ScaledEvent> events = new ArrayList<>();
    for (double minutes : new double[] {30, 100, 60, 500}) {
      events.add(new ScaledEvent(triangle(minutes, 1), 1));
    }
    RainPlacement placement = new RainPlacement(events, clouds, 600_000, new Random(1));
    assertThat(placement.unmaskedS).isEqualTo(500 * 60);
    assertThat(placement.events).hasSize(4);
    double dryFromS = 0;
    for (Map.Entry<Double, ScaledEvent> placed : placement.events.entrySet()) {
      double minutes = placed.getValue().durationS() / 60;
      double from = placed.getKey() / 60;
      if (minutes == 60) {
        assertThat(from).isBetween(2050.0, 2150 - minutes);
      } else if (minutes < 500) {
        assertThat(from).isBetween(3100.0, 3300 - minutes);
      }
      assertThat(placed.getKey()).isGreaterThanOrEqualTo(dryFromS);
      dryFromS = placed.getKey() + 60 * minutes;
    }
  }

  @Test
  void aThinLibraryIsStretchedAndSaysHowOftenItRepeats() {
    Site site = Sites.london(link("ka", 20, 30, 60));
    EventLibrary thin = new EventLibrary(List.of(triangle(60, 5), triangle(60, 0.5)), List.of());
    EventSynthesis synthesis = EventSynthesis.of(List.of(site), thin, Sites.only(1, Effect.RAIN));
    double[] rain = Sites.series(synthesis.network(), "ka", 365 * 86_400_000L);
    int peaks = 0;
    for (int i = 1; i < rain.length - 1; i++) {
      peaks += rain[i] > rain[i - 1] && rain[i] >= rain[i + 1] ? 1 : 0;
    }
    EventSynthesis.Fit fit = synthesis.fits().get(0);
    assertThat(fit.rainStretch()).isGreaterThan(3);
    assertThat(fit.classes()).filteredOn(use -> use.entries() == 0).hasSize(8);
    assertThat(fit.classes().stream().mapToDouble(ClassUse::usesPerYear).sum())
        .isGreaterThan(400)
        .isCloseTo(peaks, withinPercentage(1));
  }

  @Test
  void theTwoSampleStepHasItsMedianAndSpread() {
    SplittableRandom random = new SplittableRandom(1);
    double[] logs = new double[100_000];
    Arrays.setAll(logs, i -> Math.log(TwoSampleModel.next(4, 5, random)));
    // Eqs. 3.2 and 3.3: m = 5 × 1.25^0.4 = 5.467, σ = 5 × (0.04472 + 0.43 × 0.2) = 0.6536.
    assertThat(Math.exp(StatUtils.mean(logs))).isCloseTo(5.467, within(0.01));
    assertThat(Math.sqrt(StatUtils.variance(logs))).isCloseTo(0.6536 / 5.467, within(0.002));
  }

  @Test
  void twoSampleEventsMeetTheTargetOfEachLinkOfASite() {
    Site site = Sites.london(link("ka", 20, 30, 120), link("q", 40, 30, 120));
    for (int i = 0; i < 2; i++) {
      SyntheticNetwork network =
          EventSynthesis.twoSample(List.of(site), Sites.only(1, Effect.RAIN)).network();
      double[] rain = Sites.series(network, site.station().links().get(i).id(), 5 * YEAR_MS);
      assertThat(
              Sites.rmsPercent(Sites.exceeded(rain), site.paths().get(i).rainTarget()::exceededDb))
          .isLessThan(10);
    }
  }
}
