"""The work of StagesBenchmark.core, vectorised in NumPy and SciPy: prints samples a second.

The argument is the file that StagesBenchmark's main method writes. This version has the easier
task: it sees the whole day at once, and keeps no rolling windows, coverage or rain events.
"""

import statistics
import sys
import time

import numpy as np
from scipy import signal, stats

HORIZON = 10
THRESHOLDS_DB = [1, 2, 3, 5, 10, 15, 20, 25]
DURATIONS_S = [1, 6, 10, 18, 30, 60, 180, 300, 600, 1800, 3600]
# phi1, phi2, theta1, theta2, omega, alpha, beta: de Montera et al. (2008), eqs. 7-8.
RAIN = (1.1924, -0.2309, -1.5938, 0.6281, 5.15e-5, 0.0674, 0.9306)
DRY = (0.1659, 0.0, -0.8046, -0.1064, 1.2e-5, 0.0331, 0.9649)
LOW_PASS = signal.butter(4, 0.03, fs=1, output="sos")
HIGH_PASS = signal.butter(4, 0.03, "high", fs=1, output="sos")
MARGIN = stats.norm.ppf(0.99)


def regime(change, phi1, phi2, theta1, theta2, omega, alpha, beta):
    """The expected change over the horizon and its variance: eqs. 11 and 17-21."""
    ar, ma = [1, -phi1, -phi2], [1, theta1, theta2]
    error = signal.lfilter(ar, ma, change)
    next_variance = signal.lfilter([1], [1, -beta], omega + alpha * error * error)
    reach = np.cumsum(signal.lfilter([1], ar, np.eye(1, HORIZON)[0]))
    first, second = reach[-1], reach[-2]
    expected = np.convolve(change, [first * phi1 + second * phi2, first * phi2])[:-1]
    expected += np.convolve(error, [first * theta1 + second * theta2, first * theta2])[:-1]
    mu2 = np.cumsum(signal.lfilter(ma, ar, np.eye(1, HORIZON)[0]))[::-1] ** 2
    decay = (alpha + beta) ** np.arange(HORIZON)
    constant = omega * mu2 @ (np.cumsum(decay) - decay)
    return expected, constant + (mu2 @ decay) * next_variance


def work(attenuation):
    filtered = signal.sosfilt(LOW_PASS, attenuation)
    scintillation = signal.sosfilt(HIGH_PASS, attenuation)
    sigma = np.sqrt(signal.lfilter([1 / 60], [1, -59 / 60], scintillation * scintillation))
    change = np.diff(attenuation, prepend=attenuation[0])
    raining = attenuation >= 1.5
    expected, variance = (
        np.where(raining, wet, dry) for wet, dry in zip(regime(change, *RAIN), regime(change, *DRY)))
    bound = attenuation + expected + MARGIN * np.sqrt(variance)
    ccdf = np.bincount(np.clip(np.ceil(attenuation * 10), 0, None).astype(int))[::-1].cumsum()
    fades = []
    for threshold in THRESHOLDS_DB:
        edges = np.flatnonzero(np.diff(attenuation > threshold, prepend=False, append=False))
        fades.append(np.bincount(np.searchsorted(DURATIONS_S, edges[1::2] - edges[::2])))
    return filtered, sigma, bound, ccdf, fades


def main(path):
    day = np.fromfile(path, dtype=">f8").astype(float)
    rates = []
    for _ in range(7):
        start = time.perf_counter()
        for _ in range(100):
            work(day)
        rates.append(100 * len(day) / (time.perf_counter() - start) / 1e6)
    print(f"NumPy: {statistics.median(rates):.1f} million samples/s"
          f" ({min(rates):.1f}-{max(rates):.1f})")


if __name__ == "__main__":
    main(sys.argv[1])
