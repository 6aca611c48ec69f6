package io.fadecast.signal;

/**
 * A digital Butterworth filter: the bilinear transform with a prewarped cut-off, run as a cascade
 * of second-order sections in transposed direct form II. Its state is an array that the caller
 * keeps.
 */
public final class Butterworth {
  private static final int COEFFICIENTS = 5;

  /** A constant input would otherwise decay into subnormal numbers, which are slow. */
  private static final double NEGLIGIBLE = 1e-100;

  /** For each section b0, b1, b2, a1 and a2. */
  private final double[] sections;

  private final boolean low;

  private Butterworth(int order, double cutoffHz, double stepS, boolean low) {
    if (!(order >= 1 && cutoffHz > 0 && cutoffHz * stepS < 0.5)) {
      throw new IllegalArgumentException(
          "need an order of 1 or more and a cut-off below half the sampling rate, got order "
              + order
              + " and "
              + cutoffHz
              + " Hz at "
              + stepS
              + " s");
    }
    this.low = low;
    double k = Math.tan(Math.PI * cutoffHz * stepS);
    double sign = low ? 1 : -1;
    sections = new double[COEFFICIENTS * ((order + 1) / 2)];
    for (int i = 0; i < order / 2; i++) {
      double damping = 2 * Math.sin(Math.PI * (2 * i + 1) / (2 * order));
      double scale = 1 / (1 + damping * k + k * k);
      double gain = (low ? k * k : 1) * scale;
      double[] section = {
        gain, 2 * sign * gain, gain, 2 * (k * k - 1) * scale, (1 - damping * k + k * k) * scale
      };
      System.arraycopy(section, 0, sections, COEFFICIENTS * i, COEFFICIENTS);
    }
    if (order % 2 == 1) {
      double gain = (low ? k : 1) / (1 + k);
      double[] section = {gain, sign * gain, 0, (k - 1) / (1 + k), 0};
      System.arraycopy(section, 0, sections, sections.length - COEFFICIENTS, COEFFICIENTS);
    }
  }

  /** Passes what is slower than the cut-off. */
  public static Butterworth lowPass(int order, double cutoffHz, double stepS) {
    return new Butterworth(order, cutoffHz, stepS, true);
  }

  /** Passes what is faster than the cut-off. */
  public static Butterworth highPass(int order, double cutoffHz, double stepS) {
    return new Butterworth(order, cutoffHz, stepS, false);
  }

  /** The state after an input that has always had this value. */
  public double[] restingAt(double value) {
    double[] state = new double[2 * sections.length / COEFFICIENTS];
    double in = value;
    double out = low ? value : 0;
    for (int c = 0, s = 0; c < sections.length; c += COEFFICIENTS, s += 2) {
      state[s] = out - sections[c] * in;
      state[s + 1] = sections[c + 2] * in - sections[c + 4] * out;
      in = out;
    }
    return state;
  }

  /** Takes the next input and returns the next output. */
  public double step(double[] state, double value) {
    double in = value;
    for (int c = 0, s = 0; c < sections.length; c += COEFFICIENTS, s += 2) {
      double out = sections[c] * in + state[s];
      out = Math.abs(out) < NEGLIGIBLE ? 0 : out;
      state[s] = sections[c + 1] * in - sections[c + 3] * out + state[s + 1];
      state[s + 1] = sections[c + 2] * in - sections[c + 4] * out;
      in = out;
    }
    return in;
  }
}
