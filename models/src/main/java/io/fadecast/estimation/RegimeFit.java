package io.fadecast.estimation;

import io.fadecast.station.RegimeParameters;

/**
 * The outcome of one fit.
 *
 * @param constant the mean's constant term; 0 unless it was asked for
 * @param steps how many values the likelihood counts
 * @param converged false if the likelihood was still rising when the search stopped
 */
public record RegimeFit(
    RegimeParameters parameters,
    double constant,
    int steps,
    double logLikelihood,
    boolean converged,
    ResidualChecks checks) {}
