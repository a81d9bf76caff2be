"""Starts our side and the peer's as processes, and reads back their time, peak memory and result."""
import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

import numpy as np

from workloads import ROOT, WORK, Array, sized

LAUNCHER = ROOT / "bin" / "huberot"
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java"
SCRIPTS = Path(__file__).resolve().parent
# A process is stopped after this many seconds, so that one slow row cannot hold up the rest.
PATIENCE = os.environ.get("BENCHMARKS_PATIENCE", "330")
TIMED_OUT = 124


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


def build() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)


def measure(command: Sequence[object], environment: dict[str, str]) -> Run:
    """Runs a command that prints JSON. None among its arguments stands for a file, to which it writes an array."""
    out = WORK / "result.npy"
    out.unlink(missing_ok=True)
    start = time.perf_counter()
    with (WORK / "stdout").open("w+") as stdout, (WORK / "stderr").open("w+") as stderr:
        # Through GNU time, because a direct child would count this process's memory as its own.
        timed = ["/usr/bin/time", "-f", "%M", "-o", WORK / "memory", "timeout", "--foreground", PATIENCE, *command]
        status = subprocess.call([str(out) if part is None else str(part) for part in timed], stdout=stdout, stderr=stderr, env=environment)
    wall = time.perf_counter() - start
    if status == TIMED_OUT:
        raise RuntimeError(f"stopped after {PATIENCE} s")
    if status != 0:
        raise RuntimeError(f"exit code {status}\n{command}\n{(WORK / 'stderr').read_text()}")
    return Run(json.loads((WORK / "stdout").read_text()), wall, int((WORK / "memory").read_text()) / 1024, np.load(out) if out.exists() else np.zeros(0))


def whole(file: Path, cutoffs: str, *flags: str, repeats: int = 1, heap: str = "") -> Run:
    """The median of some runs of `huberot fit`, from start to exit."""
    environment = dict(os.environ, JAVA_OPTS=f"-Xmx{heap}" if heap else "")
    runs = [measure([LAUNCHER, "fit", file, "--cutoff", cutoffs, "--json", "--out", None, *flags], environment) for _ in range(sized(repeats, 1))]
    return sorted(runs, key=lambda run: run.wall)[len(runs) // 2]


def job(script: str, name: str, arguments: dict[str, Any], **variables: str) -> Run:
    """OpenBLAS is left to pick its own kernels and threads."""
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("OPENBLAS_", "OMP_"))}
    return measure([sys.executable, SCRIPTS / script, name, None, json.dumps(arguments, default=str)], {**environment, **variables})


def ours(name: str, script: str = "caller.py", **arguments: Any) -> Run:
    """A job with the Python package that lies beside the launcher."""
    return job(script, name, arguments, PYTHONPATH=str(LAUNCHER.parent.parent / "bindings" / "python" / "src"))


def warm(name: str, file: Path, budget: float = 3, **arguments: Any) -> Run:
    return ours(name, file=file, budget=budget, **arguments)


def peer(name: str, file: Path, script: str = "peer.py", **arguments: Any) -> Run:
    return job(script, name, {"file": file, **arguments}, POT_BACKEND_DISABLE_JAX="1")
