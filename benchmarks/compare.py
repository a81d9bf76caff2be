#!/usr/bin/python3
"""Runs Huber OT and its peers in turn on the same inputs, and prints Markdown tables.

Usage: benchmarks/compare.py [SECTION...], with sections from the list at the end; all of them by default.
Needs Debian's python3-pot, libopenblas0-pthread and time, and gcc for the section `kernels`.
"""
import dataclasses
import functools
import json
import math
import os
import re
import shutil
import subprocess
import sys
import timeit
import warnings
from pathlib import Path
from typing import Callable

import numpy as np

import sides
import workloads
from sides import WORK, Run
from workloads import Array

ACCURACY = 1e-6
MNIST = sides.ROOT / "examples" / "data" / "mnist-ones-and-zeros.npy"
PATH = "inf,0.48,0.24,0.12,0.06,0.03,0"
HEADER = "| workload | ours | peer | ratio | our memory | peer's | our error | peer's |"


def error(result: Array, truth: Array) -> float:
    """The L1 distance, or the largest of them along a path."""
    return float(np.abs(result.reshape(truth.shape) - truth).sum(axis=(-2, -1)).max())


def row(name: str, ours: Run, our_error: float, peer: Run, peer_error: float | None, at_least: bool = False) -> None:
    if not our_error <= ACCURACY:
        raise RuntimeError(f"{name}: our error is {our_error}")
    over = "over " if at_least else ""
    theirs = "" if peer_error is None else f"{peer_error:.0e}"
    print(f"| {name} | {ours.seconds:.3g} s | {over}{peer.seconds:.3g} s | {over}{peer.seconds / ours.seconds:.1f} × "
          f"| {ours.megabytes:.0f} MB | {peer.megabytes:.0f} MB | {our_error:.0e} | {theirs} |", flush=True)


def tight(file: Path, cutoffs: str, *flags: str) -> Run:
    return sides.whole(file, cutoffs, "--tolerance", "1e-11", *flags, repeats=1)


def plain_iterations(file: Path, cutoff: str, truth: Array) -> tuple[int, float]:
    """About how many plain iterations reach the accuracy, and by how much each lowers the log of the error."""
    early, late = (sides.whole(file, cutoff, "--acceleration", "none", "--tolerance", tolerance, repeats=1) for tolerance in ("1e-5", "1e-7"))
    counts = [run.report["fits"][0]["iterations"] for run in (early, late)]
    rate = math.log(error(early.result, truth) / error(late.result, truth)) / (counts[1] - counts[0])
    return math.ceil(counts[1] + math.log(error(late.result, truth) / ACCURACY) / rate), rate


def converged_peer(method: str, file: Path, cutoff: str, epsilon: float, truth: Array) -> Run:
    """The peer with at most 5% more iterations than it needs, and no time spent finding that out."""
    iterations, rate = plain_iterations(file, cutoff, truth)
    for _ in range(6):
        run = sides.peer(method, file, cutoff, epsilon, iterations)
        needed = iterations + math.log(error(run.result, truth) / ACCURACY) / rate
        if 0.95 * iterations <= needed <= iterations:
            return run
        iterations = math.ceil(1.015 * needed)
    raise RuntimeError(f"the peer does not reach the accuracy on {file}")


def epsilon_of(run: Run, index: int = 0) -> float:
    return float(run.report["fits"][index]["epsilon"])


def mnist() -> None:
    truth = tight(MNIST, PATH)
    runs = [converged_peer("sinkhorn", MNIST, cutoff, epsilon_of(truth, k), truth.result[k]) for k, cutoff in enumerate(PATH.split(","))]
    peer = Run({"seconds": sum(run.seconds for run in runs)}, 0, max(run.megabytes for run in runs), np.array([run.result for run in runs]))
    for name, ours in (("warm", sides.warm(MNIST, PATH)), ("whole process", sides.whole(MNIST, PATH))):
        row(f"MNIST path, {name}", ours, error(ours.result, truth.result), peer, error(peer.result, truth.result))


