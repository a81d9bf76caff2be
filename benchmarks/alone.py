"""The sections in which our side runs alone."""
import functools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import races
import sides
import workloads
from sides import Run
from tables import Lines, duration, table, verdict
from workloads import ROOT, TINY, WORK


def seconds(run: Run) -> Lines:
    return [[duration(run.seconds)]]


def footprint(run: Run) -> Lines:
    return [[duration(run.wall), f"{run.megabytes:,.0f} MB"]]


def volumes(side: int, heap: str = "") -> Run:
    return sides.whole(workloads.shapes(side, 3), "0.12", heap=heap)


def sharp(side: int) -> Run:
    return sides.whole(workloads.filled(side), "inf", "--solver", "sharp")


def grids() -> None:
    """Our side of the slow rows, with the largest inputs made smaller."""
    table(("for tuning", "time"), {
        "the MNIST path, warm": lambda: seconds(races.warm_mnist()),
        "900 full 64² images in a 512 MB heap, whole": lambda: seconds(sides.whole(workloads.full(64, 900), "0.12", heap="512m")),
        "nine 32³ shapes, whole": lambda: seconds(volumes(32)),
        "`sharp`, four filled 128² shapes, whole": lambda: seconds(sharp(128)),
    })


def large() -> None:
    table(("large inputs, whole", "time", "memory"), {
        "nine 64³ shapes, c = 0.12": lambda: footprint(volumes(64)),
        "`sharp`, the mean of four filled 256² shapes": lambda: footprint(sharp(256)),
        "10⁷ weighted atoms in 100 measures from CSV, in a 1 GB heap": lambda: footprint(sides.whole(workloads.weighted_csv(100, 100_000), "1", heap="1g")),
    })


def largest() -> None:
    table(("the largest inputs, whole", "time", "memory"), {
        "`sharp`, the mean of four filled 512² shapes": lambda: footprint(sharp(512)),
        "nine 128³ shapes, c = 0.12, in a 4 GB heap": lambda: footprint(volumes(128, "4g")),
        "10,000 full 64² images, c = 0.12, in a 4 GB heap": lambda: footprint(sides.whole(workloads.full(64, 10_000), "0.12", heap="4g")),
    })


def shapes(side: int, **options: float) -> Lines:
    return seconds(sides.warm("grid_centers", workloads.shapes(side), budget=1.5, cutoffs=["0.12"], **options))


def growth() -> None:
    table(("small inputs", "time"), {
        "the flight delays, whole": lambda: seconds(sides.whole(ROOT / "examples" / "data" / "flight-delays.csv", "auto", repeats=5)),
        "ten samples of 50, warm": lambda: seconds(sides.warm("line_center", workloads.samples(10, 50), budget=1.5)),
    })
    table(("nine shapes, c = 0.12, warm", "time"), {
        **{f"side {side:,}": functools.partial(shapes, side) for side in (128, 256, 512, 1024)},
        **{f"side 128 at η = {eta}": functools.partial(shapes, 128, eta=eta) for eta in (0.001, 0.0001)},
    })


@functools.cache
def jmh_class_path() -> str:
    subprocess.run(["mvn", "-B", "-q", "-Dlauncher", "-pl", "benchmarks", "-am", "package"], cwd=ROOT, check=True, stdout=sys.stderr)
    built = ROOT / "benchmarks" / "target" / "launcher"
    return f"{built}/classes:{built}/lib/*"


