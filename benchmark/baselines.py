"""What LensJ is measured against. Every time is the median of several repeats, in milliseconds."""

import os
import statistics
import time

import numpy as np
import scipy.fft

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()

# Freeing one large block makes glibc keep such blocks, or page faults would double P at small sizes.
np.ones(30 << 17).sum()


def median_time(work, repeats=5, seconds=0.2):
    """Each repeat is a mean over many calls, as JMH's iterations are."""
    work()
    means = []
    for _ in range(repeats):
        calls, start = 0, time.perf_counter()
        while calls == 0 or time.perf_counter() - start < seconds:
            work()
            calls += 1
        means.append(1e3 * (time.perf_counter() - start) / calls)
    return statistics.median(means)


def shear(size):
    return np.random.default_rng(1).normal(size=(2, size, size))


def fft_pair(size):
    """P: one forward and one inverse complex transform, on every core."""
    g1, g2 = shear(size)
    image = g1 + 1j * g2
    return median_time(lambda: scipy.fft.ifft2(scipy.fft.fft2(image, workers=CORES), workers=CORES))


def numpy_ks93(size):
    """Periodic KS93 as it is usually written: a transform for each of g1, g2, E and B."""
    g1, g2 = shear(size)

    def invert():
        kx, ky = np.meshgrid(np.fft.fftfreq(size), np.fft.fftfreq(size))
        k2 = kx**2 + ky**2
        k2[0, 0] = 1
        cos, sin = (kx**2 - ky**2) / k2, 2 * kx * ky / k2
        one, two = np.fft.fft2(g1), np.fft.fft2(g2)
        return np.fft.ifft2(cos * one + sin * two).real, np.fft.ifft2(cos * two - sin * one).real

    return median_time(invert)


def lenspack_ks93(size):
    """None where lenspack is not installed."""
    try:
        from lenspack.image.inversion import ks93
    except ImportError:
        return None
    g1, g2 = shear(size)
    return median_time(lambda: ks93(g1, g2))