def full() -> None:
    file = workloads.stack(WORK, "full", workloads.full(64))
    truth = tight(file, "0.12")
    peer = converged_peer("sinkhorn", file, "0.12", epsilon_of(truth), truth.result)
    for name, ours in (("warm", sides.warm(file, "0.12")), ("whole process", sides.whole(file, "0.12"))):
        row(f"nine full 64 × 64 images, {name}", ours, error(ours.result, truth.result), peer, error(peer.result, truth.result))


def large() -> None:
    """The peer's time is extrapolated from 2 and 12 of its iterations."""
    file = shapes(128)
    truth = tight(file, "0.12")
    iterations, _ = plain_iterations(file, "0.12", truth.result)
    short, long = (sides.peer("sinkhorn", file, "0.12", epsilon_of(truth), count) for count in (2, 12))
    peer = Run({"seconds": short.seconds + (iterations - 2) * (long.seconds - short.seconds) / 10}, 0, long.megabytes, long.result)
    ours = sides.whole(file, "0.12", repeats=3, heap="256m")
    row(f"nine 128 × 128 shapes, whole process, 256 MB heap; peer extrapolated to {iterations} iterations", ours, error(ours.result, truth.result), peer, None)


def small_eta() -> None:
    """The peer is stopped long before it has the accuracy, so its time is a lower bound."""
    truth = tight(MNIST, "0.12", "--eta", "0.0005")
    peer = sides.peer("sinkhorn_log", MNIST, "0.12", epsilon_of(truth), 1500)
    ours = sides.warm(MNIST, "0.12", "eta=0.0005")
    theirs = error(peer.result, truth.result)
    row("MNIST at η = 0.0005, warm; peer stopped after 1,500 iterations", ours, error(ours.result, truth.result), peer, theirs, theirs > ACCURACY)


def quadratic() -> None:
    file = shapes(256)
    truth = tight(file, "inf")
    peer = converged_peer("convolutional", file, "inf", epsilon_of(truth), truth.result)
    ours = sides.warm(file, "inf")
    row("quadratic cost, 256 × 256, warm", ours, error(ours.result, truth.result), peer, error(peer.result, truth.result))


def line() -> None:
    """Both sides are exact, so the error is the distance W1 between their centers."""
    from scipy.stats import wasserstein_distance

    file = workloads.lines(WORK, 300, 300)
    ours, peer = sides.warm(file, "1"), sides.peer("bisection", file, "1")
    apart = wasserstein_distance(ours.result[:, 0], peer.result[:, 0], ours.result[:, 1], peer.result[:, 1])
    row("line, 300 measures of 300 atoms, warm", ours, apart, peer, None)


def transport() -> None:
    """The error is the difference between the two costs."""
    for points in (2000, 5000, 10_000):
        file = workloads.clouds(WORK, points)
        ours, peer = sides.warm(file, "0.5", verb="transport"), sides.peer("emd2", file, "0.5")
        row(f"exact transport, {points:,} points each, warm", ours, abs(ours.report["objective"] - float(peer.result)), peer, None)


def shapes(side: int) -> Path:
    return workloads.stack(WORK, f"shapes-{side}", workloads.shapes(side))


def release() -> None:
    """The peer is our released commit. Its long runs are made once, and count as warm without their start and their reading."""
    old = sides.release()
    print("\n" + HEADER + "\n" + "|---" * 8 + "|")
    for side, eta in ((256, "0.006"), (512, "0.006"), (128, "0.001")):
        file = shapes(side)
        truth = tight(file, "0.12", "--eta", eta).result
        theirs = sides.whole(file, "0.12", "--eta", eta, repeats=1, root=old)
        solve = dataclasses.replace(theirs, report=theirs.report["fits"][0])
        for name, ours, peer in (("warm", sides.warm(file, "0.12", f"eta={eta}"), solve), ("whole process", sides.whole(file, "0.12", "--eta", eta), theirs)):
            row(f"nine {side} × {side} shapes, η = {eta}, {name}", ours, error(ours.result, truth), peer, error(peer.result, truth))
    file = workloads.nine_clouds(WORK)
    ours, peer = (sides.warm(file, "1", root=root) for root in (sides.ROOT, old))
    row("free support, nine clouds of 1,000 points, warm", ours, abs(ours.report["objective"] - peer.report["objective"]), peer, None)
    ours, peer = sides.in_turn(*[functools.partial(clouds_fit, file, root) for root in (sides.ROOT, old)], repeats=3)
    row("the same, whole process", ours, abs(ours.report["fits"][0]["objective"] - peer.report["fits"][0]["objective"]), peer, None)


