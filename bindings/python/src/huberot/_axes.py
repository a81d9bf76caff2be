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
        message: The axis as the worker gave it, and takes it back.
        places: Where each cell lies: at its label if that is a number, and otherwise on the grid.
        labels: The label of each cell in the type that it was given in, or else its place.
    """

    message: dict[str, Any]
    places: Array
    labels: Sequence[Any]


def typed(axes: list[dict[str, Any]], given: Sequence[Sequence[Labels]]) -> list[tuple[dict[str, Any], list[Any]]]:
    """Each of the worker's axes with its labels, in the types of the first image that has them."""
    columns = {labels.axis: [labels.values] for own in reversed(given) for labels in own if labels.values is not None}
    return [(axis, _typed.retyped(axis.get("texts", []), columns.get(axis["axis"], []))) for axis in axes]


def axes_of(form: dict[str, Any], named: Sequence[tuple[dict[str, Any], list[Any]]]) -> list[Axis]:
    """Empty unless the distribution is on a grid. An axis that was resized keeps only its name."""
    if "shape" not in form:
        return []
    axes = []
    for side, step, (message, labels) in zip(form["shape"], unpack(form["spacing"]), named or [({}, [])] * form["dimension"]):
        fits = len(labels) == side
        places = np.array(message["texts"], dtype=float) if fits and message["numeric"] else np.arange(side) * step
        axes.append(Axis(message if fits else {"axis": message.get("axis", "")}, places, labels if fits else places.tolist()))
    return axes
