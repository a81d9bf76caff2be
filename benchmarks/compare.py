#!/usr/bin/env python3
"""Runs Huber OT and its peers in turn on the same inputs, and prints the Markdown tables of docs/performance.md.

Usage: benchmarks/compare.py [SECTION...]

Run it with the Python of environment.yml. It also needs GNU time, and gcc for the section `kernel`.
With BENCHMARKS_TINY set, every row runs on a tiny input. BENCHMARKS_PATIENCE is the seconds after which a process is stopped.
"""
import importlib.metadata
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Callable

import alone
import races
import regression
import sides
import tables

Section = Callable[[], None]

# These run when none is named. The slowest comes last.
SECTIONS: list[Section] = [
    races.line,
    races.mnist,
    races.images,
    races.transport,
    regression.regression,
    alone.kernel,
    alone.growth,
    alone.large,
    alone.largest,
]
ON_REQUEST: list[Section] = [alone.grids, alone.clouds, alone.spark]
QUICK: list[Section] = [races.line, races.transport, alone.grids, alone.kernel]
PEERS = ("POT", "OTT-JAX", "JAX", "NumPy", "SciPy", "statsmodels")


def setting() -> str:
    processor = Path("/proc/cpuinfo").read_text()
    model = "".join(re.findall(r"model name\s*: (.*)", processor)[:1])
    vectors = " with AVX-512" if "avx512f" in processor else " with AVX2" if "avx2" in processor else ""
    java = subprocess.check_output([sides.JAVA, "--version"], text=True).split()[1]
    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in PEERS)
    return f"{len(os.sched_getaffinity(0))} cores of {model}{vectors}, Java {java}, {versions}."


def main(names: list[str]) -> None:
    known = {"quick": QUICK, **{section.__name__: [section] for section in SECTIONS + ON_REQUEST}}
    if not set(names) <= set(known):
        sys.exit(f"{__doc__}\nSections: {' '.join(known)}")
    try:
        print(setting(), flush=True)
    except importlib.metadata.PackageNotFoundError as missing:
        sys.exit(f"This Python lacks {missing.name}; use that of benchmarks/environment.yml.")
    sides.build()
    for section in [section for name in names for section in known[name]] or SECTIONS:
        try:
            section()
        except Exception as failure:
            tables.fail(section.__name__, failure)
    if tables.failures:
        sys.exit("Failed: " + "; ".join(tables.failures))


if __name__ == "__main__":
    main(sys.argv[1:])
