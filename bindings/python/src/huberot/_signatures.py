"""The public functions. Written by bindings/generate.py from the program's options. Do not edit."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Union, overload

from numpy.typing import ArrayLike

from . import _calls, _regression, _transport
from ._findings import Findings, Study
from ._fits import Fit, Groups, Path
from ._regression import Regression
from ._transport import Transport

File = Union[str, "os.PathLike[str]"]
Numbers = Union[ArrayLike, Iterable[float], Mapping[Any, float]]


@overload
def fit(
    *, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None, means: Any = None,
    frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None, levels: Numbers | None = None, masses: Any = None,
    covariances: Any = None, ids: Iterable[Any] | None = None, groups: None = None, plugins: File | Iterable[File] | None = None,
    out: File | None = None, report: File | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    cutoff: float | Literal["auto", "cv", "efficiency", "validation"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, scale_multiple: float | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None, keep: float | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, seed: int | None = None, target_efficiency: float | None = None, validation: Any = None,
    atoms: int | None = None, split: bool | None = None, transport: str | None = None, strays: float | None = None,
    ties: Literal["midpoint", "lower", "upper"] | None = None, gap: float | None = None, debias: bool | None = None, directions: int | None = None,
    cohesion: float | None = None, period: float | None = None, mesh: int | None = None, edges: Any = None, covariance: Any = None,
    distances: Any = None, layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, group_by: None = None,
    id: int | str | Iterable[int | str] | None = None, where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None,
    upper: int | str | None = None, within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None,
    mass: int | str | None = None, level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None,
    day_start: float | None = None, weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None,
    sheet: int | str | None = None, header_row: int | None = None,
    delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None, decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None, no_comments: bool | None = None, array: str | None = None, single: bool | None = None,
    resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None, progress: bool | None = None, **options: Any,
) -> Fit: ...


@overload
def fit(*, groups: Iterable[Any], **options: Any) -> Groups[Fit]: ...


@overload
def fit(*, group_by: int | str | Iterable[int | str], **options: Any) -> Groups[Fit]: ...


def fit(
    *unnamed: Any, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None, means: Any = None,
    frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None, levels: Numbers | None = None, masses: Any = None,
    covariances: Any = None, ids: Iterable[Any] | None = None, groups: Iterable[Any] | None = None, plugins: File | Iterable[File] | None = None,
    out: File | None = None, report: File | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    cutoff: float | Literal["auto", "cv", "efficiency", "validation"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, scale_multiple: float | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None, keep: float | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, seed: int | None = None, target_efficiency: float | None = None, validation: Any = None,
    atoms: int | None = None, split: bool | None = None, transport: str | None = None, strays: float | None = None,
    ties: Literal["midpoint", "lower", "upper"] | None = None, gap: float | None = None, debias: bool | None = None, directions: int | None = None,
    cohesion: float | None = None, period: float | None = None, mesh: int | None = None, edges: Any = None, covariance: Any = None,
    distances: Any = None, layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, group_by: int | str | Iterable[int | str] | None = None,
    id: int | str | Iterable[int | str] | None = None, where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None,
    upper: int | str | None = None, within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None,
    mass: int | str | None = None, level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None,
    day_start: float | None = None, weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None,
    sheet: int | str | None = None, header_row: int | None = None,
    delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None, decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None, no_comments: bool | None = None, array: str | None = None, single: bool | None = None,
    resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None, progress: bool | None = None, **options: Any,
) -> Fit | Groups[Fit]:
    """Fits a robust center to some distributions.

    Give the distributions as exactly one of samples, histograms, quantiles, clouds, images, means, frame and file.

    Args:
        samples: Raw observations, one list or row for each distribution. They may differ in number.
        histograms: Counts or masses over bins, one row for each distribution.
        quantiles: Quantiles at levels, one row for each distribution.
        clouds: One table of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.
        frame: A data frame, which is read as a table in a file is.
        file: The paths of files or folders.
        bins: For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.
        levels: For quantiles, the level of each.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution.
        groups: The group of each distribution.
        plugins: Load more plugins.
        out: Write the center as .csv, .npy or, on a grid, .png.
        report: Write a page of figures and tables, and their files in a folder beside it.
        estimator: How the center is defined. Default: huber. Built in: huber, huber-levelwise, mean, median, outside-huber, semi-unbalanced, trimmed,
            unbalanced, w2-median.
        cost: The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber,
            quadratic, quantile, truncated, w1, welsch.
        cutoff: The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear. Default: auto. Built in:
            auto, cv, efficiency, validation. Infinity gives the mean, and 0 the median.
        space: Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.
        standardize: Measure each coordinate of clouds in units of its robust spread, which are then the cutoff's too; the center keeps the units of the
            data.
        solver: The algorithm; auto picks one that suits the data. Default: auto. Built in: free-support, gaussian, lp, quantile, quantile-grid, sharp,
            sinkhorn, sliced.
        threads: How many threads to use (default: all cores). Results do not depend on it.
        scale_multiple: The cutoff at each level, in robust standard deviations of that level. Default: 1.345.
        tolerance: An iteration stops when its residual is below this. Default: 1.0E-7.
        max_iterations: An iteration gives up after this many steps. Default: 20000.
        relaxation: The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).
        totals: Whether an unbalanced estimator rescales each input to the mass 1 or keeps its total. Takes one of rescale, keep. Default: rescale.
        epsilon: The strength of entropic smoothing, in units of the cost.
        eta: Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.
        acceleration: How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.
        trim: The share of the weight that the trimmed estimator drops. Default: 0.25.
        asymmetry: The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.
        formula: The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.
        exponent: The power p of the power cost. Default: 1.5.
        candidates: The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).
        folds: The number of folds of cross-validation. Default: 4.
        keep: The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).
        trimming: Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled,
            per-fold. Default: pooled.
        seed: The seed of all random draws. Default: 1.
        target_efficiency: The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.
        validation: The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.
        atoms: The number of atoms of a free-support or sliced center; with split, the most that it may have.
        split: Split the atoms of a free-support center where that lowers the objective (default: unless atoms is given).
        transport: The transport solver inside the free-support solver. Default: auto.
        strays: The largest share of each input that the gaussian solver may leave out of its mean and covariance as stray points. Default: 0.0.
        ties: Which center to report on the line where several are optimal. Takes one of midpoint, lower, upper. Default: midpoint.
        gap: The sharp solver stops once it has proven its objective to be within this share of the least. Default: 0.001.
        debias: Remove the blur that entropic smoothing adds.
        directions: The number of directions of the sliced solver, rounded up to a multiple of the dimension (default: 40 for each coordinate, and at
            least 300).
        cohesion: The share of a sliced center's atoms that move together, which keeps its clusters tighter; with 0 each moves alone. Default: 0.02.
        period: The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.
        mesh: Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).
        edges: A table of undirected edges, with the columns from, to and length. Give the table itself or its path.
        covariance: A square table with the covariance of the coordinates, in their order. Give the table itself or its path.
        distances: A square table of distances, with labels in its header and first column. Give the table itself or its path.
        layout: How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.
        weights: One weight for each distribution, in order. Weights with names are matched to the ids.
        select: The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.
        group_by: The column or columns, given as for id, that sort the distributions into groups. With several files or folders, 'input' makes each a
            group.
        id: The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of
            the file.
        where: The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma. It may also map the names of columns to
            their values.
        lower: The column with the lower edge of each bin.
        upper: The column with the upper edge of each bin.
        within_bins: Where the mass of a bin lies. Takes one of midpoint, uniform. Default: midpoint.
        value: The column of values; several, separated by commas, make point clouds.
        mass: The column with the mass or count of each row.
        level: The column of levels in a table of quantiles.
        between_levels: How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly). Takes one of step, linear.
        day_start: The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).
        weight_column: The column with the weight of each distribution.
        positions: Where bins lie: as their headers say, or evenly over [0, 1]. Takes one of header, unit. Default: header.
        sheet: The sheet of a workbook, by name or by number from 1.
        header_row: The row with the column names, or 0 for none (default: detected).
        delimiter: What separates cells (default: detected). Takes one of tab, semicolon, bar, comma, space, none.
        decimal: The decimal mark (default: detected). Takes one of point, comma.
        encoding: The character encoding (default: detected).
        no_comments: Read lines that begin with # as data.
        array: The array to read from an .npz file.
        single: A lone array or a TIFF of several pages is one distribution, not a stack of them.
        resize: A new grid shape, such as 32x48, or the new longest side. Mass is conserved.
        invert: Take darkness as mass, for dark ink on white.
        spacing: The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).
        progress: Whether long calls show their progress. By default they do in an interactive session.
        **options: The options of plugins, with underscores for hyphens.

    Returns:
        A `Fit`, or with groups a dict of them by group.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    return _calls.fit(_calls.given(locals()), *unnamed)


