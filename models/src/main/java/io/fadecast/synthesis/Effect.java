package io.fadecast.synthesis;

/** A cause of attenuation that a series can have or lack. */
public enum Effect {
  OXYGEN,
  VAPOUR,
  CLOUD,
  RAIN,
  SCINTILLATION
}
