package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
import org.jspecify.annotations.Nullable;

/** An ARIMA(2,1,2) with GARCH(1,1) errors (de Montera et al. 2008, eqs. 2 and 6). */
public record RegimeParameters(
    @Key(doc = "The weight of the last change.", min = -2, max = 2) double phi1,
    @Key(doc = "The weight of the change before it.", orElse = "0", min = -1, max = 1) double phi2,
    @Key(doc = "The weight of the last error.", min = -2, max = 2) double theta1,
    @Key(doc = "The weight of the error before it.", orElse = "0", min = -1, max = 1) double theta2,
    @Key(doc = "The constant of the variance, in dB².", min = 0) double omega,
    @Key(doc = "The variance's weight on the last squared error.", min = 0, max = 1) double alpha,
    @Key(doc = "The variance's weight on its last value.", min = 0, max = 1) double beta,
    @Key(doc = "The variance to start from, in dB²; ω/(1 − α − β) when absent.", min = 0)
        @Nullable Double startVariance) {

  public RegimeParameters {
    if (!(Math.abs(phi2) < 1 && Math.abs(phi1) < 1 - phi2)) {
      throw new SettingException("phi_1", "and phi_2 are not stationary: need |φ₁| < 1 − φ₂ < 2");
    }
    if (!(Math.abs(theta2) < 1 && Math.abs(theta1) < 1 + theta2)) {
      throw new SettingException(
          "theta_1", "and theta_2 are not invertible: need |θ₁| < 1 + θ₂ < 2");
    }
    if (alpha + beta > 1 + 1e-12) {
      throw new SettingException("alpha", "plus beta must be at most 1, got " + (alpha + beta));
    }
    if (startVariance == null && 1 - alpha - beta < 1e-12) {
      throw new SettingException("start_variance", "is needed when alpha plus beta is 1");
    }
  }
}