@overload
def path(
    *, cutoffs: Iterable[float | str] | None = None, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None,
    images: Any = None, means: Any = None, frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None,
    levels: Numbers | None = None, masses: Any = None, covariances: Any = None, ids: Iterable[Any] | None = None, groups: None = None,
    plugins: File | Iterable[File] | None = None, out: File | None = None, report: File | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, scale_multiple: float | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None, keep: float | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, seed: int | None = None, target_efficiency: float | None = None, validation: Any = None,
    atoms: int | None = None, split: bool | None = None, transport: str | None = None, strays: float | None = None,
    ties: Literal["midpoint", "lower", "upper"] | None = None, gap: float | None = None, debias: bool | None = None, directions: int | None = None,
    cohesion: float | None = None, period: float | None = None, mesh: int | None = None, edges: Any = None, covariance: Any = None,
    distances: Any = None, layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, group_by: None = None,
    id: int | str | Iterable[int | str] | None = None, where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None,
    upper: int | str | None = None, within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None,
    mass: int | str | None = None, level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None,
    day_start: float | None = None, weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None,
    sheet: int | str | None = None, header_row: int | None = None,
    delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None, decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None, no_comments: bool | None = None, array: str | None = None, single: bool | None = None,
    resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None, progress: bool | None = None, **options: Any,
) -> Path: ...


@overload
def path(*, groups: Iterable[Any], **options: Any) -> Groups[Path]: ...


@overload
def path(*, group_by: int | str | Iterable[int | str], **options: Any) -> Groups[Path]: ...


