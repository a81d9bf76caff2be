"""Starts our side and the peer's as processes, and reads back their time, peak memory and result."""
import functools
import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np

from workloads import Array

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "benchmarks"
LAUNCHER = ROOT / "bin" / "huberot"
RELEASED = "2cee555"
RELEASE = WORK / "release"


@dataclass(frozen=True)
class Run:
    report: dict[str, Any]
    wall: float
    megabytes: float
    result: Array

    @property
    def seconds(self) -> float:
        """The solve's own time if it reports one, else that of the whole process."""
        return float(self.report.get("seconds", self.wall))


def build(root: Path = ROOT) -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run([root / "bin" / "huberot", "--version"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["mvn", "-B", "-q", "-Dlauncher", "-pl", "benchmarks", "-am", "package"], cwd=root, check=True, stdout=sys.stderr)


@functools.cache
def release() -> Path:
    """A built checkout of the released commit."""
    if not RELEASE.exists():
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, RELEASE], check=True)
    subprocess.run(["git", "checkout", "-q", RELEASED], cwd=RELEASE, check=True)
    build(RELEASE)
    return RELEASE


def java(options: Sequence[str] = (), home: str = os.environ.get("JAVA_HOME", ""), vector: bool = True, root: Path = ROOT) -> list[str]:
    """The JVM with the launcher's options and the benchmarks on its class path."""
    built = root / "benchmarks" / "target" / "launcher"
    tuning = [line for line in (root / "bin" / "jvm.options").read_text().splitlines() if line.startswith("-") and (vector or "--add-" not in line)]
    quiet = "-Dlog4j.provider=org.apache.logging.log4j.simple.internal.SimpleProvider"
    return [str(Path(home, "bin", "java")) if home else "java", *tuning, "-XX:+UseTransparentHugePages", "-XX:+UseSerialGC", quiet, *options, "-cp", f"{built}/classes:{built}/lib/*"]


def measure(command: Sequence[object], environment: dict[str, str]) -> Run:
    out = WORK / "result.npy"
    out.unlink(missing_ok=True)
    start = time.perf_counter()
    with (WORK / "stdout").open("w+") as stdout, (WORK / "stderr").open("w+") as stderr:
        # Through GNU time, because a direct child would count this process's memory as its own.
        timed = ["/usr/bin/time", "-f", "%M", "-o", WORK / "memory", *command]
        status = subprocess.call([str(out) if part is None else str(part) for part in timed], stdout=stdout, stderr=stderr, env=environment)
    wall = time.perf_counter() - start
    if status != 0:
        raise RuntimeError(f"{command} failed: {(WORK / 'stderr').read_text()}")
    return Run(json.loads((WORK / "stdout").read_text()), wall, int((WORK / "memory").read_text()) / 1024, np.load(out) if out.exists() else np.zeros(0))


def warm(file: Path, cutoffs: str, *settings: str, budget: float = 3, verb: str = "fit", options: Sequence[str] = (), root: Path = ROOT) -> Run:
    run = measure([*java(options, root=root), "org.huberot.benchmarks.WarmRun", verb, file, None, cutoffs, budget, *settings], dict(os.environ))
    if not run.report["converged"]:
        raise RuntimeError(f"{file} did not converge")
    return run


def whole(file: Path, cutoffs: str, *flags: str, repeats: int = 5, heap: str = "", root: Path = ROOT) -> Run:
    """The median of some runs of the command, from start to exit."""
    environment = dict(os.environ, JAVA_OPTS=f"-Xmx{heap}" if heap else "")
    runs = [measure([root / "bin" / "huberot", "fit", file, "--cutoff", cutoffs, "--json", "--out", None, *flags], environment) for _ in range(repeats)]
    return sorted(runs, key=lambda run: run.wall)[repeats // 2]


def in_turn(*commands: Callable[[], Run], repeats: int = 5) -> list[Run]:
    """The median run of each command. They take turns, so that a drift in the machine's speed slows them alike."""
    rounds = [[command() for command in commands] for _ in range(repeats)]
    return [sorted(runs, key=lambda run: run.seconds)[repeats // 2] for runs in zip(*rounds)]


def peer(method: str, file: Path, cutoff: str, epsilon: float = 0, iterations: int = 0) -> Run:
    """OpenBLAS is left to pick its own kernels and threads."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    return measure([sys.executable, ROOT / "benchmarks" / "peer.py", method, file, None, cutoff, epsilon, iterations], environment)
