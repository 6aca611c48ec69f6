package io.fadecast.probability;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;

/** The standard normal law's upper tail and its inverse. Neither allocates. */
public final class Normal {
  // Cody (1969), "Rational Chebyshev approximations for the error function"; highest power first.
  private static final double[] CENTRE_TOP = {
    0.06568233791820745,
    2.2352520354606837,
    161.02823106855587,
    1067.6894854603709,
    18154.98125334356
  };
  private static final double[] CENTRE_BOTTOM = {
    1.0, 47.202581904688245, 976.0985517377767, 10260.932208618979, 45507.78933502673
  };
  private static final double[] SHOULDER_TOP = {
    1.0765576773720192e-08,
    0.39894151208813466,
    8.883149794388377,
    93.50665613217785,
    597.2702763948002,
    2494.5375852903726,
    6848.190450536283,
    11602.65143764735,
    9842.714838383978
  };
  private static final double[] SHOULDER_BOTTOM = {
    1.0,
    22.266688044328117,
    235.387901782625,
    1519.3775994075547,
    6485.558298266761,
    18615.571640885097,
    34900.95272114598,
    38912.00328609327,
    19685.429676859992
  };
  private static final double[] TAIL_TOP = {
    0.023073441764940174,
    0.215898534057957,
    0.12740116116024736,
    0.022235277870649807,
    0.0014216191932278934,
    2.9112874951168793e-05
  };
  private static final double[] TAIL_BOTTOM = {
    1.0,
    1.284260096144911,
    0.4682382124808651,
    0.06598813786892856,
    0.0037823963320275824,
    7.297515550839662e-05
  };

  // Wichura (1988), algorithm AS 241.
  private static final double[] INVERSE_CENTRE_TOP = {
    2509.0809287301227,
    33430.57558358813,
    67265.7709270087,
    45921.95393154987,
    13731.69376550946,
    1971.5909503065513,
    133.14166789178438,
    3.3871328727963665
  };
  private static final double[] INVERSE_CENTRE_BOTTOM = {
    5226.495278852854,
    28729.085735721943,
    39307.89580009271,
    21213.794301586597,
    5394.196021424751,
    687.1870074920579,
    42.31333070160091,
    1.0
  };
  private static final double[] INVERSE_SHOULDER_TOP = {
    0.0007745450142783414,
    0.022723844989269184,
    0.2417807251774506,
    1.2704582524523684,
    3.6478483247632045,
    5.769497221460691,
    4.630337846156546,
    1.4234371107496835
  };
  private static final double[] INVERSE_SHOULDER_BOTTOM = {
    1.0507500716444169e-09,
    0.0005475938084995345,
    0.015198666563616457,
    0.14810397642748008,
    0.6897673349851,
    1.6763848301838038,
    2.053191626637759,
    1.0
  };
  private static final double[] INVERSE_TAIL_TOP = {
    2.0103343992922881e-07,
    2.7115555687434876e-05,
    0.0012426609473880784,
    0.026532189526576124,
    0.29656057182850487,
    1.7848265399172913,
    5.463784911164114,
    6.657904643501103
  };
  private static final double[] INVERSE_TAIL_BOTTOM = {
    2.0442631033899397e-15,
    1.421511758316446e-07,
    1.8463183175100548e-05,
    0.0007868691311456133,
    0.014875361290850615,
    0.1369298809227358,
    0.599832206555888,
    1.0
  };

  private static final double PEAK_DENSITY = 1 / sqrt(2 * Math.PI);

  private Normal() {}

  /** Q(x): the probability of a value above x. */
  public static double q(double x) {
    double size = Math.abs(x);
    if (size <= 0.67448975) {
      return 0.5 - x * ratio(CENTRE_TOP, CENTRE_BOTTOM, x * x);
    }
    if (size > 39) {
      return x > 0 ? 0 : 1;
    }
    double square = size * size;
    double scaled =
        square <= 32
            ? ratio(SHOULDER_TOP, SHOULDER_BOTTOM, size)
            : (PEAK_DENSITY - ratio(TAIL_TOP, TAIL_BOTTOM, 1 / square) / square) / size;
    // The square's rounding error would be magnified by exp, so it is put back.
    double high = (float) size;
    double lost = (high * high - square) + (size - high) * (size + high);
    double tail = scaled * exp(-square / 2) * (1 - lost / 2);
    return x > 0 ? tail : 1 - tail;
  }

  /** The x with Q(x) equal to the probability: infinite at 0 and 1, and NaN beyond them. */
  public static double inverseQ(double probability) {
    double offset = 0.5 - probability;
    if (Math.abs(offset) <= 0.425) {
      return offset * ratio(INVERSE_CENTRE_TOP, INVERSE_CENTRE_BOTTOM, 0.180625 - offset * offset);
    }
    double tail = Math.min(probability, 1 - probability);
    if (tail == 0) {
      return Math.copySign(Double.POSITIVE_INFINITY, offset);
    }
    double root = sqrt(-log(tail));
    return Math.copySign(
        root <= 5
            ? ratio(INVERSE_SHOULDER_TOP, INVERSE_SHOULDER_BOTTOM, root - 1.6)
            : ratio(INVERSE_TAIL_TOP, INVERSE_TAIL_BOTTOM, root - 5),
        offset);
  }

  private static double ratio(double[] top, double[] bottom, double x) {
    return polynomial(top, x) / polynomial(bottom, x);
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (double coefficient : coefficients) {
      sum = sum * x + coefficient;
    }
    return sum;
  }
}
