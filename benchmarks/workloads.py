"""The seeded inputs of the benchmarks, written to files that both sides read."""
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def shapes(side: int, count: int = 9, dimension: int = 2) -> Array:
    """Rings, every third one a square frame, that cover about an eighth of the grid at any resolution."""
    random = np.random.default_rng(1)
    axes = np.meshgrid(*[np.linspace(0, 1, side)] * dimension, indexing="ij")
    images = []
    for index in range(count):
        offsets = np.abs([axis - random.normal(0.5, 0.03) for axis in axes])
        radius = offsets.max(axis=0) if index % 3 == 2 else np.sqrt((offsets**2).sum(axis=0))
        images.append(np.maximum(0, 1 - ((radius - random.uniform(0.2, 0.35)) / 0.035) ** 2))
    return np.array(images)


def full(side: int) -> Array:
    """The same shapes on a noisy ground, so that no pixel is empty."""
    return shapes(side) + np.random.default_rng(2).uniform(0.01, 0.05, (9, side, side))


def stack(folder: Path, name: str, images: Array) -> Path:
    np.save(folder / name, images)
    return folder / f"{name}.npy"


def table(path: Path, header: str, count: int, columns: list[Array]) -> Path:
    """A long table of `count` equally long distributions."""
    ids = np.repeat(np.arange(count), len(columns[0]) // count)
    with path.open("w") as out:
        out.write(header + "\n")
        line = "%d" + ",%r" * len(columns) + "\n"
        out.writelines(line % row for row in zip(ids.tolist(), *[column.tolist() for column in columns]))
    return path


def lines(folder: Path, count: int, atoms: int) -> Path:
    """Weighted Gaussian samples with Cauchy shifts, so that some are outliers."""
    random = np.random.default_rng(3)
    values = random.normal(size=(count, atoms)) + 0.3 * random.standard_cauchy(size=(count, 1))
    return table(folder / f"line-{count}-{atoms}.csv", "id,value,mass", count, [values.ravel(), random.uniform(0.1, 1, count * atoms)])


def clouds(folder: Path, points: int) -> Path:
    """Two Gaussian clouds in the plane, one unit apart."""
    both = np.random.default_rng(4).normal(size=(2 * points, 2))
    both[points:, 0] += 1
    return table(folder / "clouds.csv", "id,x,y", 2, [both[:, 0], both[:, 1]])


def nine_clouds(folder: Path) -> Path:
    """Gaussian clouds of 1,000 points in the plane with differing middles and widths, two of them far from the rest."""
    random = np.random.default_rng(5)
    points = random.normal(size=(9, 1000, 2)) * random.uniform(0.7, 1.3, (9, 1, 2)) + 0.5 * random.normal(size=(9, 1, 2))
    points[7:] += 4
    return table(folder / "nine-clouds.csv", "id,x,y", 9, [points[..., 0].ravel(), points[..., 1].ravel()])


def clusters(folder: Path, points: int) -> Path:
    """Twenty samples from four clusters in ten dimensions. In four of them, one cluster is far away."""
    random = np.random.default_rng(6)
    which = random.integers(4, size=(20, points))
    samples = 1.6 * random.normal(size=(4, 10))[which] + random.normal(size=(20, points, 10))
    samples[:4][which[:4] == 0] += 10
    header = ",".join(["id", *(f"v{axis}" for axis in range(10))])
    return table(folder / f"clusters-{points}.csv", header, 20, list(samples.reshape(-1, 10).round(5).T))
