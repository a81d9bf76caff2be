"""What the processes of both sides share: how a call is timed, and how a job is asked for and answered."""
import json
import statistics
import sys
import time
from typing import Any, Callable, TypeVar

import numpy as np

from workloads import TINY, Array

Result = TypeVar("Result")
Answer = tuple[dict[str, Any], Array]
# The L1 error that both sides must reach on grids.
ACCURACY = 1e-6


def timed(call: Callable[[], Result], budget: float = 1, least: int = 1) -> tuple[float, Result]:
    """The median seconds of as many calls as fill the budget, and the last result."""
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
        if TINY or (sum(times) >= budget and len(times) >= least):
            return statistics.median(times), result


def error(center: Array, truth: Array) -> float:
    """The L1 distance of two images, or the largest along a path."""
    return float(np.abs(center.reshape(truth.shape) - truth).sum(axis=(-2, -1)).max())


def serve(*jobs: Callable[..., Answer]) -> None:
    """Runs the job that the command line gives as its name, a file for its array, and its arguments in JSON. Prints its report as JSON."""
    name, out, arguments = sys.argv[1:]
    report, array = {job.__name__: job for job in jobs}[name](**json.loads(arguments))
    np.save(out, array)
    print(json.dumps(report))
