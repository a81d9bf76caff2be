"""A distribution that the worker has sent."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._axes import axes_of
from ._data import Array, unpack


class Atoms:
    """Finitely many points with masses.

    Attributes:
        points: Numbers for one coordinate, and otherwise one row for each atom. In a space of labels, positions in `labels`.
        masses: The mass of each atom. They sum to 1.
        coordinates: The name of each coordinate.
        labels: The names of the points of the space, if it has any, in the types that they were given in.
    """

    def __init__(self, form: dict[str, Any], coordinates: Sequence[str], labels: Sequence[Any], named_axes: Sequence[Any] = ()) -> None:
        self._form = form
        self.masses = unpack(form["masses"])
        self._axes = axes_of(form, named_axes)
        self._has_named_axes = bool(self._axes and named_axes)
        self.coordinates: list[str] = [axis.message["axis"] for axis in self._axes] if self._has_named_axes else list(coordinates)
        self.labels = list(labels)

    def _rows(self) -> Array:
        """The points with one row each, whatever their dimension."""
        if self._axes:
            return np.column_stack([places.ravel() for places in np.meshgrid(*(axis.places for axis in self._axes), indexing="ij")])
        return unpack(self._form["points"]).reshape(-1, self._form["dimension"])

    @property
    def points(self) -> Array:
        return self._rows()[:, 0] if self._form["dimension"] == 1 else self._rows()

    def __repr__(self) -> str:
        return f"Atoms(points={self.points!r}, masses={self.masses!r})"
