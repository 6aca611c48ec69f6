package io.fadecast.drops;

import io.fadecast.itu.WaterPermittivity;
import org.apache.commons.math3.complex.Complex;

/** A wavelength, and water's refractive index at it with loss as a positive imaginary part. */
record Wave(double wavelengthMm, Complex index) {
  static Wave inWater(double frequencyGhz, double temperatureK) {
    WaterPermittivity water = WaterPermittivity.of(frequencyGhz, temperatureK);
    return new Wave(299.792458 / frequencyGhz, new Complex(water.real(), water.imaginary()).sqrt());
  }

  double wavenumberPerMm() {
    return 2 * Math.PI / wavelengthMm;
  }

  /** The optical theorem. */
  double extinctionMm2(Complex forwardMm) {
    return 2 * wavelengthMm * forwardMm.getImaginary();
  }
}
