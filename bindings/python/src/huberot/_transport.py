"""The transport between distributions: the call, and its result."""
from __future__ import annotations

import functools
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from . import _typed, _views
from ._atoms import Atoms
from ._containers import is_path
from ._data import Array, Data, Stack, numbers, pack, unpack
from ._errors import InputError
from ._request import call
from ._views import Shown, Table

# The arguments that name a file, or else ask for arrays.
ARRAYS = ("plans", "potentials")
MATRICES = ("costs", "distances", "shareBeyondCutoff")


class Transport(Shown):
    """The transport between each pair of distributions, or from each of one set to each of another.

    Attributes:
        costs: The matrix of transport costs, from the row to the column.
        distances: With `distance=True`, the matrix of Wasserstein distances; else None.
        ids, target_ids: The name of each row and of each column. They differ only with `to`.
        sources, targets: With `plans=True` or `potentials=True`, the `Atoms` of each row's and each column's distribution.
        approximate: Whether some values are entropic.
        details: All that `huberot transport --json` says.
    """

    def __init__(self, details: dict[str, Any], arguments: Mapping[str, Any], sides: Sequence[Sequence[Any]]) -> None:
        arrays, named_axes = details.pop("(arrays)", {}), details.pop("(axes)", [])
        following = details.pop("(numbers)", None)
        self._reply = details
        self._values = {name: unpack(form["values"]) if "values" in form else following[form["start"]:form["end"]] for name in MATRICES if (form := details.get(name))}
        self.ids: list[str] = details["ids"]
        self.target_ids: list[str] = details.get("targetIds", self.ids)
        self.costs: Array = self._unpacked("costs")
        self.distances: Array | None = self._unpacked("distances") if "distances" in details else None
        self.cutoff: float | None = _views.number(details["cutoff"])
        self.converged: bool = details["converged"]
        self.approximate: bool = details["approximate"]
        self._pairs = {(pair["source"], pair["target"]): pair for pair in arrays.get("pairs", [])}
        self._kept_arrays = [name for name in ARRAYS if is_flag(arguments.get(name)) and arguments[name]]
        # One set has its first pair beside the diagonal.
        self._first_target = int("to" not in arguments and len(self.ids) > 1)
        self.sources: list[Atoms] = []
        self.targets: list[Atoms] = []
        if arrays:
            rows, columns = sides or [_typed.retyped(arrays["sources"][0].get("labels", []), _typed.node_columns(arguments))] * 2
            self.sources = [Atoms(form, arrays["coordinates"], rows, named_axes) for form in arrays["sources"]]
            self.targets = [Atoms(form, arrays["coordinates"], columns, named_axes) for form in arrays["targets"]] if "targets" in arrays else self.sources

    def _unpacked(self, name: str) -> Array:
        """A symmetric matrix comes as the rows below its diagonal. One value stands for all."""
        values, matrix = self._values[name], np.zeros((len(self.ids), len(self.target_ids)))
        if not self._reply[name]["triangle"]:
            matrix.reshape(-1)[:] = values
            return matrix
        for row in range(1, len(matrix)):
            start = row * (row - 1) // 2
            matrix[row, :row] = matrix[:row, row] = values[start:start + row] if values.size > 1 else values[0]
        return matrix

    @functools.cached_property
    def details(self) -> dict[str, Any]:
        """All that `huberot transport --json` says. Its matrices are lists, which take longer to make than the transports on the line do."""
        lists = {name: [[each if abs(each) < np.inf else str(each) for each in row] for row in self._unpacked(name).tolist()] for name in self._values}
        return {**self._reply, **lists}

    def _pair(self, wanted: str, source: int | str | None, target: int | str | None) -> tuple[int, int]:
        if wanted not in self._kept_arrays:
            raise InputError(f"this result has no {wanted}; call transport with {wanted}=True")
        return 0 if source is None else position(source, self.ids), self._first_target if target is None else position(target, self.target_ids)

    def plan(self, source: int | str | None = None, target: int | str | None = None) -> Array:
        """The mass that moves from each atom of one distribution (rows) to each atom of another (columns). It needs `plans=True`.

        The atoms are those of `sources` and `targets`. Points keep their order, grids go row by row, and numbers on the line are sorted, with equal ones merged.

        Args:
            source, target: An id, or a position from 0. A number that is an id goes as that id, and where ids such as 1, 2, 3 could be
                taken for positions, only ids and positions from the end are taken. By default they are the first pair.
        """
        return self._plan(*self._pair("plans", source, target))

    def _plan(self, row: int, column: int) -> Array:
        if (row, column) not in self._pairs:
            return np.diag(self.sources[row].masses) if row == column else self._plan(column, row).T
        pair, shape = self._pairs[row, column], (self.sources[row].masses.size, self.targets[column].masses.size)
        return np.asarray(np.bincount(unpack(pair["cells"]).astype(np.int64), unpack(pair["masses"]), shape[0] * shape[1]).reshape(shape), dtype=float)

    def potentials(self, source: int | str | None = None, target: int | str | None = None) -> tuple[Array, Array]:
        """The dual potentials f and g at the rows and the columns of `plan`, for the same arguments. It needs `potentials=True`.

        f + g never exceeds the cost of a move. For exact transport, their sums against the masses add up to the transport cost.
        """
        return self._potentials(*self._pair("potentials", source, target))

    def _potentials(self, row: int, column: int) -> tuple[Array, Array]:
        if (row, column) in self._pairs:
            return unpack(self._pairs[row, column]["sourcePotential"]), unpack(self._pairs[row, column]["targetPotential"])
        if row == column:
            return np.zeros_like(self.sources[row].masses), np.zeros_like(self.sources[row].masses)
        back = self._potentials(column, row)
        return back[1], back[0]

    def _matrix(self) -> Array:
        return self.costs if self.distances is None else self.distances

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        between = f"from {self._reply['input']} to {len(self.target_ids)} more" if "targetIds" in self._reply else f"between {self._reply['input']}"
        title = f"{'Transport costs' if self.distances is None else 'Distances'} under the {self._reply['cost']} cost, {between}"
        return title, {"": self.ids, **dict(zip(self.target_ids[:8], self._matrix().T))}, ["The values are approximate."] * self.approximate

    def to_frame(self) -> Any:
        """The distances, or else the costs, as a pandas DataFrame with the ids on both sides."""
        return _views.optional("pandas", "to_frame").DataFrame(self._matrix(), index=self.ids, columns=self.target_ids)

    def plot(self, ax: Any = None) -> Any:
        """Draws that matrix with Matplotlib, and returns the axes."""
        ax = _views.axes(ax)
        image = ax.imshow(self._matrix(), aspect="equal" if len(self.ids) == len(self.target_ids) else "auto")
        ax.figure.colorbar(image, ax=ax, label="transport cost" if self.distances is None else "distance")
        if len(self.ids) <= 30:
            ax.set_yticks(range(len(self.ids)), self.ids)
        if len(self.target_ids) <= 30:
            ax.set_xticks(range(len(self.target_ids)), self.target_ids, rotation=90)
        return ax


