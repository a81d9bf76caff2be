"""The peer's side of one workload, in a process of its own. Prints the seconds of the solve alone as JSON.

Arguments: method, input file, output file, cutoff, epsilon, iterations.
"""
import json
import sys
import time
from typing import Callable

import numpy as np
import ot

from workloads import Array


def huber(distance: Array, cutoff: float) -> Array:
    if cutoff == 0:
        return distance
    clipped = np.minimum(distance, cutoff)
    distance -= clipped / 2
    distance *= clipped
    return distance


def bisect_levels(rows: Array, cutoff: float) -> Array:
    """The paper's method on the merged levels: fifty bisection steps at each. Returns rows of value and mass."""
    groups = [rows[rows[:, 0] == name] for name in np.unique(rows[:, 0])]
    groups = [group[np.argsort(group[:, 1])] for group in groups]
    ends = [np.cumsum(group[:, 2]) / group[:, 2].sum() for group in groups]
    levels = np.unique(np.concatenate([[0.0, 1.0]] + [end[:-1] for end in ends]))
    middles = (levels[1:] + levels[:-1]) / 2
    quantiles = np.array([group[np.searchsorted(end[:-1], middles), 1] for group, end in zip(groups, ends)])
    low, high = quantiles.min(axis=0), quantiles.max(axis=0)
    for _ in range(50):
        middle = (low + high) / 2
        above = np.clip(middle - quantiles, -cutoff, cutoff).sum(axis=0) >= 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return np.column_stack([high, np.diff(levels)])


def free_support(rows: Array) -> Array:
    """The atoms of POT's mean of clouds, from the last input and with a loose threshold, which spares it most of its steps."""
    inputs = [rows[rows[:, 0] == name, 1:] for name in np.unique(rows[:, 0])]
    atoms = inputs[-1]
    # Its threshold is on the sum of the atoms' squared moves; this is a hundredth of their spread for each.
    threshold = 1e-4 * len(atoms) * atoms.var(axis=0).sum()
    masses = [ot.unif(len(points)) for points in inputs]
    return np.asarray(ot.lp.free_support_barycenter(inputs, masses, atoms, stopThr=threshold))


def prepare(method: str, file: str, cutoff: float, epsilon: float, iterations: int) -> Callable[[], Array]:
    """Reading the file and building the cost matrix are not timed."""
    if method in ("bisection", "emd2", "free_support"):
        rows = np.loadtxt(file, delimiter=",", skiprows=1)
        if method == "free_support":
            return lambda: free_support(rows)
        if method == "bisection":
            return lambda: bisect_levels(rows, cutoff)
        pairs = huber(ot.dist(rows[rows[:, 0] == 0, 1:], rows[rows[:, 0] == 1, 1:], "euclidean"), cutoff)
        return lambda: np.array(ot.emd2([], [], pairs, numItermax=10**9))
    images = np.load(file).astype(float)
    images /= images.sum(axis=(1, 2), keepdims=True)
    if method == "convolutional":
        # As shipped, its einsum calls never reach BLAS; this sends them there, which is several times faster.
        ot.backend.NumpyBackend.einsum = lambda _, subscripts, *operands: np.einsum(subscripts, *operands, optimize=True)
        # Its cost is r^2, twice ours, and its default floor of 1e-30 would change the answer.
        return lambda: ot.bregman.convolutional_barycenter2d(images, 2 * epsilon, numItermax=iterations, stopThr=0, stabThr=1e-300, warn=False)
    axis = np.linspace(0, 1, images.shape[1])
    squares = (axis[:, None] - axis[None, :]) ** 2
    costs = huber(np.sqrt(squares[:, None, :, None] + squares[None, :, None, :]).reshape(images[0].size, -1), cutoff)
    columns = np.ascontiguousarray(images.reshape(len(images), -1).T)
    return lambda: ot.bregman.barycenter(columns, costs, epsilon, method=method, numItermax=iterations, stopThr=0, warn=False)


def main() -> None:
    method, file, out, cutoff, epsilon, iterations = sys.argv[1:]
    solve = prepare(method, file, float(cutoff), float(epsilon), int(iterations))
    times: list[float] = []
    while sum(times) < 1:
        start = time.perf_counter()
        result = solve()
        times.append(time.perf_counter() - start)
    np.save(out, result)
    print(json.dumps({"seconds": float(np.median(times))}))


if __name__ == "__main__":
    main()
