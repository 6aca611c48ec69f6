package io.fadecast.itu;

/** An edition of ITU-R P.618. They differ in total attenuation and in scintillation's range. */
public enum P618 {
  EDITION_13("p618-13"),
  EDITION_14("p618-14");

  private final String label;

  P618(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