def is_flag(value: Any) -> bool:
    return isinstance(value, (bool, np.bool_))


def position(key: int | str, ids: list[str]) -> int:
    """An id goes before a position."""
    whole = isinstance(key, (int, np.integer))
    for text in _typed.spellings(key) + [f"{key}.0"] * whole:
        if text in ids:
            return ids.index(text)
    if isinstance(key, (int, np.integer)) and -len(ids) <= key < len(ids):
        # A loop over the positions of the ids 1, 2, 3 would get the first twice, and never the last.
        if key >= 0 and any(text.removesuffix(".0").isdecimal() and k != float(text) < len(ids) for k, text in enumerate(ids)):
            raise InputError(f"{key} is not an id, and other numbers here go as ids; give the id at that position, {ids[key]!r}")
        return int(key) % len(ids)
    raise InputError(f"{key!r} is neither a position from 0 to {len(ids) - 1} nor one of the ids, such as {ids[0]!r}")


def has_own_bins(histograms: Any) -> bool:
    """Whether the bins have labels, which are more than a count."""
    if isinstance(histograms, (np.ndarray, Iterator, Data)):
        return False
    axes = Stack(histograms[:1] if isinstance(histograms, (list, tuple)) else histograms, "histograms").axes
    return any("texts" in own[0].message() for own in axes if own)


def add_matrix(matrix: Any, order: dict[str, Any], options: dict[str, Any]) -> list[list[Any]]:
    """Puts a cost matrix into the order, makes its labels the bins of histograms that have none, and returns them for the rows and the columns."""
    entries = numbers(matrix, "cost_matrix")
    if entries.ndim != 2:
        raise InputError(f"cost_matrix must have rows and columns, but has {entries.ndim} axes")
    if "center" in order or {"samples", "quantiles", "clouds", "images", "means"} & set(options):
        raise InputError("under a cost matrix, give the masses of its rows and columns as histograms=, or its labels in a frame=")
    axes: Any = [matrix[name].values.tolist() for name in matrix.dims] if hasattr(matrix, "dims") else matrix.axes if hasattr(matrix, "axes") else map(range, entries.shape)
    rows, columns = map(list, axes)
    order["matrix"] = {"rows": list(map(str, rows)), "columns": list(map(str, columns)), "values": pack(entries)}
    if "histograms" in options:
        if not has_own_bins(options["histograms"]):
            options.setdefault("bins", order["matrix"]["rows"])
        if "to" in options and not is_path(options["to"]) and not isinstance(options["to"], Data):
            options["to"] = Data(histograms=options["to"], bins=None if has_own_bins(options["to"]) else order["matrix"]["columns"])
    return [rows, columns]


def transport(arguments: Mapping[str, Any], *unnamed: Any) -> Transport:
    """What the command has no option for goes into an order, which is the subject of the request."""
    options = dict(arguments)
    order: dict[str, Any] = {name: bool(options.pop(name)) for name in ARRAYS if is_flag(options.get(name))}
    axes = []
    if hasattr(options.get("to"), "_kept"):
        center = options.pop("to")
        as_points = "clouds" in options or "means" in options or "frame" in options
        order["center"], axes = center._kept(as_points), center._axis_messages(as_points)
    sides = add_matrix(options.pop("cost_matrix"), order, options) if "cost_matrix" in options else []
    return Transport(call("transport", options, *unnamed, subject=json.dumps(order) if order else "", axes=axes), arguments, sides)
