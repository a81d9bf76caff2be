"""The seeded inputs of the benchmarks, written to files that both sides read."""
import os
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "benchmarks"
# Shrinks every input and repeats nothing, to show that each row runs.
TINY = "BENCHMARKS_TINY" in os.environ
CUTOFF_PATH = ("inf", "0.48", "0.24", "0.12", "0.06", "0.03", "0")
# Centers on the line are compared at these levels, none of which is the end of an atom.
LEVELS = (np.arange(1000) + 0.37) / 1000


def sized(size: int, tiny: int = 16) -> int:
    return min(size, tiny) if TINY else size


def saved(name: str, array: Array) -> Path:
    np.save(WORK / name, array)
    return WORK / f"{name}.npy"


def mnist() -> Path:
    images = np.load(ROOT / "examples" / "data" / "mnist-ones-and-zeros.npy")
    return saved("mnist", images[:, ::2, ::2] if TINY else images)


def outlines(side: int, count: int, dimension: int) -> Array:
    """Rings, every third one a square frame, that cover about an eighth of the grid at any resolution."""
    random = np.random.default_rng(1)
    axes = np.meshgrid(*[np.linspace(0, 1, sized(side))] * dimension, indexing="ij")
    images = []
    for index in range(sized(count)):
        offsets = np.abs([axis - random.normal(0.5, 0.03) for axis in axes])
        radius = offsets.max(axis=0) if index % 3 == 2 else np.sqrt((offsets**2).sum(axis=0))
        images.append(np.maximum(0, 1 - ((radius - random.uniform(0.2, 0.35)) / 0.035) ** 2))
    return np.array(images)


def shapes(side: int, dimension: int = 2) -> Path:
    return saved("shapes", outlines(side, 9, dimension))


def full(side: int, count: int = 9) -> Path:
    """Shapes on a noisy ground, so that no pixel is empty."""
    images = outlines(side, count, 2)
    return saved(f"full-{count}", images + np.random.default_rng(2).uniform(0.01, 0.05, images.shape))


def filled(side: int) -> Path:
    """A disc, a square, a diamond and a cross, one in each quarter."""
    axes = np.array(np.meshgrid(*[np.linspace(0, 1, sized(side))] * 2, indexing="ij"))
    disc, square, diamond, cross = (np.abs(axes - np.reshape([x, y], (2, 1, 1))) for x in (0.3, 0.7) for y in (0.3, 0.7))
    inside = [np.hypot(*disc) < 0.2, square.max(axis=0) < 0.18, diamond.sum(axis=0) < 0.25, (cross.max(axis=0) < 0.24) & (cross.min(axis=0) < 0.08)]
    return saved("filled", np.array(inside, dtype=float))


def values_and_masses(count: int, atoms: int) -> Array:
    """Gaussian samples with Cauchy shifts, so that some are outliers, and a mass for each value."""
    random = np.random.default_rng(3)
    values = random.normal(size=(sized(count), sized(atoms))) + 0.3 * random.standard_cauchy(size=(sized(count), 1))
    return np.array([values, random.uniform(0.1, 1, values.shape)])


def samples(count: int, size: int) -> Path:
    return saved("samples", values_and_masses(count, size)[0])


def weighted(count: int, atoms: int) -> Path:
    return saved("weighted", values_and_masses(count, atoms))


def weighted_csv(count: int, atoms: int) -> Path:
    return long_table("weighted", "id,value,mass", np.moveaxis(values_and_masses(count, atoms), 0, -1))


def two_clouds(points: int, dimension: int) -> Path:
    """Gaussian clouds, one unit apart."""
    both = np.random.default_rng(4).normal(size=(2, sized(points), dimension))
    both[1, :, 0] += 1
    return saved("clouds", both)


def clusters(points: int) -> Array:
    """Twenty samples from four clusters in ten dimensions. In four of them, one cluster is far away."""
    random = np.random.default_rng(6)
    which = random.integers(4, size=(20, sized(points, 40)))
    clouds = 1.6 * random.normal(size=(4, 10))[which] + random.normal(size=(*which.shape, 10))
    clouds[:4][which[:4] == 0] += 10
    return np.asarray(clouds.round(5))


def long_table(name: str, header: str, inputs: Array) -> Path:
    """A CSV of an array whose axes are the distributions, their rows and the columns."""
    path = WORK / f"{name}.csv"
    with path.open("w") as out:
        out.write(header + "\n")
        for index, rows in enumerate(inputs):
            out.write((f"{index}" + ",%r" * rows.shape[1] + "\n") * len(rows) % tuple(rows.ravel().tolist()))
    return path
