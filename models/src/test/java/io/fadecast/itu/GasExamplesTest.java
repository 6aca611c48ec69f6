package io.fadecast.itu;

import static io.fadecast.itu.Examples.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fadecast.itu.Examples.Row;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * ITU's examples for P.835 and P.676. The older tables are rounded, and their P is the dry
 * pressure.
 */
class GasExamplesTest {
  private final Gas13 gas13 = Examples.maps().gas13().orElseThrow();

  @Test
  void referenceAtmosphere() {
    Examples.of("p835-6_profile")
        .check("P", EXACT, r -> StandardAtmosphere.at(r.get("h")).totalPressureHpa())
        .check("T", EXACT, r -> StandardAtmosphere.at(r.get("h")).temperatureK())
        .check("rho", EXACT, r -> StandardAtmosphere.at(r.get("h")).vapourDensityGM3());
  }

  @Test
  void specificAttenuation() {
    Air air = Air.ofDryPressure(1013.25, 288.15, 7.5);
    Examples.of("p676-13_specific")
        .check("gamma_o", EXACT, r -> GasSpecific.oxygenDbPerKm(r.get("f"), air))
        .check("gamma_w", EXACT, r -> GasSpecific.vapourDbPerKm(r.get("f"), air));
    Examples.of("ITURP676-12_gamma")
        .check("gamma0", 1e-4, r -> GasSpecific.oxygenDbPerKm(r.get("f"), dry(r)))
        .check("gammaw", 1e-4, r -> GasSpecific.vapourDbPerKm(r.get("f"), dry(r)));
  }

  @Test
  void layeredPath() {
    Examples cases = Examples.of("p676-13_layered_path");
    Function<Row, LayeredPath> path =
        r ->
            LayeredPath.between(
                r.get("f"), r.get("el"), StandardAtmosphere::at, r.get("h_lower"), upperKm(r));
    cases
        .check("A", EXACT, r -> path.apply(r).totalDb())
        .check("bending_rad", EXACT, r -> path.apply(r).bendingRad());
    for (Row one : cases.rows()) {
      Examples table = Examples.of("p676-13_layers_case" + (int) one.get("case"));
      List<LayeredPath.Layer> layers =
          LayeredPath.layers(
              one.get("el"), StandardAtmosphere::at, one.get("h_lower"), upperKm(one));
      Function<Row, LayeredPath.Layer> layer =
          r -> layers.get((int) (r.get("i") - table.first().get("i")));
      assertThat(layers).hasSameSizeAs(table.rows());
      table
          .check("a", 1e-7, r -> layer.apply(r).lengthKm())
          .check("n", EXACT, r -> layer.apply(r).air().refractiveIndex())
          .check(
              "gamma_w", 1e-7, r -> GasSpecific.vapourDbPerKm(one.get("f"), layer.apply(r).air()));
    }
  }

  @Test
  void annex2OfEdition12() {
    Examples.of("ITURP676-12_A_gas")
        .check(
            "A_gas",
            1e-8,
            r -> Gas12.slant(r.get("f"), r.get("el"), dry(r), r.get("V_t"), r.get("h")).totalDb());
    Examples.of("ITURP676-12_zenith_attenuation")
        .check("Aw", 1e-8, r -> Gas12.vapourZenithDb(r.get("f"), r.get("V_t"), r.get("h")));
  }

  @Test
  void annex2OfEdition13() {
    Examples.of("p676-13_annex2_instant")
        .check(
            "A",
            EXACT,
            r ->
                gas13
                    .slant(
                        r.get("f"),
                        r.get("el"),
                        Air.ofWeather(r.get("P"), r.get("T") - 273.15, r.get("RH")))
                    .totalDb());
    for (String period : List.of("annual", "monthly")) {
      Function<Row, GasLoss> zenith =
          r -> gas13.statistical(r.get("f"), 90, total(r, "_mean"), total(r, "_p"), r.get("V_p"));
      Examples.of("p676-13_annex2_statistical_" + period)
          .check("Ao_zenith", EXACT, r -> zenith.apply(r).oxygenDb())
          .check("Aw_zenith", EXACT, r -> zenith.apply(r).vapourDb());
    }
    Examples.of("p676-13_annex2_weibull")
        .check(
            "Aw_zenith",
            EXACT,
            r ->
                gas13
                    .slant(
                        r.get("f"),
                        90,
                        total(r, "_mean"),
                        new VapourColumn(r.get("lambda_V"), r.get("k_V")).exceededMm(r.get("p")))
                    .vapourDb());
  }

  @Test
  void theVapourHeightOfEdition12AgreesWithTheLayeredPath() {
    for (double f : new double[] {10, 15, 20, 30, 40, 50, 90}) {
      assertThat(Gas12.vapourZenithDb(f, StandardAtmosphere.at(0)))
          .isCloseTo(
              LayeredPath.between(f, 90, StandardAtmosphere::at, 0, 100).vapourDb(),
              withinPercentage(3));
    }
  }

  private static double upperKm(Row r) {
    return Double.isNaN(r.get("h_upper")) ? 100 : r.get("h_upper");
  }

  private static Air dry(Row r) {
    return Air.ofDryPressure(r.get("P"), r.get("T"), r.get("rho"));
  }

  private static Air total(Row r, String suffix) {
    return Air.ofTotalPressure(r.get("P" + suffix), r.get("T" + suffix), r.get("rho" + suffix));
  }
}
