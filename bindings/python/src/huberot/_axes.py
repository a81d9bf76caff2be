"""The named axes of images. The worker computes on the grid, and the results here speak in the labels that the images came with."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _typed
from ._containers import Labels
from ._data import Array, unpack


class Axis(NamedTuple):
    """One axis of a grid.

    Attributes:
        message: The axis as the worker gave it, and takes it back. Its labels are those of the images, before any `resize`.
        places: Where each cell lies: among the labels if they are numbers, going on evenly beyond a seam, and otherwise on the grid.
        labels: The label of each cell in the type that it was given in, or else its place.
        step: The mean distance between places.
    """

    message: dict[str, Any]
    places: Array
    labels: Sequence[Any]
    step: float

    @property
    def has_labels(self) -> bool:
        """Whether the cells are still those that were labelled."""
        return len(self.message.get("texts", [])) == self.places.size

    @property
    def lacks_units(self) -> bool:
        """Whether it has labels that its places cannot follow, such as dates."""
        return "texts" in self.message and not self.message["numeric"]

    def unwrapped(self, values: Array) -> Array:
        """The places of some numbers that may be written as the labels beyond a seam are."""
        shift = self.message.get("shift", 0)
        return np.where(np.abs(values + shift - self.places.mean()) < abs(shift) / 2, values + shift, values)


def typed(axes: list[dict[str, Any]], given: Sequence[Sequence[Labels]]) -> list[tuple[dict[str, Any], list[Any]]]:
    """Each of the worker's axes with its labels, in the types of the first image that has them."""
    columns = {labels.axis: [labels.values] for own in reversed(given) for labels in own if labels.values is not None}
    return [(axis, _typed.retyped(axis.get("texts", []), columns.get(axis["axis"], []))) for axis in axes]


def resized(places: Array, side: int) -> Array:
    """The middles of the cells that share the extent of the old ones."""
    padded = np.pad(places, 1, mode="reflect", reflect_type="odd")
    return np.asarray(np.interp((np.arange(side) + 0.5) * places.size / side + 0.5, np.arange(padded.size), padded))


def axes_of(form: dict[str, Any], named: Sequence[tuple[dict[str, Any], list[Any]]]) -> list[Axis]:
    """Empty unless the distribution is on a grid."""
    if "shape" not in form:
        return []
    axes = []
    for side, step, (message, labels) in zip(form["shape"], unpack(form["spacing"]), named or [({"axis": ""}, [])] * form["dimension"]):
        places = np.arange(side) * step
        if message.get("numeric"):
            given = np.array(message.get("places", message["texts"]), dtype=float)
            places, step = given if given.size == side else resized(given, side), np.ptp(given) / (given.size - 1) * given.size / side
        axes.append(Axis(message, places, labels if len(labels) == side else places.tolist(), step))
    return axes