def path(
    *unnamed: Any, cutoffs: Iterable[float | str] | None = None, samples: Any = None, histograms: Any = None, quantiles: Any = None,
    clouds: Any = None, images: Any = None, means: Any = None, frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None,
    levels: Numbers | None = None, masses: Any = None, covariances: Any = None, ids: Iterable[Any] | None = None,
    groups: Iterable[Any] | None = None, plugins: File | Iterable[File] | None = None, out: File | None = None, report: File | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, scale_multiple: float | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None, keep: float | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, seed: int | None = None, target_efficiency: float | None = None, validation: Any = None,
    atoms: int | None = None, split: bool | None = None, transport: str | None = None, strays: float | None = None,
    ties: Literal["midpoint", "lower", "upper"] | None = None, gap: float | None = None, debias: bool | None = None, directions: int | None = None,
    cohesion: float | None = None, period: float | None = None, mesh: int | None = None, edges: Any = None, covariance: Any = None,
    distances: Any = None, layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, group_by: int | str | Iterable[int | str] | None = None,
    id: int | str | Iterable[int | str] | None = None, where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None,
    upper: int | str | None = None, within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None,
    mass: int | str | None = None, level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None,
    day_start: float | None = None, weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None,
    sheet: int | str | None = None, header_row: int | None = None,
    delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None, decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None, no_comments: bool | None = None, array: str | None = None, single: bool | None = None,
    resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None, progress: bool | None = None, **options: Any,
) -> Path | Groups[Path]:
    """Fits one center for each cutoff, each started from the one before.

    Give the distributions as exactly one of samples, histograms, quantiles, clouds, images, means, frame and file.

    Args:
        cutoffs: The cutoffs, as numbers or the names of rules. Infinity gives the mean, and 0 the median.
        samples: Raw observations, one list or row for each distribution. They may differ in number.
        histograms: Counts or masses over bins, one row for each distribution.
        quantiles: Quantiles at levels, one row for each distribution.
        clouds: One table of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.
        frame: A data frame, which is read as a table in a file is.
        file: The paths of files or folders.
        bins: For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.
        levels: For quantiles, the level of each.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution.
        groups: The group of each distribution.
        plugins: Load more plugins.
        out: Write the center as .csv, .npy or, on a grid, .png.
        report: Write a page of figures and tables, and their files in a folder beside it.
        estimator: How the center is defined. Default: huber. Built in: huber, huber-levelwise, mean, median, outside-huber, semi-unbalanced, trimmed,
            unbalanced, w2-median.
        cost: The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber,
            quadratic, quantile, truncated, w1, welsch.
        space: Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.
        standardize: Measure each coordinate of clouds in units of its robust spread, which are then the cutoff's too; the center keeps the units of the
            data.
        solver: The algorithm; auto picks one that suits the data. Default: auto. Built in: free-support, gaussian, lp, quantile, quantile-grid, sharp,
            sinkhorn, sliced.
        threads: How many threads to use (default: all cores). Results do not depend on it.
        scale_multiple: The cutoff at each level, in robust standard deviations of that level. Default: 1.345.
        tolerance: An iteration stops when its residual is below this. Default: 1.0E-7.
        max_iterations: An iteration gives up after this many steps. Default: 20000.
        relaxation: The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).
        totals: Whether an unbalanced estimator rescales each input to the mass 1 or keeps its total. Takes one of rescale, keep. Default: rescale.
        epsilon: The strength of entropic smoothing, in units of the cost.
        eta: Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.
        acceleration: How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.
        trim: The share of the weight that the trimmed estimator drops. Default: 0.25.
        asymmetry: The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.
        formula: The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.
        exponent: The power p of the power cost. Default: 1.5.
        candidates: The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).
        folds: The number of folds of cross-validation. Default: 4.
        keep: The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).
        trimming: Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled,
            per-fold. Default: pooled.
        seed: The seed of all random draws. Default: 1.
        target_efficiency: The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.
        validation: The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.
        atoms: The number of atoms of a free-support or sliced center; with split, the most that it may have.
        split: Split the atoms of a free-support center where that lowers the objective (default: unless atoms is given).
        transport: The transport solver inside the free-support solver. Default: auto.
        strays: The largest share of each input that the gaussian solver may leave out of its mean and covariance as stray points. Default: 0.0.
        ties: Which center to report on the line where several are optimal. Takes one of midpoint, lower, upper. Default: midpoint.
        gap: The sharp solver stops once it has proven its objective to be within this share of the least. Default: 0.001.
        debias: Remove the blur that entropic smoothing adds.
        directions: The number of directions of the sliced solver, rounded up to a multiple of the dimension (default: 40 for each coordinate, and at
            least 300).
        cohesion: The share of a sliced center's atoms that move together, which keeps its clusters tighter; with 0 each moves alone. Default: 0.02.
        period: The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.
        mesh: Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).
        edges: A table of undirected edges, with the columns from, to and length. Give the table itself or its path.
        covariance: A square table with the covariance of the coordinates, in their order. Give the table itself or its path.
        distances: A square table of distances, with labels in its header and first column. Give the table itself or its path.
        layout: How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.
        weights: One weight for each distribution, in order. Weights with names are matched to the ids.
        select: The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.
        group_by: The column or columns, given as for id, that sort the distributions into groups. With several files or folders, 'input' makes each a
            group.
        id: The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of
            the file.
        where: The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma. It may also map the names of columns to
            their values.
        lower: The column with the lower edge of each bin.
        upper: The column with the upper edge of each bin.
        within_bins: Where the mass of a bin lies. Takes one of midpoint, uniform. Default: midpoint.
        value: The column of values; several, separated by commas, make point clouds.
        mass: The column with the mass or count of each row.
        level: The column of levels in a table of quantiles.
        between_levels: How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly). Takes one of step, linear.
        day_start: The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).
        weight_column: The column with the weight of each distribution.
        positions: Where bins lie: as their headers say, or evenly over [0, 1]. Takes one of header, unit. Default: header.
        sheet: The sheet of a workbook, by name or by number from 1.
        header_row: The row with the column names, or 0 for none (default: detected).
        delimiter: What separates cells (default: detected). Takes one of tab, semicolon, bar, comma, space, none.
        decimal: The decimal mark (default: detected). Takes one of point, comma.
        encoding: The character encoding (default: detected).
        no_comments: Read lines that begin with # as data.
        array: The array to read from an .npz file.
        single: A lone array or a TIFF of several pages is one distribution, not a stack of them.
        resize: A new grid shape, such as 32x48, or the new longest side. Mass is conserved.
        invert: Take darkness as mass, for dark ink on white.
        spacing: The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).
        progress: Whether long calls show their progress. By default they do in an interactive session.
        **options: The options of plugins, with underscores for hyphens.

    Returns:
        A `Path`, which is a list of fits, or with groups a dict of them by group.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    return _calls.path(_calls.given(locals()), *unnamed)


def transport(
    *unnamed: Any, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None, means: Any = None,
    frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None, levels: Numbers | None = None, masses: Any = None,
    covariances: Any = None, ids: Iterable[Any] | None = None, plugins: File | Iterable[File] | None = None, distance: bool | None = None,
    to: Any = None, out: File | None = None, plans: bool | File | None = None, potentials: bool | File | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    cutoff: float | Literal["auto", "cv", "efficiency", "validation"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None,
    solver: Literal["quantile", "simplex", "sinkhorn"] | str | None = None, threads: int | None = None, asymmetry: float | None = None,
    formula: str | None = None, exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None,
    keep: float | None = None, trimming: Literal["pooled", "per-fold"] | None = None, seed: int | None = None,
    target_efficiency: float | None = None, validation: Any = None, epsilon: float | None = None, eta: float | None = None,
    debias: bool | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    acceleration: Literal["anderson", "none"] | None = None, period: float | None = None, mesh: int | None = None, edges: Any = None,
    covariance: Any = None, distances: Any = None,
    layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, id: int | str | Iterable[int | str] | None = None,
    where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None, upper: int | str | None = None,
    within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None, mass: int | str | None = None,
    level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None, day_start: float | None = None,
    weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None, sheet: int | str | None = None,
    header_row: int | None = None, delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None,
    decimal: Literal["point", "comma"] | None = None, encoding: str | None = None, no_comments: bool | None = None, array: str | None = None,
    single: bool | None = None, resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None,
    progress: bool | None = None, cost_matrix: Any = None, **options: Any,
) -> Transport:
    """Finds the transport between each pair of distributions, or from each to each of a second set.

    Give the distributions as exactly one of samples, histograms, quantiles, clouds, images, means, frame and file.

    Args:
        samples: Raw observations, one list or row for each distribution. They may differ in number.
        histograms: Counts or masses over bins, one row for each distribution.
        quantiles: Quantiles at levels, one row for each distribution.
        clouds: One table of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.
        frame: A data frame, which is read as a table in a file is.
        file: The paths of files or folders.
        bins: For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.
        levels: For quantiles, the level of each.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution.
        plugins: Load more plugins.
        distance: Give the distance W1, W2 or Wp of the cost w1, quadratic (the default here) or power, in place of T.
        to: A second set of distributions, read like the first. Transport then goes from each of the first set to each of these. Give distributions of the
            data's kind, a fit or a path.
        out: Write the matrix of costs, or of distances, as CSV.
        plans: Write every move of every plan as CSV. True keeps the plans in the result instead.
        potentials: Write the dual potentials and barycentric maps as CSV. True keeps the potentials in the result instead.
        cost: The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber,
            quadratic, quantile, truncated, w1, welsch.
        cutoff: The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear. Default: auto. Built in:
            auto, cv, efficiency, validation. Infinity gives the mean, and 0 the median.
        space: Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.
        solver: The algorithm; auto picks one that suits the data. Default: auto. Built in: quantile, simplex, sinkhorn.
        threads: How many threads to use (default: all cores). Results do not depend on it.
        asymmetry: The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.
        formula: The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.
        exponent: The power p of the power cost. Default: 1.5.
        candidates: The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).
        folds: The number of folds of cross-validation. Default: 4.
        keep: The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).
        trimming: Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled,
            per-fold. Default: pooled.
        seed: The seed of all random draws. Default: 1.
        target_efficiency: The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.
        validation: The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.
        epsilon: The strength of entropic smoothing, in units of the cost.
        eta: Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.
        debias: Remove the blur that entropic smoothing adds.
        tolerance: An iteration stops when its residual is below this. Default: 1.0E-7.
        max_iterations: An iteration gives up after this many steps. Default: 20000.
        acceleration: How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.
        period: The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.
        mesh: Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).
        edges: A table of undirected edges, with the columns from, to and length. Give the table itself or its path.
        covariance: A square table with the covariance of the coordinates, in their order. Give the table itself or its path.
        distances: A square table of distances, with labels in its header and first column. Give the table itself or its path.
        layout: How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.
        weights: One weight for each distribution, in order. Weights with names are matched to the ids.
        select: The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.
        id: The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of
            the file.
        where: The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma. It may also map the names of columns to
            their values.
        lower: The column with the lower edge of each bin.
        upper: The column with the upper edge of each bin.
        within_bins: Where the mass of a bin lies. Takes one of midpoint, uniform. Default: midpoint.
        value: The column of values; several, separated by commas, make point clouds.
        mass: The column with the mass or count of each row.
        level: The column of levels in a table of quantiles.
        between_levels: How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly). Takes one of step, linear.
        day_start: The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).
        weight_column: The column with the weight of each distribution.
        positions: Where bins lie: as their headers say, or evenly over [0, 1]. Takes one of header, unit. Default: header.
        sheet: The sheet of a workbook, by name or by number from 1.
        header_row: The row with the column names, or 0 for none (default: detected).
        delimiter: What separates cells (default: detected). Takes one of tab, semicolon, bar, comma, space, none.
        decimal: The decimal mark (default: detected). Takes one of point, comma.
        encoding: The character encoding (default: detected).
        no_comments: Read lines that begin with # as data.
        array: The array to read from an .npz file.
        single: A lone array or a TIFF of several pages is one distribution, not a stack of them.
        resize: A new grid shape, such as 32x48, or the new longest side. Mass is conserved.
        invert: Take darkness as mass, for dark ink on white.
        spacing: The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).
        progress: Whether long calls show their progress. By default they do in an interactive session.
        cost_matrix: The cost of each move, from a row to a column, in place of a space and a cost. The histograms are over its rows, and those of the
            second set over its columns.
        **options: The options of plugins, with underscores for hyphens.

    Returns:
        A `Transport`, with the matrix of costs.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    return _transport.transport(_calls.given(locals()), *unnamed)


