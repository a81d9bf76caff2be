"""The sections that set us against peers. Each peer has a line, and the fastest comes first."""
import functools
from pathlib import Path
from typing import Callable, Mapping

import numpy as np

import sides
import workloads
from sides import Run
from stopwatch import ACCURACY, error
from tables import Lines, duration, table, verdict

LIBRARIES = ("POT", "OTT-JAX")
TIMES = ("ours", "peer", "its time", "we are")


def exact_race(ours: Run, peers: Mapping[str, Run]) -> Lines:
    for place, (name, peer) in enumerate(sorted(peers.items(), key=lambda entry: entry[1].seconds)):
        difference = np.abs(ours.result - peer.result).max()
        if not difference <= ACCURACY:
            raise RuntimeError(f"our result differs from that of {name} by {difference:.1e}")
        yield "" if place else duration(ours.seconds), name, duration(peer.seconds), verdict(ours.seconds, peer.seconds), f"{difference:.0e}" if difference else "0"


def line_center(file: Path, cutoff: str, job: str, name: str) -> Lines:
    """The peer is given the cutoff that our side has spent time choosing."""
    ours = sides.warm("line_center", file, cutoff=cutoff)
    return exact_race(ours, {name: sides.peer(job, file, cutoff=ours.report["cutoff"])})


def all_pairs() -> Lines:
    file = workloads.samples(1000, 200)
    peers = {"SciPy's `pdist` on sorted rows": sides.peer("pairs_by_pdist", file), "NumPy's matrix product of sorted rows": sides.peer("pairs_by_product", file)}
    return exact_race(sides.warm("all_pairs", file), peers)


def line() -> None:
    table(("on the line, warm", *TIMES, "difference"), {
        "the mean of 1,000 samples of 5,000": lambda: line_center(workloads.samples(1000, 5000), "inf", "sorted_center", "NumPy's sort and mean"),
        "their default Huber center": lambda: line_center(workloads.samples(1000, 5000), "auto", "sorted_center", "NumPy's sort and Newton's method"),
        "300 measures of 300 weighted atoms, c = 1": lambda: line_center(workloads.weighted(300, 300), "1", "merged_center", "the same on the merged levels"),
        "W₂ between all pairs of 1,000 samples of 200": all_pairs,
    })


def two_clouds(points: int, dimension: int, cutoff: str) -> Lines:
    file = workloads.two_clouds(points, dimension)
    return exact_race(sides.warm("transport", file, budget=2, cutoff=cutoff), {"POT's `emd2`": sides.peer("emd2", file, cutoff=cutoff)})


def transport() -> None:
    table(("exact transport, warm", *TIMES, "difference"), {
        "5,000 points each in the plane, c = 0.5": lambda: two_clouds(5000, 2, "0.5"),
        "3,000 each in 10 dimensions, quadratic cost": lambda: two_clouds(3000, 10, "inf"),
        "the same in 50 dimensions": lambda: two_clouds(3000, 50, "inf"),
    })


def grid_race(ours: Run, truth: Run | None, peers: Mapping[str, Run]) -> Lines:
    """Without a truth our error is left blank."""
    missed = "" if truth is None else f"{error(ours.result, truth.result):.0e}"
    for place, (name, peer) in enumerate(sorted(peers.items(), key=lambda entry: entry[1].seconds)):
        yield "" if place else duration(ours.seconds), name, duration(peer.seconds), verdict(ours.seconds, peer.seconds), "" if place else missed
    if truth is not None and not error(ours.result, truth.result) <= ACCURACY:
        raise RuntimeError("our error is above the accuracy")


@functools.cache
def reference(inputs: Callable[[], Path], *cutoffs: str) -> Run:
    return sides.ours("reference", file=inputs(), cutoffs=cutoffs)


@functools.cache
def mnist_peer(library: str) -> Run:
    truth = reference(workloads.mnist, *workloads.CUTOFF_PATH)
    return sides.peer("in_full", workloads.mnist(), "entropic_peer.py", library=library, problems=truth.report["problems"], truths=workloads.saved("truths", truth.result))


def mnist_race(run: Callable[[], Run]) -> Lines:
    peers = {library: mnist_peer(library) for library in LIBRARIES}
    return grid_race(run(), reference(workloads.mnist, *workloads.CUTOFF_PATH), peers)


def warm_mnist() -> Run:
    return sides.warm("grid_centers", workloads.mnist(), budget=4, cutoffs=workloads.CUTOFF_PATH)


def mnist() -> None:
    table(("MNIST", *TIMES, "our error"), {
        "a path of seven cutoffs, warm": lambda: mnist_race(warm_mnist),
        "the same, whole": lambda: mnist_race(lambda: sides.whole(workloads.mnist(), ",".join(workloads.CUTOFF_PATH), repeats=5)),
    })


def slow_peers(file: Path, truth: Run, sampled: int) -> dict[str, Run]:
    problem = truth.report["problems"][0]
    return {f"{library}, {problem['iterations']:,} iterations": sides.peer("extrapolated", file, "entropic_peer.py", library=library, problem=problem, sampled=sampled)
            for library in LIBRARIES}


def nine_images(inputs: Callable[[], Path], cutoff: str, sampled: int) -> Lines:
    truth, file = reference(inputs, cutoff), inputs()
    return grid_race(sides.warm("grid_centers", file, budget=2, cutoffs=[cutoff]), truth, slow_peers(file, truth, sampled))


def nine_full() -> Path:
    return workloads.full(64)


def many_images() -> Lines:
    """Counting the plain iterations on all would take minutes, so the count is that of the first nine."""
    file = workloads.full(64, 900)
    return grid_race(sides.whole(file, "0.12", heap="512m"), None, slow_peers(file, reference(nine_full, "0.12"), 5))


def images() -> None:
    table(("images ¹", *TIMES, "our error"), {
        "the mean of nine 256² shapes, warm": lambda: nine_images(lambda: workloads.shapes(256), "inf", 100),
        "nine 64² images with no empty pixel, c = 0.12, warm": lambda: nine_images(nine_full, "0.12", 30),
        "900 such images, whole, in a 512 MB heap": many_images,
    })
