"""Fitted centers: one, a path of them, or one for each group."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _views
from ._data import Array, Data, unpack
from ._errors import InputError
from ._views import Shown, Table

SHOWN_LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)


class Fit(Shown):
    """A fitted center.

    Attributes:
        center: For images, the masses in the shape of the grid. Otherwise one row for each atom, with its coordinates and then its mass.
        points: The atoms: numbers for one coordinate, and otherwise one row each. In a space of labels, positions in `labels`.
        masses: The mass of each atom. They sum to 1.
        labels: The names of the points of the space, if it has any.
        cutoff: The cutoff that was used, or None if the estimator has none.
        converged: Whether the iteration ended within its tolerance. `iterations` and `residual` say more.
        objective: The estimator's criterion at the center.
        ids, weights: The name of each input, and its share in the center.
        settings: Every setting as it was used.
        details: All that `huberot fit --json` says of this fit, such as "gap" and "cutoffChoice".
    """

    def __init__(self, details: dict[str, Any], ids: Sequence[str], coordinates: Sequence[str], description: str) -> None:
        self._form = details.pop("center")
        self._coordinates = list(coordinates)
        self._description = description
        self.label: str = details.pop("label")
        self.details = details
        self.ids = list(ids)
        self.masses = unpack(self._form["masses"])
        self.labels: list[str] = self._form.get("labels", [])
        self.cutoff: float | None = _views.number(details["cutoff"])
        self.objective: float = _views.number(details["objective"])
        self.converged: bool = details["converged"]
        self.iterations: int = details["iterations"]
        self.residual: float = _views.number(details["residual"])
        self.weights: Array = np.array(details["weights"], dtype=float)
        self.settings: dict[str, str] = details["settings"]

    @property
    def points(self) -> Array:
        if "shape" in self._form:
            points = np.indices(self._form["shape"]).reshape(self._form["dimension"], -1).T * unpack(self._form["spacing"])
        else:
            points = unpack(self._form["points"]).reshape(-1, self._form["dimension"])
        return points[:, 0] if self._form["dimension"] == 1 else points

    @property
    def center(self) -> Array:
        return self.masses.reshape(self._form["shape"]) if "shape" in self._form else np.column_stack([self.points, self.masses])

    def quantile(self, levels: ArrayLike) -> Any:
        """The least value with at least this mass at or below it, for one level or an array of them."""
        if not self._form["onLine"]:
            raise InputError("only a center on the line has quantiles")
        wanted = np.asarray(levels, dtype=float)
        if not ((wanted >= 0) & (wanted <= 1)).all():
            raise InputError("levels must lie between 0 and 1")
        order = np.argsort(self.points, kind="stable")
        order = order[self.masses[order] > 0]
        # A level that is the end of an atom belongs to it, whatever the rounding of the sum.
        atoms = np.where(wanted == 1, order.size, np.searchsorted(np.cumsum(self.masses[order]), wanted * (1 - 1e-13)))
        values = self.points[order[np.minimum(atoms, order.size - 1)]]
        return float(values) if wanted.ndim == 0 else values

    def as_data(self) -> Data:
        """The center as one distribution, for another call."""
        if "shape" in self._form:
            return Data(images=[self.center])
        return Data(clouds=[self.points.reshape(self.masses.size, -1)], masses=[self.masses])

    def _table(self) -> dict[str, Any]:
        names = self._coordinates if self._form["dimension"] > 1 else ["value"]
        columns: Any = [[self.labels[int(point)] for point in self.points]] if self.labels else self.points.reshape(self.masses.size, -1).T
        return {**dict(zip(names, columns)), "mass": self.masses}

    def to_frame(self) -> Any:
        """A pandas DataFrame with one row for each atom, as `--out center.csv` has them."""
        return _views.frame(self._table())

    def _row(self) -> dict[str, Any]:
        quantiles = {f"{level:.0%}": self.quantile(level) for level in SHOWN_LEVELS} if self._form["onLine"] else {"atoms": int((self.masses > 0).sum())}
        return {"center": self.label, **quantiles, "objective": self.objective, "converged": self.converged}

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return Path([self])._view()

    def plot(self, ax: Any = None) -> Any:
        """Draws the center with Matplotlib, and returns the axes: as a quantile function, an image, a rose, bars or points. A volume is summed along its first axis."""
        ax = _views.axes(ax, subplot_kw={"projection": "polar"} if "period" in self._form else {})
        if self._form["onLine"]:
            order = np.argsort(self.points)
            ax.stairs(self.points[order], np.concatenate([[0], np.cumsum(self.masses[order])]), baseline=None, label=self.label)
            ax.set(xlabel="quantile level", ylabel=self._coordinates[0])
        elif "shape" in self._form:
            spacing = unpack(self._form["spacing"])
            ax.imshow(self.center.reshape(-1, *self.center.shape[-2:]).sum(axis=0), cmap="gray", aspect=spacing[-2] / spacing[-1])
            ax.set(title=self.label, xticks=[], yticks=[])
            return ax
        elif "period" in self._form:
            self._plot_rose(ax)
        elif self._form["dimension"] == 1:
            ax.plot(self.masses, self._table()["value"], "o", label=self.label)
            ax.set(xlabel="mass")
        else:
            ax.scatter(self.points[:, 0], self.points[:, 1], s=20 * self.masses / self.masses.max(), label=self.label)
            ax.set(xlabel=self._coordinates[0], ylabel=self._coordinates[1], aspect="equal")
        ax.legend(loc="upper left" if self._form["onLine"] else "best")
        return ax

    def _plot_rose(self, ax: Any) -> None:
        period = self._form["period"]
        masses, edges = np.histogram(self.points / period, bins=24, range=(0, 1), weights=self.masses)
        ax.plot(2 * np.pi * (edges + 1 / 48), np.append(masses, masses[0]), label=self.label)
        if ax.name == "polar":
            ax.set(theta_zero_location="N", theta_direction=-1, xticks=np.arange(8) * np.pi / 4, xticklabels=[f"{k * period / 8:.3g}" for k in range(8)])


class Path(Shown, list[Fit]):
    """A list of fits, one for each cutoff."""

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        rows = [fit._row() for fit in self]
        notes = dict.fromkeys(f"Note: {note}." for fit in self for note in fit.details["notes"])
        return f"Fitted to {self[0]._description}", {name: [row[name] for row in rows] for name in rows[0]}, list(notes)

    def to_frame(self) -> Any:
        """A pandas DataFrame with the atoms of all centers, and their cutoff in its first column."""
        return stacked("cutoff", [(fit.cutoff, fit) for fit in self])

    def plot(self, ax: Any = None) -> Any:
        """Draws the centers on one pair of axes, or images side by side, and returns the axes."""
        if "shape" in self[0]._form and not self[0]._form["onLine"]:
            ax = _views.axes(ax, ncols=len(self), figsize=(2 * len(self), 2.4), squeeze=False)
            return [fit.plot(panel) for fit, panel in zip(self, np.ravel(ax))]
        for fit in self:
            ax = fit.plot(ax)
        return ax


class Groups(Shown, dict[str, Any]):
    """A dict of results, one for each group."""

    def _fits(self) -> Path:
        return Path(fit for each in self.values() for fit in (each if isinstance(each, Path) else [each]) if isinstance(fit, Fit))

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return self._fits()._view() if self._fits() else (f"{len(self)} groups", {}, [f"{group}: {each!r}" for group, each in self.items()])

    def _repr_html_(self) -> str:
        return super()._repr_html_() if self._fits() else "".join(each._repr_html_() for each in self.values())

    def to_frame(self) -> Any:
        """A pandas DataFrame with the frames of all groups, and the group in its first column."""
        return stacked("group", list(self.items()))

    def plot(self, ax: Any = None) -> Any:
        """Draws the results of all groups, and returns the axes."""
        return self._fits().plot(ax) if self._fits() else [each.plot(ax) for each in self.values()]


def stacked(name: str, parts: Sequence[tuple[Any, Any]]) -> Any:
    frames = [part.to_frame() for _, part in parts]
    for (key, _), frame in zip(parts, frames):
        frame.insert(0, name, key)
    return _views.optional("pandas", "to_frame").concat(frames, ignore_index=True)
