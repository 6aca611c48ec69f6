package io.fadecast.forecast;

/** A forecast of the adaptive model with all that went into it, kept until its target comes. */
final class Issued {
  /** The link's step count at the target. */
  long dueStep;

  boolean inRain;
  boolean provisional;
  double attenuationDb;
  double forecastDb;
  double varianceDb2;
  double boundDb;

  /** From 0 when the variance was far below the link's usual one to 1 when far above. */
  double wildness;

  double[] meanTermsDb = new double[MeanWeights.TERMS];

  /** The variance's terms, each times its weight. */
  double[] variancePartsDb2 = new double[VarianceWeights.TERMS];
}
