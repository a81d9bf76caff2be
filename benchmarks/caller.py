"""Our side of a warm row, in a process of its own: calls of the Python package, timed from the arguments to the result."""
import math
from typing import Any, Callable

import huberot
import numpy as np

from stopwatch import ACCURACY, Answer, Result, error, serve, timed
from workloads import LEVELS, TINY


def warm(call: Callable[[], Result], budget: float) -> tuple[float, Result]:
    """The first call starts Java. The budget is then spent once for the JIT compiler and once for the measurement."""
    if not TINY:
        call()
        timed(call, budget)
    return timed(call, budget, least=2)


def converged(result: Any) -> Any:
    if not result.converged:
        raise RuntimeError("our side did not converge")
    return result


def line_center(file: str, budget: float, **options: Any) -> Answer:
    array = np.load(file)
    data = {"samples": array} if array.ndim == 2 else {"samples": array[0], "masses": array[1]}
    seconds, fit = warm(lambda: huberot.fit(**data, **options), budget)
    return {"seconds": seconds, "cutoff": converged(fit).cutoff}, fit.quantile(LEVELS)


def all_pairs(file: str, budget: float) -> Answer:
    samples = np.load(file)
    seconds, result = warm(lambda: huberot.transport(samples=samples, distance=True), budget)
    return {"seconds": seconds}, result.distances


def transport(file: str, budget: float, cutoff: str) -> Answer:
    clouds = np.load(file)
    seconds, result = warm(lambda: huberot.transport(clouds=clouds, cutoff=float(cutoff)), budget)
    if converged(result).approximate:
        raise RuntimeError("the transport is not exact")
    return {"seconds": seconds}, result.costs[0, 1]


def grid_centers(file: str, budget: float, cutoffs: list[str], **options: Any) -> Answer:
    images = np.load(file)
    seconds, fits = warm(lambda: huberot.path(images=images, cutoffs=[float(cutoff) for cutoff in cutoffs], **options), budget)
    return {"seconds": seconds, "solving": sum(fit.details["seconds"] for fit in fits)}, np.array([converged(fit).center for fit in fits])


def reference(file: str, cutoffs: list[str]) -> Answer:
    """The true centers. For each, also about how many plain iterations reach the accuracy, and by how much one lowers the log of the error."""
    images = np.load(file)
    problems, centers = [], []
    for cutoff in cutoffs:
        truth = converged(huberot.fit(images=images, cutoff=float(cutoff), tolerance=1e-11))
        early, late = (converged(huberot.fit(images=images, cutoff=float(cutoff), acceleration="none", tolerance=tolerance)) for tolerance in (1e-5, 1e-7))
        left = error(late.center, truth.center)
        rate = math.log(error(early.center, truth.center) / left) / (late.iterations - early.iterations)
        iterations = math.ceil(late.iterations + math.log(left / ACCURACY) / rate)
        problems.append({"cutoff": cutoff, "epsilon": truth.details["epsilon"], "iterations": iterations, "rate": rate})
        centers.append(truth.center)
    return {"problems": problems}, np.array(centers)


if __name__ == "__main__":
    serve(line_center, all_pairs, transport, grid_centers, reference)
    huberot.stop()
