package io.fadecast.drops;

import io.fadecast.input.BadInputException;
import io.fadecast.sensor.DropSpectrum;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;

/**
 * The extinction of raindrops for one frequency, elevation and polarization: Beard-Chuang drops at
 * 10 °C by T-matrix. The table is computed at its first use and shared between links.
 */
public final class RainScattering {
  /** Larger particles are hail or errors, and add no attenuation. */
  public static final double LARGEST_DROP_MM = 8.5;

  private static final double SMALLEST_DROP_MM = 0.03125;
  private static final double WATER_K = 283.15;
  private static final int MAX_SHARED = 4096;
  private static final Map<Path, RainScattering> SHARED = new ConcurrentHashMap<>();

  private record Path(double frequencyGhz, double elevationDeg, double tiltDeg) {}

  private final Path path;
  private volatile @Nullable PolynomialSplineFunction logExtinction;

  private RainScattering(Path path) {
    this.path = path;
  }

  /** The tilt is 0 for horizontal, 45 for circular and 90 for vertical polarization. */
  public static RainScattering of(double frequencyGhz, double elevationDeg, double tiltDeg) {
    if (!(frequencyGhz >= 1 && frequencyGhz <= 1000)
        || !(elevationDeg >= 0 && elevationDeg <= 90)
        || !Double.isFinite(tiltDeg)) {
      throw new BadInputException(
          "rain scattering needs 1 to 1000 GHz, an elevation of 0 to 90 degrees and a tilt, got "
              + frequencyGhz
              + ", "
              + elevationDeg
              + " and "
              + tiltDeg);
    }
    if (SHARED.size() > MAX_SHARED) {
      SHARED.clear();
    }
    // Links within half a degree of elevation share a table.
    return SHARED.computeIfAbsent(
        new Path(frequencyGhz, Math.rint(2 * elevationDeg) / 2, tiltDeg), RainScattering::new);
  }

  /** The cross-section of a drop with the volume of this sphere; 0 for what is no raindrop. */
  public double extinctionMm2(double diameterMm) {
    if (!(diameterMm >= SMALLEST_DROP_MM && diameterMm <= LARGEST_DROP_MM)) {
      return 0;
    }
    PolynomialSplineFunction table = logExtinction;
    if (table == null) {
      table = tabulate();
      logExtinction = table;
    }
    return Math.exp(table.value(Math.log(diameterMm)));
  }

  /** Luini, Panzeri and Riva, eq. 13. Classes that were not measured count as empty. */
  public double specificAttenuationDbPerKm(DropSpectrum spectrum) {
    double sum = 0;
    for (int i = 0; i < spectrum.diametersMm().length; i++) {
      double dropsPerM3 = spectrum.dropsPerM3Mm()[i] * spectrum.widthsMm()[i];
      if (dropsPerM3 > 0) {
        sum += dropsPerM3 * extinctionMm2(spectrum.diametersMm()[i]);
      }
    }
    return 1e-2 / Math.log(10) * sum;
  }

  private PolynomialSplineFunction tabulate() {
    Wave wave = Wave.inWater(path.frequencyGhz, WATER_K);
    double verticalShare = Math.pow(Math.sin(Math.toRadians(path.tiltDeg)), 2);
    // Diameters double up to 1/8 mm, then rise by 1/8 mm to 1 mm and by 1/4 mm beyond.
    double[] logDiameters = new double[40];
    double[] logs = new double[logDiameters.length];
    double diameterMm = SMALLEST_DROP_MM;
    double overSphere = 1;
    boolean converges = true;
    for (int i = 0; i < logs.length; i++) {
      double sphereMm2 = wave.extinctionMm2(Mie.forwardMm(wave, diameterMm));
      Optional<Spheroid.Forward> forward =
          converges
              ? Spheroid.raindrop(diameterMm).forward(wave, path.elevationDeg)
              : Optional.empty();
      // From the first drop too large for the T-matrix, Mie carries on at the last ratio to it.
      converges = forward.isPresent();
      if (forward.isPresent()) {
        overSphere =
            ((1 - verticalShare) * wave.extinctionMm2(forward.get().horizontalMm())
                    + verticalShare * wave.extinctionMm2(forward.get().verticalMm()))
                / sphereMm2;
      }
      logDiameters[i] = Math.log(diameterMm);
      logs[i] = Math.log(overSphere * sphereMm2);
      diameterMm += diameterMm < 1 ? Math.min(diameterMm, 0.125) : 0.25;
    }
    return new SplineInterpolator().interpolate(logDiameters, logs);
  }
}
