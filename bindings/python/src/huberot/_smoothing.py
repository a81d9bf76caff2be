"""Gaussian kernel densities of weighted atoms."""
from __future__ import annotations

import math

import numpy as np

from ._data import Array

# The most kernel values that are held at once.
BLOCK = 1 << 20


def quantiles(values: Array, masses: Array, levels: Array) -> Array:
    """The least value with at least each mass at or below it."""
    order = np.argsort(values, kind="stable")
    order = order[masses[order] > 0]
    # A level that is the end of an atom belongs to it, whatever the rounding of the sum.
    atoms = np.where(levels == 1, order.size, np.searchsorted(np.cumsum(masses[order]), levels * (1 - 1e-13)))
    return np.asarray(values[order[np.minimum(atoms, order.size - 1)]])


def deviation(values: Array, masses: Array) -> float:
    """The standard deviation, without a square that could overflow."""
    offsets = values - values[np.argmax(masses)]
    return float(np.hypot.reduce(np.sqrt(masses) * (offsets - masses @ offsets), initial=0))


def bandwidth(values: Array, masses: Array, dimension: int = 1) -> float:
    """Silverman's rule for one coordinate, with Kish's effective number of atoms. It is 0 if the coordinate does not vary."""
    whole = deviation(values, masses)
    lower, upper = quantiles(values, masses, np.array([0.25, 0.75]))
    spread = min(whole, (upper - lower) / 1.34) or whole
    return float(0.9 * spread * (masses @ masses) ** (1 / (4 + dimension)))


def line_bandwidth(values: Array, masses: Array) -> float:
    """Evenly spaced atoms are the bins of a histogram, and need only enough smoothing to join them."""
    gaps = np.diff(np.unique(values))
    rule = bandwidth(values, masses)
    return min(rule, 0.6 * float(gaps.min())) if gaps.size > 1 and np.median(gaps) <= 1.001 * gaps.min() else rule


def around(angles: Array, middle: float, period: float) -> Array:
    """The same angles, each within half a turn of a middle."""
    return np.asarray(middle + (angles - middle + period / 2) % period - period / 2)


def direction(angles: Array, masses: Array, period: float) -> complex:
    """The mean of the angles as points of the unit circle."""
    return complex(masses @ np.exp(2j * np.pi * angles / period))


def unrolled(angles: Array, masses: Array, period: float) -> Array:
    """The angles as numbers, with the circle cut opposite their mean direction."""
    return around(angles, float(np.angle(direction(angles, masses, period))) * period / (2 * np.pi), period)


def density(points: Array, masses: Array, places: Array, widths: Array, period: float | None = None) -> Array:
    """At each row of `places`, for atoms in the rows of `points` and a bandwidth for each coordinate. With a period, the kernel wraps around."""
    points, masses = points[masses > 0], masses[masses > 0]
    reach = 0 if period is None else math.ceil(9 * widths[0] / period)
    sums = np.zeros(len(places))
    step = max(1, BLOCK // points.size)
    for start in range(0, len(places), step):
        gaps = places[start:start + step, None] - points
        if period is not None:
            gaps = around(gaps, 0, period)
        for turns in range(-reach, reach + 1):
            # The square of a far gap may overflow, and its kernel value is then rightly 0.
            with np.errstate(over="ignore"):
                sums[start:start + step] += np.exp(-0.5 * (((gaps + turns * (period or 0)) / widths) ** 2).sum(axis=2)) @ masses
    return np.asarray(sums / np.prod(widths * math.sqrt(2 * math.pi)))