@overload
def analyze(
    analysis: str, /, *, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None,
    means: Any = None, frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None, levels: Numbers | None = None,
    masses: Any = None, covariances: Any = None, ids: Iterable[Any] | None = None, groups: None = None, plugins: File | Iterable[File] | None = None,
    out: File | None = None, report: File | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    cutoff: float | Literal["auto", "cv", "efficiency", "validation"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, confidence: float | None = None, interval: Literal["auto", "sandwich", "bootstrap", "two-stage"] | None = None,
    replicates: int | None = None, draws: int | None = None, seed: int | None = None, dependence: Literal["auto", "none", "serial"] | None = None,
    center: Any = None, permutations: int | None = None, paired_by: int | str | Iterable[Any] | None = None,
    test: Literal["auto", "distance"] | None = None, observations: Literal["match", "keep"] | None = None, contaminant: Any = None,
    contamination: float | None = None, rank_by: Literal["score", "distance"] | None = None, scores_only: bool | None = None,
    model: Literal["translations", "two-block"] | None = None, noise: float | None = None, jump: float | None = None, tail: float | None = None,
    contaminated_share: float | None = None, scale_multiple: float | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None, keep: float | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, target_efficiency: float | None = None, validation: Any = None, atoms: int | None = None,
    split: bool | None = None, transport: str | None = None, strays: float | None = None, ties: Literal["midpoint", "lower", "upper"] | None = None,
    gap: float | None = None, debias: bool | None = None, directions: int | None = None, cohesion: float | None = None, period: float | None = None,
    mesh: int | None = None, edges: Any = None, covariance: Any = None, distances: Any = None,
    layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, group_by: None = None,
    id: int | str | Iterable[int | str] | None = None, where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None,
    upper: int | str | None = None, within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None,
    mass: int | str | None = None, level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None,
    day_start: float | None = None, weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None,
    sheet: int | str | None = None, header_row: int | None = None,
    delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None, decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None, no_comments: bool | None = None, array: str | None = None, single: bool | None = None,
    resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None, progress: bool | None = None, **options: Any,
) -> Findings: ...


@overload
def analyze(analysis: Literal["compare"], /, **options: Any) -> Findings: ...  # type: ignore


@overload
def analyze(analysis: str, /, *, groups: Iterable[Any], **options: Any) -> Groups[Findings]: ...


@overload
def analyze(analysis: str, /, *, group_by: int | str | Iterable[int | str], **options: Any) -> Groups[Findings]: ...


def analyze(
    analysis: str, /, *unnamed: Any, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None,
    means: Any = None, frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None, levels: Numbers | None = None,
    masses: Any = None, covariances: Any = None, ids: Iterable[Any] | None = None, groups: Iterable[Any] | None = None,
    plugins: File | Iterable[File] | None = None, out: File | None = None, report: File | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    cutoff: float | Literal["auto", "cv", "efficiency", "validation"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, confidence: float | None = None, interval: Literal["auto", "sandwich", "bootstrap", "two-stage"] | None = None,
    replicates: int | None = None, draws: int | None = None, seed: int | None = None, dependence: Literal["auto", "none", "serial"] | None = None,
    center: Any = None, permutations: int | None = None, paired_by: int | str | Iterable[Any] | None = None,
    test: Literal["auto", "distance"] | None = None, observations: Literal["match", "keep"] | None = None, contaminant: Any = None,
    contamination: float | None = None, rank_by: Literal["score", "distance"] | None = None, scores_only: bool | None = None,
    model: Literal["translations", "two-block"] | None = None, noise: float | None = None, jump: float | None = None, tail: float | None = None,
    contaminated_share: float | None = None, scale_multiple: float | None = None, tolerance: float | None = None, max_iterations: int | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None, keep: float | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, target_efficiency: float | None = None, validation: Any = None, atoms: int | None = None,
    split: bool | None = None, transport: str | None = None, strays: float | None = None, ties: Literal["midpoint", "lower", "upper"] | None = None,
    gap: float | None = None, debias: bool | None = None, directions: int | None = None, cohesion: float | None = None, period: float | None = None,
    mesh: int | None = None, edges: Any = None, covariance: Any = None, distances: Any = None,
    layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, group_by: int | str | Iterable[int | str] | None = None,
    id: int | str | Iterable[int | str] | None = None, where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None,
    upper: int | str | None = None, within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None,
    mass: int | str | None = None, level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None,
    day_start: float | None = None, weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None,
    sheet: int | str | None = None, header_row: int | None = None,
    delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None, decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None, no_comments: bool | None = None, array: str | None = None, single: bool | None = None,
    resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None, progress: bool | None = None, **options: Any,
) -> Findings | Groups[Findings]:
    """Finds out how far to trust a center.

    Give the distributions as exactly one of samples, histograms, quantiles, clouds, images, means, frame and file.

    Args:
        analysis: One of bands, breakdown, certificate, compare, efficiency, influence, outliers, theory. A plugin may add more.
        samples: Raw observations, one list or row for each distribution. They may differ in number.
        histograms: Counts or masses over bins, one row for each distribution.
        quantiles: Quantiles at levels, one row for each distribution.
        clouds: One table of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.
        frame: A data frame, which is read as a table in a file is.
        file: The paths of files or folders.
        bins: For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.
        levels: The quantile levels to report (default: 0.05, 0.1, ..., 0.95). For quantiles, the level of each.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution.
        groups: The group of each distribution.
        plugins: Load more plugins.
        out: Write the main table as CSV.
        report: Write a page with the figures and tables, and their files in a folder beside it.
        estimator: How the center is defined. Default: huber. Built in: huber, huber-levelwise, mean, median, outside-huber, semi-unbalanced, trimmed,
            unbalanced, w2-median.
        cost: The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber,
            quadratic, quantile, truncated, w1, welsch.
        cutoff: The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear. Default: auto. Built in:
            auto, cv, efficiency, validation. Infinity gives the mean, and 0 the median.
        space: Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.
        standardize: Measure each coordinate of clouds in units of its robust spread, which are then the cutoff's too; the center keeps the units of the
            data.
        solver: The algorithm; auto picks one that suits the data. Default: auto. Built in: free-support, gaussian, lp, quantile, quantile-grid, sharp,
            sinkhorn, sliced.
        threads: How many threads to use (default: all cores). Results do not depend on it.
        confidence: The confidence level of the bands. Default: 0.95.
        interval: How bands are made. Only auto allows for a chosen cutoff and for few inputs. Takes one of auto, sandwich, bootstrap, two-stage. Default:
            auto.
        replicates: The number of bootstrap or Monte Carlo draws (default: as suits the analysis).
        draws: The observations behind each distribution, for the two-stage bootstrap (default: told from the masses).
        seed: The seed of all random draws. Default: 1.
        dependence: Whether the inputs follow one another in time, in the order of their ids if those are dates or times. auto takes them so if they are,
            and neighbours are alike. Takes one of auto, none, serial. Default: auto.
        center: A center to certify in place of the fitted one. Give distributions of the data's kind, a fit or a path.
        permutations: How often the inputs are dealt into groups again (default: 999, or 199 where each deal is fitted beyond the line).
        paired_by: What matches inputs across the groups into pairs or blocks: a column, 'id' for their ids, or 'order' for their places in their groups.
            Beside arrays, give one label for each distribution.
        test: How groups are tested. auto allows for unequal spreads; distance deals out the inputs as they are and compares W2 between their centers.
            Takes one of auto, distance. Default: auto.
        observations: Whether samples are thinned at random until the groups have the same numbers of observations. Keep them if the inputs are not
            samples. Takes one of match, keep. Default: match.
        contaminant: The one distribution whose influence is wanted. Give distributions of the data's kind, a fit or a path.
        contamination: Measure influence by giving the contaminant this share of the weight and refitting.
        rank_by: What orders the inputs: how odd they are, or W2 to the center. Takes one of score, distance. Default: score.
        scores_only: Give only the scores and flags, which need no center and no transport and so are quick.
        model: Gaussian translations whose contaminated ones have a tail shifted, or the two-block model with uniform noise. Takes one of translations,
            two-block. Default: translations.
        noise: The standard deviation of the translations, or the bound on the lower block's noise. Default: 1.0.
        jump: How far the contamination moves the tail, or the upper block either way. Default: 0.0.
        tail: The share of the mass that the contamination of a translation moves. Default: 1.0.
        contaminated_share: The share of the inputs that are contaminated; a study gives its own. Default: 0.0.
        scale_multiple: The cutoff at each level, in robust standard deviations of that level. Default: 1.345.
        tolerance: An iteration stops when its residual is below this. Default: 1.0E-7.
        max_iterations: An iteration gives up after this many steps. Default: 20000.
        relaxation: The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).
        totals: Whether an unbalanced estimator rescales each input to the mass 1 or keeps its total. Takes one of rescale, keep. Default: rescale.
        epsilon: The strength of entropic smoothing, in units of the cost.
        eta: Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.
        acceleration: How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.
        trim: The share of the weight that the trimmed estimator drops. Default: 0.25.
        asymmetry: The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.
        formula: The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.
        exponent: The power p of the power cost. Default: 1.5.
        candidates: The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).
        folds: The number of folds of cross-validation. Default: 4.
        keep: The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).
        trimming: Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled,
            per-fold. Default: pooled.
        target_efficiency: The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.
        validation: The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.
        atoms: The number of atoms of a free-support or sliced center; with split, the most that it may have.
        split: Split the atoms of a free-support center where that lowers the objective (default: unless atoms is given).
        transport: The transport solver inside the free-support solver. Default: auto.
        strays: The largest share of each input that the gaussian solver may leave out of its mean and covariance as stray points. Default: 0.0.
        ties: Which center to report on the line where several are optimal. Takes one of midpoint, lower, upper. Default: midpoint.
        gap: The sharp solver stops once it has proven its objective to be within this share of the least. Default: 0.001.
        debias: Remove the blur that entropic smoothing adds.
        directions: The number of directions of the sliced solver, rounded up to a multiple of the dimension (default: 40 for each coordinate, and at
            least 300).
        cohesion: The share of a sliced center's atoms that move together, which keeps its clusters tighter; with 0 each moves alone. Default: 0.02.
        period: The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.
        mesh: Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).
        edges: A table of undirected edges, with the columns from, to and length. Give the table itself or its path.
        covariance: A square table with the covariance of the coordinates, in their order. Give the table itself or its path.
        distances: A square table of distances, with labels in its header and first column. Give the table itself or its path.
        layout: How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.
        weights: One weight for each distribution, in order. Weights with names are matched to the ids.
        select: The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.
        group_by: The column or columns, given as for id, that sort the distributions into groups. With several files or folders, 'input' makes each a
            group.
        id: The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of
            the file.
        where: The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma. It may also map the names of columns to
            their values.
        lower: The column with the lower edge of each bin.
        upper: The column with the upper edge of each bin.
        within_bins: Where the mass of a bin lies. Takes one of midpoint, uniform. Default: midpoint.
        value: The column of values; several, separated by commas, make point clouds.
        mass: The column with the mass or count of each row.
        level: The column of levels in a table of quantiles.
        between_levels: How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly). Takes one of step, linear.
        day_start: The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).
        weight_column: The column with the weight of each distribution.
        positions: Where bins lie: as their headers say, or evenly over [0, 1]. Takes one of header, unit. Default: header.
        sheet: The sheet of a workbook, by name or by number from 1.
        header_row: The row with the column names, or 0 for none (default: detected).
        delimiter: What separates cells (default: detected). Takes one of tab, semicolon, bar, comma, space, none.
        decimal: The decimal mark (default: detected). Takes one of point, comma.
        encoding: The character encoding (default: detected).
        no_comments: Read lines that begin with # as data.
        array: The array to read from an .npz file.
        single: A lone array or a TIFF of several pages is one distribution, not a stack of them.
        resize: A new grid shape, such as 32x48, or the new longest side. Mass is conserved.
        invert: Take darkness as mass, for dark ink on white.
        spacing: The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).
        progress: Whether long calls show their progress. By default they do in an interactive session.
        **options: The options of plugins, with underscores for hyphens.

    Returns:
        `Findings`. With groups, every analysis but "compare" gives a dict of them by group.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    return _calls.analyze(analysis, _calls.given(locals(), "analysis"), *unnamed)


def regress(
    *unnamed: Any, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None, means: Any = None,
    frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None, levels: Numbers | None = None, masses: Any = None,
    covariances: Any = None, ids: Iterable[Any] | None = None, plugins: File | Iterable[File] | None = None, covariates: Any = None,
    covariate_table: Any = None, categorical: str | Iterable[str] | None = None, at: Any = None, local: bool | None = None,
    no_inference: bool | None = None, out: File | None = None, report: File | None = None, regressor: Literal["linear", "local"] | str | None = None,
    estimator: Literal["huber", "huber-levelwise", "mean", "median", "outside-huber", "semi-unbalanced", "trimmed", "unbalanced", "w2-median"] | str | None = None,
    cost: Literal["biweight", "cauchy", "expectile", "formula", "huber", "power", "pseudo-huber", "quadratic", "quantile", "truncated", "w1", "welsch"] | str | None = None,
    cutoff: float | Literal["auto", "cv", "efficiency", "validation"] | str | None = None,
    space: Literal["circle", "euclidean", "graph", "mahalanobis", "matrix", "sphere"] | str | None = None, standardize: bool | None = None,
    solver: Literal["free-support", "gaussian", "lp", "quantile", "quantile-grid", "sharp", "sinkhorn", "sliced"] | str | None = None,
    threads: int | None = None, confidence: float | None = None, dependence: Literal["auto", "none", "serial"] | None = None,
    seed: int | None = None, max_iterations: int | None = None, leverage: Literal["auto", "limit", "keep"] | None = None,
    bandwidth: Numbers | None = None, keep: float | None = None, scale_multiple: float | None = None, tolerance: float | None = None,
    relaxation: float | None = None, totals: Literal["rescale", "keep"] | None = None, epsilon: float | None = None, eta: float | None = None,
    acceleration: Literal["anderson", "none"] | None = None, trim: float | None = None, asymmetry: float | None = None, formula: str | None = None,
    exponent: float | None = None, candidates: Numbers | None = None, folds: int | None = None,
    trimming: Literal["pooled", "per-fold"] | None = None, target_efficiency: float | None = None, validation: Any = None, atoms: int | None = None,
    split: bool | None = None, transport: str | None = None, strays: float | None = None, ties: Literal["midpoint", "lower", "upper"] | None = None,
    gap: float | None = None, debias: bool | None = None, directions: int | None = None, cohesion: float | None = None, period: float | None = None,
    mesh: int | None = None, edges: Any = None, covariance: Any = None, distances: Any = None,
    layout: Literal["long", "wide", "samples", "columns", "quantiles", "histograms", "rows", "gaussians"] | None = None,
    weights: Numbers | None = None, select: int | str | Iterable[int | str] | None = None, id: int | str | Iterable[int | str] | None = None,
    where: str | Iterable[str] | Mapping[Any, Any] | None = None, lower: int | str | None = None, upper: int | str | None = None,
    within_bins: Literal["midpoint", "uniform"] | None = None, value: int | str | Iterable[int | str] | None = None, mass: int | str | None = None,
    level: int | str | None = None, between_levels: Literal["step", "linear"] | None = None, day_start: float | None = None,
    weight_column: int | str | None = None, positions: Literal["header", "unit"] | None = None, sheet: int | str | None = None,
    header_row: int | None = None, delimiter: Literal["tab", "semicolon", "bar", "comma", "space", "none"] | None = None,
    decimal: Literal["point", "comma"] | None = None, encoding: str | None = None, no_comments: bool | None = None, array: str | None = None,
    single: bool | None = None, resize: int | str | None = None, invert: bool | None = None, spacing: Numbers | None = None,
    progress: bool | None = None, **options: Any,
) -> Regression:
    """Fits how a robust center changes with covariates.

    Give the distributions as exactly one of samples, histograms, quantiles, clouds, images, means, frame and file.

    Args:
        samples: Raw observations, one list or row for each distribution. They may differ in number.
        histograms: Counts or masses over bins, one row for each distribution.
        quantiles: Quantiles at levels, one row for each distribution.
        clouds: One table of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.
        frame: A data frame, which is read as a table in a file is.
        file: The paths of files or folders.
        bins: For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.
        levels: The quantile levels at which coefficients, bands and tests are given (default: 0.05, 0.1, ..., 0.95). For quantiles, the level of each.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution.
        plugins: Load more plugins.
        covariates: The columns that the distributions depend on. Numbers are numeric, dates are a trend, and text is categorical. Beside frame, file or
            covariate_table, give their names. Otherwise give a table, dict or array with a row for each distribution, which is matched by its index or
            its column of ids.
        covariate_table: A second table with the covariates, whose rows are matched to the ids. By default all its other columns are covariates. Give the
            table itself or its path.
        categorical: The covariates whose numbers or dates stand for categories.
        at: Where to predict, such as year=2000,sex=f. Lists such as year=1990,2000 give every combination. It may also be anything that
            `Regression.predict` takes.
        local: Fit a smooth curve in place of a straight line. It is short for regressor local.
        no_inference: Only predict, which is quicker: no coefficients, tests, residuals or bands.
        out: Write the predictions as .csv, .npy or, on a grid, .png.
        report: Write a page of figures and tables, and their files in a folder beside it.
        regressor: How covariates enter a regression. Default: linear. Built in: linear, local.
        estimator: How the center is defined. Default: huber. Built in: huber, huber-levelwise, mean, median, outside-huber, semi-unbalanced, trimmed,
            unbalanced, w2-median.
        cost: The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber,
            quadratic, quantile, truncated, w1, welsch.
        cutoff: The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear. Default: auto. Built in:
            auto, cv, efficiency, validation. Infinity gives the mean, and 0 the median.
        space: Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.
        standardize: Measure each coordinate of clouds in units of its robust spread, which are then the cutoff's too; the center keeps the units of the
            data.
        solver: The algorithm; auto picks one that suits the data. Default: auto. Built in: free-support, gaussian, lp, quantile, quantile-grid, sharp,
            sinkhorn, sliced.
        threads: How many threads to use (default: all cores). Results do not depend on it.
        confidence: The confidence level of the bands. Default: 0.95.
        dependence: Whether the inputs follow one another in time, in the order of their ids if those are dates or times. auto takes them so if they are,
            and neighbouring residuals are alike. Takes one of auto, none, serial. Default: auto.
        seed: The seed of all random draws. Default: 1.
        max_iterations: An iteration gives up after this many steps. Default: 20000.
        leverage: Whether an input counts less if its covariates lie far from the others'. auto limits its leverage, except in least squares. Takes one of
            auto, limit, keep. Default: auto.
        bandwidth: The standard deviation of a local regression's Gaussian window, for each covariate in its own units (default: by cross-validation).
        keep: The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).
        scale_multiple: The cutoff at each level, in robust standard deviations of that level. Default: 1.345.
        tolerance: An iteration stops when its residual is below this. Default: 1.0E-7.
        relaxation: The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).
        totals: Whether an unbalanced estimator rescales each input to the mass 1 or keeps its total. Takes one of rescale, keep. Default: rescale.
        epsilon: The strength of entropic smoothing, in units of the cost.
        eta: Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.
        acceleration: How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.
        trim: The share of the weight that the trimmed estimator drops. Default: 0.25.
        asymmetry: The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.
        formula: The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.
        exponent: The power p of the power cost. Default: 1.5.
        candidates: The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).
        folds: The number of folds of cross-validation. Default: 4.
        trimming: Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled,
            per-fold. Default: pooled.
        target_efficiency: The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.
        validation: The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.
        atoms: The number of atoms of a free-support or sliced center; with split, the most that it may have.
        split: Split the atoms of a free-support center where that lowers the objective (default: unless atoms is given).
        transport: The transport solver inside the free-support solver. Default: auto.
        strays: The largest share of each input that the gaussian solver may leave out of its mean and covariance as stray points. Default: 0.0.
        ties: Which center to report on the line where several are optimal. Takes one of midpoint, lower, upper. Default: midpoint.
        gap: The sharp solver stops once it has proven its objective to be within this share of the least. Default: 0.001.
        debias: Remove the blur that entropic smoothing adds.
        directions: The number of directions of the sliced solver, rounded up to a multiple of the dimension (default: 40 for each coordinate, and at
            least 300).
        cohesion: The share of a sliced center's atoms that move together, which keeps its clusters tighter; with 0 each moves alone. Default: 0.02.
        period: The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.
        mesh: Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).
        edges: A table of undirected edges, with the columns from, to and length. Give the table itself or its path.
        covariance: A square table with the covariance of the coordinates, in their order. Give the table itself or its path.
        distances: A square table of distances, with labels in its header and first column. Give the table itself or its path.
        layout: How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.
        weights: One weight for each distribution, in order. Weights with names are matched to the ids.
        select: The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.
        id: The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of
            the file.
        where: The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma. It may also map the names of columns to
            their values.
        lower: The column with the lower edge of each bin.
        upper: The column with the upper edge of each bin.
        within_bins: Where the mass of a bin lies. Takes one of midpoint, uniform. Default: midpoint.
        value: The column of values; several, separated by commas, make point clouds.
        mass: The column with the mass or count of each row.
        level: The column of levels in a table of quantiles.
        between_levels: How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly). Takes one of step, linear.
        day_start: The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).
        weight_column: The column with the weight of each distribution.
        positions: Where bins lie: as their headers say, or evenly over [0, 1]. Takes one of header, unit. Default: header.
        sheet: The sheet of a workbook, by name or by number from 1.
        header_row: The row with the column names, or 0 for none (default: detected).
        delimiter: What separates cells (default: detected). Takes one of tab, semicolon, bar, comma, space, none.
        decimal: The decimal mark (default: detected). Takes one of point, comma.
        encoding: The character encoding (default: detected).
        no_comments: Read lines that begin with # as data.
        array: The array to read from an .npz file.
        single: A lone array or a TIFF of several pages is one distribution, not a stack of them.
        resize: A new grid shape, such as 32x48, or the new longest side. Mass is conserved.
        invert: Take darkness as mass, for dark ink on white.
        spacing: The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).
        progress: Whether long calls show their progress. By default they do in an interactive session.
        **options: The options of plugins, with underscores for hyphens.

    Returns:
        A `Regression`, which predicts.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    return _regression.regress(_calls.given(locals()), *unnamed)


