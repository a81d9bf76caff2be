"""Fitted centers: one, a path of them, or one for each group."""
from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _center_plots, _smoothing, _typed, _views
from ._atoms import Atoms
from ._data import AXES, Array, Data, numbers, pack, unpack
from ._errors import InputError, warn
from ._frames import holds_numbers
from ._transport import has_own_bins, transport
from ._views import Shown, Table

SHOWN_LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
# Enough for two centers of 30 coordinates.
MOST_MARGINALS = 60
# A mean direction that is shorter than this is rounding error.
NO_DIRECTION = 1e-12

Kind = Literal["density", "quantile", "cdf"]
Result = TypeVar("Result")


class Origin:
    """What the fits of one call share: how the inputs were read, and the space that they lie in. It keeps none of the caller's distributions."""

    def __init__(self, result: dict[str, Any], arguments: Mapping[str, Any]) -> None:
        self.description: str = result["input"]
        self.coordinates: list[str] = result["coordinates"]
        self.named_axes = result.get("(axes)", [])
        self.surroundings: dict[str, Any] = result["surroundings"]
        labels = result["fits"][0]["center"].get("labels")
        self.labels = _typed.retyped(labels, _typed.node_columns(arguments)) if labels else []
        self.kind = kind_of(arguments)
        self.of_quantiles = "(quantiles" in self.description
        self.space = among(arguments, ["plugins", "threads", *self.surroundings["spaceOptions"]])
        self.reading = among(arguments, ["levels" if self.kind == "quantiles" else "bins", *self.surroundings["readOptions"]])
        self.by_position = self.kind in ("histograms", "quantiles") and not has_own_bins(arguments[self.kind])

    def options_for(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """The options that carry over to more data. Bins that stood in for missing labels must not replace labels that are there."""
        if kind_of(data) != self.kind:
            return self.space
        dropped = ("bins", "levels") if self.by_position and has_own_bins(data[self.kind]) else ()
        return {**self.space, **{name: value for name, value in self.reading.items() if name not in dropped}}


def kind_of(arguments: Mapping[str, Any]) -> str:
    """A frame and a file take the same options, and are of one kind."""
    for kind in AXES:
        if arguments.get(kind) is not None:
            return kind
    return "table"


def among(arguments: Mapping[str, Any], options: Sequence[str]) -> dict[str, Any]:
    return {name: arguments[name] for option in options for name in [option.replace("-", "_")] if name in arguments}


class Fit(Shown, Atoms):
    """A fitted center.

    Attributes:
        center: For images, the masses in the shape of the grid. Otherwise one row for each atom, with its coordinates and then its mass.
        points: The atoms: numbers for one coordinate, and otherwise one row each. In a space of labels, positions in `labels`.
        masses: The mass of each atom. They sum to 1.
        coordinates: The name of each coordinate.
        labels: The names of the points of the space, if it has any, in the types that they were given in.
        cutoff: The cutoff that was used, or None if the estimator has none.
        converged: Whether the iteration ended within its tolerance. `iterations` and `residual` say more.
        objective: The estimator's criterion at the center.
        spread_ratio: For clouds, the total variance of the center over that of a typical input. Otherwise None.
        ids, weights: The name of each input, and its share in the center.
        settings: Every setting as it was used.
        details: All that `huberot fit --json` says of this fit, such as "gap" and "cutoffChoice".
    """

    def __init__(self, details: dict[str, Any], ids: Sequence[str], origin: Origin, group: int) -> None:
        super().__init__(details.pop("center"), origin.coordinates, origin.labels, origin.named_axes)
        self._origin = origin
        self._group = group
        self.label: str = details.pop("label")
        self.details = details
        self.ids = list(ids)
        self.cutoff: float | None = _views.number(details["cutoff"])
        self.objective: float = _views.number(details["objective"])
        self.converged: bool = details["converged"]
        self.iterations: int = details["iterations"]
        self.residual: float = _views.number(details["residual"])
        self.spread_ratio: float | None = _views.number(details.get("spreadRatio"))
        if isinstance(details["weights"], str):
            details["weights"] = unpack(details["weights"]).tolist()
        self.weights: Array = np.array(details["weights"], dtype=float)
        self.settings: dict[str, str] = details["settings"]

    @property
    def center(self) -> Array:
        return self.masses.reshape(self._form["shape"]) if "shape" in self._form else np.column_stack([self.points, self.masses])

    def quantile(self, levels: ArrayLike) -> Any:
        """The least value with at least this mass at or below it, for one level or an array of them."""
        if not self._form["onLine"]:
            raise InputError("only a center on the line has quantiles")
        wanted = checked_levels(levels)
        values = _smoothing.quantiles(self.points, self.masses, wanted)
        return float(values) if wanted.ndim == 0 else values

    def _require_flat(self, what: str) -> None:
        if not self._origin.surroundings["flat"]:
            raise InputError(f"a center {self._origin.surroundings['space']} has no {what}")

    def _warn_of_units(self) -> None:
        for axis in self._axes:
            if axis.lacks_units:
                warn(f"the labels along '{axis.message['axis']}' are not numbers, so that coordinate is measured on the grid, from 0 at the first cell "
                     f"to {axis.places[-1]:.4g} at the last; label it with numbers to measure in those")

    def _is_on_sphere(self) -> bool:
        return bool(self._origin.surroundings["axes"] == ["latitude", "longitude"])

    def _places(self, x: ArrayLike) -> tuple[Array, tuple[int, ...]]:
        """Some points with one row each, and the shape of a result for them. The columns of a table are matched by name."""
        dimension, table = self._form["dimension"], x
        names = {str(name): name for name in _typed.names_of(x)}
        if names and dimension > 1 and not all(isinstance(name, int) for name in names.values()):
            if not set(self.coordinates) <= set(names):
                raise InputError(f"x must have the columns {', '.join(self.coordinates)}; give an array to go by position")
            table = np.stack([numbers(_typed.column_of(x, names[name]), "x") for name in self.coordinates], axis=-1)
        places = numbers(table, "x")
        if dimension > 1 and places.shape[-1:] != (dimension,):
            raise InputError(f"x must have the {dimension} coordinates of a point along its last axis, but has the shape {places.shape}")
        self._warn_of_units()
        rows = places.reshape(-1, dimension)
        if self._has_named_axes:
            rows = np.column_stack([axis.unwrapped(values) for axis, values in zip(self._axes, rows.T)])
        return rows, places.shape[:-1] if dimension > 1 else places.shape

    def cdf(self, x: ArrayLike) -> Any:
        """The mass at or below a value, or each of an array of them. With several coordinates, it is the mass at or below a point in all of them."""
        self._require_flat("distribution function")
        places, shape = self._places(x)
        points = self._rows()
        if self._form["dimension"] == 1:
            order = np.argsort(points[:, 0])
            sums = np.concatenate([[0], np.cumsum(self.masses[order])])
            shares = sums[np.searchsorted(points[order, 0], places[:, 0], side="right")] / sums[-1]
        else:
            shares = np.array([self.masses[(points <= place).all(axis=1)].sum() for place in places]) / self.masses.sum()
        return shaped(np.where(np.isnan(places).any(axis=1), np.nan, np.minimum(shares, 1)), shape)

    def _bandwidths(self) -> Array:
        if "shape" in self._form:
            return 0.6 * np.array([axis.step for axis in self._axes])
        if "period" in self._form:
            return np.array([_smoothing.bandwidth(_smoothing.unrolled(self.points, self.masses, self._form["period"]), self.masses)])
        if self._form["dimension"] == 1:
            return np.array([_smoothing.line_bandwidth(self.points, self.masses)])
        return np.array([_smoothing.bandwidth(values, self.masses, self._form["dimension"]) for values in self._rows().T])

    def density(self, x: ArrayLike, bandwidth: ArrayLike | None = None) -> Any:
        """The density at a point, or each of an array of them, once the atoms are smoothed by a Gaussian kernel. On the circle the kernel wraps around.

        Args:
            bandwidth: The kernel's standard deviation, or one for each coordinate. By default it follows Silverman's rule, and is 0.6 of the spacing on a grid.
        """
        if "period" not in self._form:
            self._require_flat("density; see its masses")
        widths = self._bandwidths() if bandwidth is None else np.ravel(numbers(bandwidth, "bandwidth"))
        if widths.size not in (1, self._form["dimension"]) or not (np.isfinite(widths) & (widths > 0)).all():
            raise InputError("the center has no spread to choose a bandwidth from; give bandwidth=" if bandwidth is None
                             else "bandwidth must be a number above 0, or one for each coordinate")
        places, shape = self._places(x)
        return shaped(_smoothing.density(self._rows(), self.masses, places, np.broadcast_to(widths, self._form["dimension"]), self._form.get("period")), shape)

    @property
    def mean(self) -> Any:
        """The mean: a number, or an array in the order of `coordinates`. On the circle and the sphere it is the mean direction."""
        points = self._rows()
        if "mean" in self.details:
            length, mean = 1.0, np.array(self.details["mean"], dtype=float)
        elif "period" in self._form:
            arrow = _smoothing.direction(self.points, self.masses, self._form["period"])
            # The first remainder of a tiny negative angle rounds to a whole turn.
            length, mean = abs(arrow), np.array([np.angle(arrow) / (2 * np.pi) % 1 % 1 * self._form["period"]])
        elif self._is_on_sphere():
            arrow = _smoothing.direction(points[:, 1], self.masses * np.cos(np.radians(points[:, 0])), 360)
            height = self.masses @ np.sin(np.radians(points[:, 0]))
            length, mean = np.hypot(abs(arrow), height), np.degrees([np.arctan2(height, abs(arrow)), np.angle(arrow)])
        else:
            self._require_flat("mean")
            self._warn_of_units()
            length, mean = 1, self.masses @ points
        if length < NO_DIRECTION:
            raise InputError("the center is balanced all around, so it has no mean direction")
        return float(mean[0]) if mean.size == 1 else mean

    @property
    def covariance(self) -> Any:
        """The covariance matrix in the order of `coordinates`, or the variance on the line. It is that of the atoms, with no correction for their number."""
        self._require_flat("covariance")
        if "covariance" in self.details:
            matrix = np.array(self.details["covariance"], dtype=float)
        else:
            offsets = self._rows() - self.mean
            matrix = (offsets.T * self.masses) @ offsets
        return float(matrix[0, 0]) if matrix.size == 1 else matrix

    def _marginals(self, levels: ArrayLike = SHOWN_LEVELS) -> dict[str, Any]:
        self._require_flat("coordinates to sum up")
        wanted = np.ravel(checked_levels(levels))
        columns = self._rows().T
        quantiles = np.array([_smoothing.quantiles(values, self.masses, wanted) for values in columns])
        return {"coordinate": self.coordinates, "mean": np.ravel(self.mean), "sd": [_smoothing.deviation(values, self.masses) for values in columns],
                **{f"{100 * level:.7g}%": values for level, values in zip(wanted, quantiles.T)}}

    def marginals(self, levels: ArrayLike = SHOWN_LEVELS) -> Any:
        """A pandas DataFrame with a row for each coordinate: its mean, its standard deviation `sd` and its quantiles at some levels."""
        return _views.frame(self._marginals(levels), "marginals").set_index("coordinate")

    def distance(self, *, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None, frame: Any = None,
                 file: Any = None, **options: Any) -> Array:
        """The distance W2 from this center to each of some distributions, in their order. Numbers alone as `samples` are one sample. `cost="w1"` gives W1.

        They lie in the space of the fit. If they are of the kind of its inputs, they are read with its options too, such as `id`, `bins` or `where`.
        The other arguments are those of `transport`, and None drops one of the fit's. `transport(to=fit, ...)` gives ids and plans as well.
        """
        if is_one_sample(samples):
            samples = [samples]
        data = {"samples": samples, "histograms": histograms, "quantiles": quantiles, "clouds": clouds, "images": images, "frame": frame, "file": file}
        arguments = {**self._origin.options_for(data), **data, **options, "to": self, "distance": True}
        return transport({name: value for name, value in arguments.items() if value is not None})._matrix()[:, 0]

    def _kept(self, as_points: bool) -> dict[str, Any]:
        """The center as the worker takes it back. Beside points, the cells of an image with named axes lie at their labels."""
        space = self._origin.surroundings["space"]
        if as_points and self._has_named_axes:
            for axis in self._axes:
                if axis.lacks_units or "shift" in axis.message:
                    raise InputError(f"the labels along '{axis.message['axis']}' {'are not numbers' if axis.lacks_units else 'wrap around'}, "
                                     "so the center has no distance to points; give images, or label that axis with numbers that rise")
            return {"masses": self._form["masses"], "points": pack(self._rows()), "dimension": len(self._axes), "coordinates": self.coordinates, "space": space}
        return {**self._form, "coordinates": self._origin.coordinates, "space": space}

    def _axis_messages(self, as_points: bool = False) -> list[dict[str, Any]]:
        """The named axes of an image, or those that it has as a cloud."""
        if not self._has_named_axes:
            return []
        return [{}, {"texts": self.coordinates}] if as_points else [axis.message for axis in self._axes]

    def as_data(self) -> Data:
        """The center as one distribution, for another call."""
        if "shape" in self._form:
            image = Data(images=[self.center])
            image._parcel.fields["axes"] = [[axis.message if axis.has_labels else {"axis": axis.message["axis"]} for axis in self._axes]] * self._has_named_axes
            return image
        if self.labels:
            return Data(histograms=[self.masses], bins=[self._form["labels"][int(point)] for point in self.points])
        # The names that unnamed coordinates get would not match those of other data.
        unnamed = len(self.coordinates) == 1 or re.fullmatch(r"x,y(,z)?|x1(,x\d+)+", ",".join(self.coordinates))
        return Data(clouds=[self._rows() if unnamed else dict(zip(self.coordinates, self._rows().T))], masses=[self.masses])

    def _table(self) -> dict[str, Any]:
        names = self.coordinates if self._form["dimension"] > 1 else ["value"]
        columns: Any = [[self.labels[int(point)] for point in self.points]] if self.labels else self._rows().T
        if self._has_named_axes:
            cells = np.indices(self._form["shape"]).reshape(len(self._axes), -1)
            columns = [[axis.labels[cell] for cell in own] for axis, own in zip(self._axes, cells)]
        return {**dict(zip(names, columns)), unused("mass", names): self.masses}

    def to_frame(self) -> Any:
        """A pandas DataFrame with one row for each atom, as `--out center.csv` has them."""
        return _views.frame(self._table())

    def _row(self) -> dict[str, Any]:
        quantiles = {f"{level:.0%}": self.quantile(level) for level in SHOWN_LEVELS} if self._form["onLine"] else {"atoms": int((self.masses > 0).sum())}
        ratio = {"spread ratio": self.spread_ratio} if "spreadRatio" in self.details and not self._form["onLine"] else {}
        return {"center": self.label, **quantiles, **ratio, "objective": self.objective, "converged": self.converged}

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return Path([self])._view()

    def _details(self) -> list[Sequence[str]]:
        return Path([self])._details()

    def _inputs(self) -> Array:
        """A sketch of some inputs, by input, atom and coordinate. The atoms have equal masses. Images have none."""
        sketches = self._origin.surroundings["inputs"]
        sketch = sketches[self._group] if sketches else {"points": "", "atoms": 1}
        return unpack(sketch["points"]).reshape(-1, sketch["atoms"], self._form["dimension"])

    def plot(self, ax: Any = None, *, kind: Kind | None = None, inputs: bool = True, coordinates: Sequence[str] | None = None) -> Any:
        """Draws the center with Matplotlib, in front of up to 24 of its inputs, and returns the axes.

        Numbers and angles are drawn as densities, labels as bars, clouds by pairs of coordinates, and places with the longitude across.
        An image is drawn alone, and a volume is summed along its first axis.

        Args:
            ax: The axes to draw on. A cloud then shows its first two coordinates.
            kind: On the line, "density", "quantile" or "cdf". By default it is "quantile" if the inputs were quantiles, and otherwise "density".
            inputs: Whether to draw the inputs.
            coordinates: The coordinates of a cloud to draw, by default its first five.
        """
        return _center_plots.draw([self], ax, kind, inputs, coordinates)


def checked_levels(levels: ArrayLike) -> Array:
    wanted = np.asarray(levels, dtype=float)
    if not ((wanted >= 0) & (wanted <= 1)).all():
        raise InputError("levels must lie between 0 and 1")
    return wanted


def is_one_sample(samples: Any) -> bool:
    if isinstance(samples, (list, tuple)):
        return len(samples) > 0 and all(isinstance(each, (int, float, np.number)) for each in samples)
    is_column = hasattr(type(samples), "type") if hasattr(samples, "to_pylist") else len(getattr(samples, "shape", ())) == 1 and hasattr(samples, "dtype")
    return is_column and holds_numbers(samples)


def shaped(values: Array, shape: tuple[int, ...]) -> Any:
    return values.reshape(shape) if shape else float(values[0])


def unused(name: str, taken: Any) -> str:
    """The name for a column of ours beside the user's."""
    return unused(f"{name}_", taken) if name in taken else name


class Path(Shown, list[Fit]):
    """A list of fits, one for each cutoff."""

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        rows = [fit._row() for fit in self]
        notes = dict.fromkeys(f"Note: {note}." for fit in self for note in fit.details["notes"])
        count = len(self[0].coordinates) * len(self) if self._are_clouds() else 0
        rest = [f"These are {MOST_MARGINALS} of {count} rows; marginals() gives all."] * (count > MOST_MARGINALS)
        return f"Fitted to {self[0]._origin.description}", {name: [row[name] for row in rows] for name in rows[0]}, [*rest, *notes]

    def _are_clouds(self) -> bool:
        return "mean" in self[0].details and not self[0]._form["onLine"]

    def _marginals(self, levels: ArrayLike = SHOWN_LEVELS) -> dict[str, Any]:
        """The rows of one coordinate stand together, so that the centers can be compared."""
        tables = [fit._marginals(levels) for fit in self]
        places = range(len(self[0].coordinates))
        columns = {name: [table[name][k] for k in places for table in tables] for name in tables[0]}
        return {"coordinate": columns.pop("coordinate"), "center": [fit.label for _ in places for fit in self], **columns}

    def marginals(self, levels: ArrayLike = SHOWN_LEVELS) -> Any:
        """The `Fit.marginals` of all centers in one pandas DataFrame, by coordinate and center."""
        return _views.frame(self._marginals(levels), "marginals").set_index(["coordinate", "center"])

    def _details(self) -> list[Sequence[str]]:
        if not self._are_clouds():
            return []
        return _views.rows(self._marginals() if len(self) > 1 else self[0]._marginals(), MOST_MARGINALS)

    def to_frame(self) -> Any:
        """A pandas DataFrame with the atoms of all centers, and their cutoff in its first column."""
        return stacked("cutoff", [(fit.cutoff, fit) for fit in self])

    def plot(self, ax: Any = None, *, kind: Kind | None = None, inputs: bool = True, coordinates: Sequence[str] | None = None) -> Any:
        """Draws the centers together, as `Fit.plot` draws one, or images side by side, and returns the axes."""
        if "shape" in self[0]._form and not self[0]._form["onLine"]:
            ax = _views.axes(ax, ncols=len(self), figsize=(2 * len(self), 2.4), squeeze=False)
            return [fit.plot(panel) for fit, panel in zip(self, np.ravel(ax))]
        return _center_plots.draw(self, ax, kind, inputs, coordinates)


class Groups(Shown, dict[Any, Result]):
    """A dict of results, one for each group. The keys have the type that the groups were given in, and their text finds them too."""

    def __missing__(self, key: Any) -> Result:
        for own, result in self.items():
            if key in _typed.spellings(own):
                return result
        raise KeyError(key)

    def __contains__(self, key: object) -> bool:
        return super().__contains__(key) or any(key in _typed.spellings(own) for own in self)

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default

    def _results(self) -> list[Any]:
        return list(self.values())

    def _fits(self) -> Path:
        return Path(fit for each in self._results() for fit in (each if isinstance(each, Path) else [each]) if isinstance(fit, Fit))

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return self._fits()._view() if self._fits() else (f"{len(self)} groups", {}, [f"{group}: {each!r}" for group, each in self.items()])

    def _details(self) -> list[Sequence[str]]:
        return self._fits()._details() if self._fits() else []

    def marginals(self, levels: ArrayLike = SHOWN_LEVELS) -> Any:
        """The `Path.marginals` of the centers of all groups."""
        if not self._fits():
            raise InputError("only centers have marginals")
        return self._fits().marginals(levels)

    def _repr_html_(self) -> str:
        return super()._repr_html_() if self._fits() else "".join(each._repr_html_() for each in self._results())

    def to_frame(self) -> Any:
        """A pandas DataFrame with the frames of all groups, and the group in its first column."""
        return stacked("group", list(self.items()))

    def plot(self, ax: Any = None, **options: Any) -> Any:
        """Draws the results of all groups, and returns the axes. Centers take the options of `Fit.plot`."""
        if self._fits():
            return self._fits().plot(ax, **options)
        panels = [each.plot(ax, **options) for each in self._results()]
        if ax is None:
            for group, panel in zip(self, panels):
                panel.set_title(str(group))
        return panels


def stacked(name: str, parts: Sequence[tuple[Any, Any]]) -> Any:
    frames = [part.to_frame() for _, part in parts]
    for (key, _), frame in zip(parts, frames):
        frame.insert(0, unused(name, frame.columns), [key] * len(frame))
    return _views.optional("pandas", "to_frame").concat(frames, ignore_index=True)
