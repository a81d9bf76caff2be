"""The peer's side of a row on images, in a process of its own. Building the costs and compiling are not timed."""
import math
from typing import Any, Callable

import numpy as np
import ot

from peer import huber
from stopwatch import ACCURACY, Answer, error, serve, timed
from workloads import TINY, Array

# From a number of iterations to the call that does them.
Solver = Callable[[int], Callable[[], Array]]


def squares(side: int) -> Array:
    axis = np.linspace(0, 1, side)
    return np.asarray((axis[:, None] - axis) ** 2)


def costs(side: int, cutoff: float) -> Array:
    along = squares(side)
    return huber(np.sqrt(along[:, None, :, None] + along[None, :, None, :]).reshape(side**2, -1), cutoff)


def pot(images: Array, cutoff: float, epsilon: float) -> Solver:
    if cutoff == math.inf:
        # As shipped, it convolves by einsum calls that never reach BLAS, which is several times slower.
        kernel = np.exp(-squares(images.shape[1]) / (2 * epsilon))
        ot.bregman._convolutional._get_convol_img_fn = lambda *_, **__: lambda stack: kernel @ stack @ kernel
        # Its cost is r^2, twice ours, and its default floor of 1e-30 would change the answer.
        return lambda count: lambda: ot.bregman.convolutional_barycenter2d(images, 2 * epsilon, numItermax=count, stopThr=0, stabThr=1e-300, warn=False)
    matrix = costs(images.shape[1], cutoff)
    columns = np.ascontiguousarray(images.reshape(len(images), -1).T)
    return lambda count: lambda: ot.bregman.barycenter(columns, matrix, epsilon, numItermax=count, stopThr=0, warn=False)


def ott(images: Array, cutoff: float, epsilon: float) -> Solver:
    # Importing JAX takes seconds, which POT's rows need not wait for.
    import jax
    from ott.geometry.geometry import Geometry
    from ott.problems.linear.barycenter_problem import FixedBarycenterProblem
    from ott.solvers.linear.discrete_barycenter import FixedBarycenter

    jax.config.update("jax_enable_x64", True)
    side = images.shape[1]

    @jax.tree_util.register_pytree_node_class
    class FixedKernel(Geometry):
        """As shipped, each product first raises the kernel to a power, and each iteration spends a third product on its error."""

        def apply_kernel(self, vec: Any, eps: Any = None, axis: int = 0) -> Any:
            kernel = self._kernel_matrix
            return (kernel @ vec.reshape(side, side) @ kernel).ravel() if cutoff == math.inf else vec @ kernel

        def marginal_from_scalings(self, u: Any, v: Any, axis: int = 0) -> Any:
            return u

    kernel = jax.numpy.asarray(np.exp(-(squares(side) / 2 if cutoff == math.inf else costs(side, cutoff)) / epsilon))
    rows = jax.numpy.asarray(images.reshape(len(images), -1))

    def compiled(count: int) -> Callable[[], Array]:
        def solve(kernel: Any, rows: Any) -> Any:
            problem = FixedBarycenterProblem(FixedKernel(kernel_matrix=kernel, epsilon=epsilon), rows)
            return FixedBarycenter(inner_iterations=1, min_iterations=count, max_iterations=count, lse_mode=False)(problem, 0 * rows).histogram

        program = jax.jit(solve).lower(kernel, rows).compile()
        return lambda: np.asarray(program(kernel, rows))

    return compiled


def solver_of(library: str, file: str, problem: dict[str, Any]) -> Solver:
    images = np.load(file).astype(float)
    return {"POT": pot, "OTT-JAX": ott}[library](images / images.sum(axis=(1, 2), keepdims=True), float(problem["cutoff"]), problem["epsilon"])


def until_accurate(solver: Solver, iterations: int, rate: float, truth: Array) -> tuple[float, Array]:
    """The better of two runs with at most 5% more iterations than are needed. Finding their number is not timed."""
    for _ in range(8):
        call = solver(iterations)
        seconds, center = timed(call, budget=0)
        needed = iterations + math.log(error(center, truth) / ACCURACY) / rate
        if 0.95 * iterations - 1 <= needed <= iterations:
            return min(seconds, timed(call, budget=0)[0]), center
        iterations = math.ceil(1.015 * max(needed, iterations / 2))
    raise RuntimeError("the peer does not reach the accuracy")


def in_full(library: str, file: str, problems: list[dict[str, Any]], truths: str) -> Answer:
    runs = [until_accurate(solver_of(library, file, problem), problem["iterations"], problem["rate"], truth) for problem, truth in zip(problems, np.load(truths))]
    return {"seconds": sum(seconds for seconds, _ in runs)}, np.array([center.ravel() for _, center in runs])


def extrapolated(library: str, file: str, problem: dict[str, Any], sampled: int) -> Answer:
    """From the times of two iterations and of `sampled` more, whose difference leaves the setting up out."""
    solver = solver_of(library, file, problem)
    short, _ = timed(solver(2), budget=0.5)
    long, center = timed(solver(2 + sampled), budget=2)
    if not np.isfinite(center).all() or (long <= short and not TINY):
        raise RuntimeError("the peer broke down, or its times are too noisy")
    return {"seconds": short + (problem["iterations"] - 2) * (long - short) / sampled}, center


if __name__ == "__main__":
    serve(in_full, extrapolated)