def study(
    config: Mapping[str, Any] | File, /, *, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None,
    images: Any = None, means: Any = None, frame: Any = None, file: File | Iterable[File] | None = None, bins: Any = None,
    levels: Numbers | None = None, masses: Any = None, covariances: Any = None, ids: Iterable[Any] | None = None,
    groups: Iterable[Any] | None = None, plugins: File | Iterable[File] | None = None, out: File | None = None,
    set: str | Iterable[str] | Mapping[str, Any] | None = None, executor: str | None = None, no_report: bool | None = None,
    dry_run: bool | None = None, threads: int | None = None, progress: bool | None = None, **options: Any,
) -> Study:
    """Runs a study from a config, and writes its results and report, by default into a new temporary folder.

    Data in memory or a file take the place of the config's. Their reading options go in its block `data`.

    Args:
        config: A dict with the keys of a config, or the path of one. Paths in a dict start from the working folder, and its `version` may be left out. An
            estimator in a dict may be `{"label": "mine", "function": f}`, whose other keys are keyword arguments of `f(inputs, weights)`. The inputs are
            (points, masses) pairs, or arrays on a grid, and `f` returns one more of the kind.
        samples: Raw observations, one list or row for each distribution. They may differ in number.
        histograms: Counts or masses over bins, one row for each distribution.
        quantiles: Quantiles at levels, one row for each distribution.
        clouds: One table of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.
        frame: A data frame, which is read as a table in a file is.
        file: The paths of files or folders.
        bins: For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.
        levels: For quantiles, the level of each.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution.
        groups: The group of each distribution.
        plugins: Load more plugins.
        out: The run's folder. Give it again to resume.
        set: Override a key, as in data.path=my.csv.
        executor: Where tasks run: local (the default) or spark.
        no_report: Write the results without the report, and remove an earlier one.
        dry_run: Check the config and list the tasks, without running them.
        threads: How many threads to use (default: all cores). Results do not depend on it.
        progress: Whether long calls show their progress. By default they do in an interactive session.
        **options: The options of plugins, with underscores for hyphens.

    Returns:
        A `Study`.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    return _calls.study(config, _calls.given(locals(), "config"))