def gigaflops(lanes: int, *options: str) -> Lines:
    """The products by JMH with the launcher's options, beside the peak of one core on vectors of so many doubles."""
    quiet = "-Dlog4j.provider=org.apache.logging.log4j.simple.internal.SimpleProvider"
    brief = ["-wi", "0", "-i", "1", "-r", "100ms"] if TINY else []
    subprocess.run([sides.JAVA, f"@{ROOT}/bin/jvm.options", "-XX:+UseTransparentHugePages", "-XX:+UseSerialGC", quiet, *options, "-cp", jmh_class_path(),
                    "org.openjdk.jmh.Main", "KernelBenchmark", "-foe", "true", *brief, "-rf", "json", "-rff", WORK / "jmh.json", "-o", WORK / "jmh.log"], check=True)
    scores = {score["benchmark"].rpartition(".")[2]: score["primaryMetric"]["score"] for score in json.loads((WORK / "jmh.json").read_text())}
    subprocess.run(["gcc", "-O2", "-march=native", f"-DLANES={lanes}", "-o", WORK / "peak", sides.SCRIPTS / "fma_peak.c"], check=True)
    peak = float(subprocess.check_output([WORK / "peak"]).split()[0])
    return [[*(f"{scores[product]:.1f} ({scores[product] / peak:.0%})" for product in ("spread", "gather")), f"{peak:.0f}"]]


def kernel() -> None:
    widest = {"AVX-512": lambda: gigaflops(8)} if "avx512f" in Path("/proc/cpuinfo").read_text() else {}
    table(("GFLOP/s of one core", "K v", "Kᵀu", "peak"), {**widest, "AVX2": lambda: gigaflops(4, "-XX:UseAVX=2")})


COORDINATES = ",".join(f"v{axis}" for axis in range(10))


@functools.cache
def clusters(points: int) -> Path:
    return workloads.long_table(f"clusters-{points}", f"id,{COORDINATES}", workloads.clusters(points))


def cloud_centers(points: int, *solvers: str) -> Lines:
    for solver in solvers:
        run = sides.whole(clusters(points), "auto", "--value", COORDINATES, "--solver", solver, repeats=3 if points == 2000 else 1, heap="1g")
        yield f"`{solver}`", duration(run.report["fits"][0]["seconds"]), duration(run.wall), f"{run.megabytes:.0f} MB"


def free_support() -> Lines:
    fit = sides.whole(clusters(1000), "inf", "--value", COORDINATES, repeats=3).report["fits"][0]
    peer = sides.peer("free_support", workloads.saved("clusters", workloads.clusters(1000)))
    yield duration(fit["seconds"]), duration(peer.seconds), verdict(fit["seconds"], peer.seconds), f"{fit['objective']:.5g}", f"{peer.report['objective']:.5g}"


def clouds() -> None:
    table(("points in each input", "solver", "the fit", "whole", "memory"), {
        "2,000": lambda: cloud_centers(2000, "free-support", "gaussian", "sliced"),
        "10,000": lambda: cloud_centers(10_000, "sliced"),
        "100,000": lambda: cloud_centers(100_000, "gaussian", "sliced"),
    })
    table(("free support", "ours", "POT", "we are", "our objective", "POT's"), {"the mean of 1,000 points each": free_support})


def trivial_tasks(count: int) -> Lines:
    """Live heap is the most left after a forced collection."""
    config, log = WORK / "trivial.yaml", WORK / "gc.log"
    config.write_text("version: 1\ndata: {generator: gaussian, points: 2}\nsplits: {train: {clean: 2}}\nestimators: [mean]\n")
    environment = dict(os.environ, JAVA_OPTS=f"-Xmx600m -Xlog:gc:file={log} -Dspark.cleaner.periodicGC.interval=3s")
    # This builds for Spark if need be, which must not be timed.
    subprocess.run([sides.LAUNCHER, "run", config, "--dry-run", "--executor", "spark"], check=True, capture_output=True)
    runs = []
    for executor in ("local", "spark"):
        shutil.rmtree(WORK / "run", ignore_errors=True)
        runs.append(sides.measure([sides.LAUNCHER, "run", config, "--set", f"replicates={workloads.sized(count)}", "--out", WORK / "run", "--executor", executor, "--json"], environment))
    live = max(map(int, re.findall(r"Pause Full.*->(\d+)M", log.read_text())), default=0)
    yield duration(runs[0].wall), duration(runs[1].wall), f"{live} MB", f"{runs[1].megabytes:.0f} MB"


def spark() -> None:
    table(("tasks", "local", "Spark", "the driver's live heap", "its process"), {f"{count:,}": functools.partial(trivial_tasks, count) for count in (2, 256, 10_000, 100_000)})