def clouds_fit(file: Path, root: Path) -> Run:
    return sides.measure([root / "bin" / "huberot", "fit", file, "--cutoff", "1", "--json"], dict(os.environ))


def surcharge(name: str, file: Path, cutoff: str, base_cutoff: str, *flags: str) -> None:
    """The whole process with some options, over the default fit at a numeric cutoff."""
    ours, base = sides.in_turn(lambda: sides.whole(file, cutoff, *flags, repeats=1), lambda: sides.whole(file, base_cutoff, repeats=1), repeats=7)
    print(f"| {name} | {ours.seconds:.3g} s | {base.seconds:.3g} s | {ours.seconds / base.seconds:.2f} × |", flush=True)


def options() -> None:
    print("\n| workload | time | the default fit's | ratio |\n|---|---|---|---|")
    for name, file, gap in (("MNIST", MNIST, "1e-3"), ("MNIST", MNIST, "1e-4"), ("nine 64 × 64 shapes", shapes(64), "1e-3")):
        surcharge(f"sharp, {name}, gap {gap}", file, "0.12", "0.12", "--solver", "sharp", "--gap", gap)
    for name, file in (("MNIST", MNIST), *((f"nine {side} × {side} shapes", shapes(side)) for side in (64, 128, 256))):
        chosen = sides.whole(file, "auto", repeats=1).report["fits"][0]["cutoff"]
        surcharge(f"automatic cutoff, {name}", file, "auto", str(chosen))


def python() -> None:
    """Calls of the Python package to a warm worker, from the arguments to the result."""
    sys.path.insert(0, str(sides.ROOT / "bindings" / "python" / "src"))
    import huberot

    warnings.simplefilter("ignore", huberot.HuberOtWarning)

    def median_seconds(call: Callable[[], object], count: int) -> float:
        return float(np.median(timeit.repeat(call, number=1, repeat=2 * count)[count:]))

    small = np.random.default_rng(1).normal(size=(10, 50))
    print("\n| measurement | result |\n|---|---|")
    fact("from Python, ten samples of 50, calls 11 to 20", f"{1000 * median_seconds(lambda: huberot.fit(samples=small), 10):.1f} ms")
    fact("the same, after 500 calls", f"{1000 * median_seconds(lambda: huberot.fit(samples=small), 500):.1f} ms")
    images, cutoffs = np.load(MNIST), [float(cutoff) for cutoff in PATH.split(",")]
    pairs = [(median_seconds(lambda: huberot.path(images=images, cutoffs=cutoffs), 20), sides.warm(MNIST, PATH)) for _ in range(3)]
    if not np.array_equal([fit.center for fit in huberot.path(images=images, cutoffs=cutoffs)], sides.whole(MNIST, PATH, repeats=1).result):
        raise RuntimeError("the centers from Python differ from the command's")
    ours, java = np.median([(seconds, run.seconds) for seconds, run in pairs], axis=0)
    fact("the MNIST path from Python, and warm in Java", f"{ours:.3g} and {java:.3g} s, {ours / java:.2f} ×")
    huberot.stop()


