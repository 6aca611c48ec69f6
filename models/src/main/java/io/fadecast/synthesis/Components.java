package io.fadecast.synthesis;

/** The true attenuation of one path at one instant. A stream reuses it, so copy what you keep. */
public final class Components {
  double oxygenDb;
  double vapourDb;
  double cloudDb;
  double rainDb;
  double scintillationDb;

  /** The scintillation's intensity in dry weather: Z in P.1853-2. */
  double turbulenceDb;

  public double oxygenDb() {
    return oxygenDb;
  }

  public double vapourDb() {
    return vapourDb;
  }

  public double cloudDb() {
    return cloudDb;
  }

  public double rainDb() {
    return rainDb;
  }

  /** Positive in a fade, negative in an enhancement. */
  public double scintillationDb() {
    return scintillationDb;
  }

  /** All but the gases. */
  public double excessDb() {
    return cloudDb + rainDb + scintillationDb;
  }

  public double totalDb() {
    return oxygenDb + vapourDb + excessDb();
  }

  /** Becomes the point that lies a share of the way from one instant to the next. */
  void interpolate(Components from, Components to, double share) {
    oxygenDb = from.oxygenDb;
    vapourDb = from.vapourDb + share * (to.vapourDb - from.vapourDb);
    cloudDb = from.cloudDb + share * (to.cloudDb - from.cloudDb);
    rainDb = from.rainDb + share * (to.rainDb - from.rainDb);
    turbulenceDb = from.turbulenceDb + share * (to.turbulenceDb - from.turbulenceDb);
  }

  static Components[] array(int length) {
    Components[] array = new Components[length];
    for (int i = 0; i < length; i++) {
      array[i] = new Components();
    }
    return array;
  }
}
