"""The peer's side of an exact row, in a process of its own. Reading the file is not timed."""
import numpy as np
import ot
from scipy.spatial.distance import pdist, squareform

from stopwatch import Answer, serve, timed
from workloads import LEVELS, Array

# A block of this many quantiles stays in the cache through all of Newton's steps.
CELLS_AT_ONCE = 1 << 16


def huber(distance: Array, cutoff: float) -> Array:
    if cutoff == 0:
        return distance
    clipped = np.minimum(distance, cutoff)
    distance -= clipped / 2
    distance *= clipped
    return distance


def newton(quantiles: Array, cutoff: float) -> Array:
    """The Huber location of each column. A step that would leave the bracket of the root is replaced by bisection."""
    low, high = quantiles.min(axis=0), quantiles.max(axis=0)
    center = np.median(quantiles[:15], axis=0)
    for _ in range(100):
        gaps = quantiles - center
        score = np.clip(gaps, -cutoff, cutoff, out=gaps).sum(axis=0)
        done = np.abs(score) <= 1e-10 * cutoff * len(quantiles)
        if done.all():
            return np.asarray(center)
        low, high = np.where(score > 0, center, low), np.where(score > 0, high, center)
        step = center + score / np.maximum(1, (np.abs(gaps, out=gaps) < cutoff).sum(axis=0, dtype=np.int32))
        center = np.where(done, center, np.where((low < step) & (step < high), step, (low + high) / 2))
    raise RuntimeError("Newton's method did not converge")


def locations(quantiles: Array, cutoff: float) -> Array:
    if cutoff == np.inf:
        return np.asarray(quantiles.mean(axis=0))
    width = max(1, CELLS_AT_ONCE // len(quantiles))
    return np.concatenate([newton(np.ascontiguousarray(quantiles[:, start:start + width]), cutoff) for start in range(0, quantiles.shape[1], width)])


def sorted_center(file: str, cutoff: str) -> Answer:
    samples = np.load(file)
    seconds, center = timed(lambda: locations(np.sort(samples), float(cutoff)))
    return {"seconds": seconds}, center[(LEVELS * len(center)).astype(int)]


def merged_center(file: str, cutoff: str) -> Answer:
    """Weighted atoms, solved between each two of all the inputs' levels."""
    values, masses = np.load(file)

    def solve() -> tuple[Array, Array]:
        order = np.argsort(values)
        ends = np.take_along_axis(masses, order, axis=1).cumsum(axis=1)
        ends = ends / ends[:, -1:]
        levels = np.unique(ends)
        spans = np.diff(np.searchsorted(levels, ends), prepend=-1)
        return levels, locations(np.repeat(np.take_along_axis(values, order, axis=1), spans.ravel()).reshape(len(values), -1), float(cutoff))

    seconds, (levels, center) = timed(solve)
    return {"seconds": seconds}, center[np.searchsorted(levels, LEVELS)]


def pairs_by_pdist(file: str) -> Answer:
    samples = np.load(file)
    seconds, distances = timed(lambda: pdist(np.sort(samples)) / np.sqrt(samples.shape[1]))
    return {"seconds": seconds}, squareform(distances)


def pairs_by_product(file: str) -> Answer:
    """|x|² + |y|² - 2 x·y, which BLAS does fast, and which loses the digits of close pairs."""
    samples = np.load(file)

    def solve() -> Array:
        rows = np.sort(samples)
        rows = (rows - rows.mean(axis=0)) / np.sqrt(rows.shape[1])
        squares = rows @ rows.T
        norms = squares.diagonal().copy()
        squares *= -2
        squares += norms
        squares += norms[:, None]
        return np.asarray(np.sqrt(np.maximum(squares, 0, out=squares), out=squares))

    seconds, distances = timed(solve)
    return {"seconds": seconds}, distances


def emd2(file: str, cutoff: str) -> Answer:
    """The cost matrix is part of the work, as it is on our side."""
    source, target = np.load(file)

    def solve() -> float:
        if cutoff == "inf":
            return float(ot.emd2([], [], ot.dist(source, target), numItermax=10**9) / 2)
        return float(ot.emd2([], [], huber(ot.dist(source, target, "euclidean"), float(cutoff)), numItermax=10**9))

    seconds, cost = timed(solve, budget=3)
    return {"seconds": seconds}, np.array(cost)


def free_support(file: str) -> Answer:
    """POT's mean of clouds, from the last input and with a loose threshold, which spares it most of its steps."""
    inputs = list(np.load(file))
    # Its threshold is on the sum of the atoms' squared moves; this is a hundredth of their spread for each.
    threshold = 1e-4 * len(inputs[-1]) * inputs[-1].var(axis=0).sum()
    seconds, atoms = timed(lambda: ot.lp.free_support_barycenter(inputs, [ot.unif(len(points)) for points in inputs], inputs[-1], stopThr=threshold))
    objective = np.mean([ot.emd2([], [], ot.dist(atoms, points), numItermax=10**9) / 2 for points in inputs])
    return {"seconds": seconds, "objective": objective}, atoms


if __name__ == "__main__":
    serve(sorted_center, merged_center, pairs_by_pdist, pairs_by_product, emd2, free_support)