def kernels() -> None:
    """GFLOP/s by JMH. Set OTHER_JAVA_HOME to measure a second JDK."""
    peak = {}
    for lanes in (8, 4):
        subprocess.run(["gcc", "-O2", "-march=native", f"-DLANES={lanes}", "-o", WORK / "peak", sides.ROOT / "benchmarks" / "fma_peak.c"], check=True)
        peak[lanes] = float(subprocess.check_output([WORK / "peak"]).split()[0])
    cases = [("widest vectors", sides.java(), peak[8]), ("two threads", sides.java(["-Dthreads=2"]), 2 * peak[8]),
             ("AVX2", sides.java(["-XX:UseAVX=2"]), peak[4]), ("scalar", sides.java(vector=False), peak[8])]
    if "OTHER_JAVA_HOME" in os.environ:
        cases.append(("the other JDK", sides.java(home=os.environ["OTHER_JAVA_HOME"]), peak[8]))
    print("\n| kernel | K v, GFLOP/s | Kᵀ u, GFLOP/s | FMA peak | share |\n|---|---|---|---|---|")
    for name, command, ceiling in cases:
        subprocess.run([*command, "org.openjdk.jmh.Main", "-rf", "json", "-rff", WORK / "jmh.json"], check=True, capture_output=True)
        gather, spread = (score["primaryMetric"]["score"] for score in json.loads((WORK / "jmh.json").read_text()))
        print(f"| {name} | {spread:.1f} | {gather:.1f} | {ceiling:.0f} | {(spread + gather) / 2 / ceiling:.0%} |", flush=True)


def fact(name: str, value: str) -> None:
    print(f"| {name} | {value} |", flush=True)


def growth() -> None:
    print("\n| measurement | result |\n|---|---|")
    fact("small fit (flight delays), whole process", f"{sides.whole(MNIST.with_name('flight-delays.csv'), 'auto', repeats=9).wall:.2f} s")
    files = [workloads.lines(WORK, 100, atoms) for atoms in (1000, 10_000, 100_000)]
    fact("line sweep, 1e5 / 1e6 / 1e7 atoms in 100 measures, warm", " / ".join(f"{sides.warm(file, '1', budget=2).seconds:.3g}" for file in files) + " s")
    fact("1e6 weighted atoms from CSV, 400 MB heap, whole process", f"{sides.whole(files[1], '1', repeats=1, heap='400m').wall:.1f} s")
    fact("1e7 weighted atoms from CSV, 1 GB heap, whole process", f"{sides.whole(files[2], '1', repeats=1, heap='1g').wall:.1f} s")
    for count in (100, 1000):
        run = sides.warm(workloads.stack(WORK, "many", workloads.shapes(28, count)), "0.12", budget=1)
        fact(f"{count} images of 28 × 28, warm", f"{run.seconds:.3g} s in {run.report['iterations']} iterations")
    fact("nine 32³ volumes, whole process", f"{sides.whole(workloads.stack(WORK, 'volumes', workloads.shapes(32, 9, 3)), '0.12', repeats=1).wall:.1f} s")


def resolution() -> None:
    runs = [sides.warm(shapes(side), "0.12", budget=2, options=["-Xmx4g"]) for side in (64, 128, 256, 512, 1024)]
    fact("nine shapes of side 64 / 128 / 256 / 512 / 1024, 4 GB heap, warm", " / ".join(f"{run.seconds:.3g}" for run in runs) + " s")
    fact("from 512 to 1024", f"{runs[-1].seconds / runs[-2].seconds:.1f} ×")
    etas = ("0.003", "0.002", "0.0015", "0.001", "0.0007", "0.0005", "0.0003", "0.0002", "0.0001")
    for cutoff in ("0.12", "inf"):
        times = [sides.warm(shapes(128), cutoff, f"eta={eta}", budget=2).seconds for eta in etas]
        fact(f"nine shapes of side 128, c = {cutoff}, at η = {' / '.join(etas)}, warm", " / ".join(f"{seconds:.2f}" for seconds in times) + " s")
    fact("sharp, nine shapes of side 128, one cold run", f"{sides.warm(shapes(128), '0.12', 'solver=sharp', budget=0).seconds:.3g} s")
    for name, file, cutoff in (("50,000 points each", workloads.clouds(WORK, 50_000), "0.5"), ("two full 128 × 128 images", workloads.stack(WORK, "two", workloads.full(128)[1:3]), "0.12")):
        run = sides.measure([sides.LAUNCHER, "transport", file, "--cutoff", cutoff, "--json"], dict(os.environ, JAVA_OPTS="-Xmx1g"))
        if run.report["approximate"]:
            raise RuntimeError(f"{name}: the transport is not exact")
        fact(f"exact transport, {name}, 1 GB heap, whole process", f"{run.wall:.3g} s and {run.megabytes:.0f} MB")


def clouds() -> None:
    """Whole processes with the automatic cutoff, and then the mean against POT's, with both objectives from exact transport."""
    import ot

    columns = ("--value", ",".join(f"v{axis}" for axis in range(10)))
    print("\n| points in each input | solver | the fit | whole | memory | spread ratio |\n|---|---|---|---|---|---|")
    for points, solvers in ((2000, ("free-support", "gaussian", "sliced")), (10_000, ("sliced",)), (100_000, ("gaussian", "sliced"))):
        file = workloads.clusters(WORK, points)
        for solver in solvers:
            run = sides.whole(file, "auto", *columns, "--solver", solver, repeats=3 if points == 2000 else 1, heap="1g")
            fit = run.report["fits"][0]
            print(f"| {points:,} | {solver} | {fit['seconds']:.3g} s | {run.wall:.3g} s | {run.megabytes:.0f} MB | {fit['spreadRatio']:.2f} |", flush=True)
    file = workloads.clusters(WORK, 1000)
    fit, peer = sides.whole(file, "inf", *columns, repeats=3).report["fits"][0], sides.peer("free_support", file, "inf")
    inputs = np.loadtxt(file, delimiter=",", skiprows=1)[:, 1:].reshape(20, -1, 10)
    theirs = np.mean([ot.emd2([], [], ot.dist(peer.result, points), numItermax=10**9) / 2 for points in inputs])
    print(f"\nThe mean of 20 x 1,000: {fit['seconds']:.3g} s for the objective {fit['objective']:.5g}, "
          f"and POT {peer.seconds:.3g} s for {theirs:.5g}, {peer.seconds / fit['seconds']:.1f} ×")


def spark() -> None:
    """Tasks that do next to nothing, on embedded Spark. Live heap is the most left after a forced collection."""
    config = WORK / "trivial.yaml"
    config.write_text("version: 1\ndata: {generator: gaussian, points: 2}\nsplits: {train: {clean: 2}}\nestimators: [mean]\n")
    log = WORK / "gc.log"
    environment = dict(os.environ, JAVA_OPTS=f"-Xmx600m -Xlog:gc:file={log} -Dspark.cleaner.periodicGC.interval=3s")
    subprocess.run([sides.LAUNCHER, "run", config, "--dry-run", "--executor", "spark"], check=True, capture_output=True)
    print("\n| tasks | local | Spark | driver's live heap | driver's process |\n|---|---|---|---|---|")
    for tasks in (2, 256, 10_000, 100_000):
        runs = []
        for executor in ("local", "spark"):
            shutil.rmtree(WORK / "run", ignore_errors=True)
            runs.append(sides.measure([sides.LAUNCHER, "run", config, "--set", f"replicates={tasks}", "--out", WORK / "run", "--executor", executor, "--json"], environment))
        live = max(map(int, re.findall(r"Pause Full.*->(\d+)M", log.read_text())), default=0)
        print(f"| {tasks:,} | {runs[0].wall:.1f} s | {runs[1].wall:.1f} s | {live} MB | {runs[1].megabytes:.0f} MB |", flush=True)


SECTIONS: list[Callable[[], None]] = [mnist, full, large, small_eta, quadratic, line, transport, release, options, python, kernels, growth, resolution, clouds, spark]

if __name__ == "__main__":
    known = {section.__name__: section for section in SECTIONS}
    if not set(sys.argv[1:]) <= set(known):
        sys.exit(f"{__doc__}\nSections: {' '.join(known)}")
    sides.build()
    print(HEADER + "\n" + "|---" * 8 + "|")
    for wanted in sys.argv[1:] or list(known):
        known[wanted]()
