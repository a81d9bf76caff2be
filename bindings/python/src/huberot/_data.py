"""Distributions as the worker takes them. Their labels go along, and the worker matches them."""
from __future__ import annotations

import base64
import binascii
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._containers import NO_LABELS, Labels, entries, is_bare, is_frame, is_grouped, is_pandas, is_path, is_xarray, items_of, labelled, reals, texts
from ._errors import InputError, warn
from ._frames import frame_parcel
from ._wire import Parcel

Array = NDArray[np.float64]
AXES = {"samples": (1,), "histograms": (1,), "clouds": (2,), "images": (1, 2, 3), "quantiles": (1,), "means": (0, 1)}
KINDS = (*AXES, "frame", "file")
# The further arguments that describe the data, with the kinds that each goes with.
EXTRAS = {"bins": ("histograms",), "levels": ("quantiles",), "masses": ("samples", "clouds"), "covariances": ("means",), "ids": tuple(AXES), "groups": tuple(AXES)}
SHAPES = {"samples": "a list of numbers; give clouds= for points", "histograms": "a list of counts; give images= for grids", "quantiles": "a list of quantiles",
          "clouds": "an array of points by coordinates; give samples= for numbers", "images": "an array of one to three axes", "masses": "a list of numbers",
          "means": "a number or a list of coordinates", "covariances": "a variance or a matrix"}


def pack(numbers: Array) -> str:
    return base64.b64encode(np.ascontiguousarray(numbers, dtype="<f8").tobytes()).decode()


def unpack(text: str) -> Array:
    return np.frombuffer(binascii.a2b_base64(text), dtype="<f8").astype(np.float64)


def numbers(value: Any, role: str) -> Array:
    """Masked and missing values become NaN."""
    return reals(value, role).astype(np.float64, copy=False)


class Stack:
    """One array for each distribution: the elements of a list or dict, or the rows of one table or array."""

    def __init__(self, value: Any, role: str) -> None:
        if is_path(value) or not (hasattr(value, "__iter__") or is_frame(value)) or getattr(value, "ndim", 1) == 0:
            raise InputError(f"{role} must be a list or array of distributions; give file= for a path")
        # Rows of one length are converted and described at once.
        if type(value) is list and value and all(type(row) is list and len(row) == len(value[0]) for row in value) and role not in ("clouds", "images", "covariances"):
            value = reals(value, role)
        self.is_table = type(value) is not list and (is_frame(value) or (len(getattr(value, "shape", ())) > 1 and not isinstance(value, Mapping) and not is_grouped(value)))
        if self.is_table:
            whole = labelled(value, role)
            self.arrays, self.count = [whole.array], len(whole.array)
            self.names = whole.axes[0] if whole.axes else NO_LABELS
            self.shapes, self.axes = [whole.array.shape[1:]], [list(whole.axes[1:])]
        else:
            items, self.names = entries(value)
            self.arrays, self.count, self.shapes, self.axes = [], len(items), [], []
            for item in items:
                array, axes = (item, ()) if is_bare(item) else labelled(item, role)
                self.arrays.append(array)
                self.shapes.append(array.shape)
                self.axes.append(list(axes))
        allowed = (0, 1, 2) if role == "covariances" else AXES.get(role, (1,))
        for k, shape in enumerate(self.shapes):
            if len(shape) not in allowed:
                raise InputError(f"{role}[{k}] has {len(shape)} axes, but each distribution must be {SHAPES.get(role, 'a row of numbers')}")

    def points(self) -> list[Any]:
        """The labels of the observations of each distribution."""
        return [axes[0].values if axes else None for axes in self.axes]

    def forget_points(self) -> None:
        if any(self.axes):
            self.axes = [[Labels(axis=axes[0].axis), *axes[1:]] if axes else [] for axes in self.axes]

    def fields(self) -> dict[str, Any]:
        axes = [[labels.message() for labels in own] for own in self.axes] if any(self.axes) else []
        return {"count": self.count, "table": self.is_table, "shapes": self.shapes, "names": self.names.message(), "axes": axes}


def need_matching(data: Stack, masses: Stack) -> bool:
    """Observations may be many, so their labels stay here unless the masses have other ones."""
    ours, theirs = data.points(), masses.points()
    if all(each is None for each in ours) or all(each is None for each in theirs):
        return False
    same = len(ours) == len(theirs) and all(hasattr(first, "equals") and first.equals(second) for first, second in zip(ours, theirs))
    return not same or data.names.message() != masses.names.message()


def one_for_each(value: Any, role: str, joint: str | None = None) -> dict[str, Any]:
    """The ids, groups or weights of the distributions, with their own labels."""
    if is_path(value) or is_frame(value) or not hasattr(value, "__iter__") or getattr(value, "ndim", 1) != 1:
        raise InputError(f"{role} must be a list, dict or column with one entry for each distribution")
    values, labels = entries(value)
    return {"values": [repr(each) for each in numbers(values, role).tolist()] if role == "weights" else texts(values), "labels": labels.message(joint)}


def bin_fields(bins: Any, role: str) -> dict[str, Any]:
    if is_path(bins) or np.ndim(bins) != 1:
        raise InputError(f"{role} must be one list of {'numbers' if role == 'levels' else 'positions, labels or edges'}")
    items: Any = bins if type(bins) is np.ndarray else items_of(bins)
    array = np.asarray(items)
    numeric = array.dtype.kind in "iuf"
    return {"texts": ["" if each != each else str(each) for each in array.tolist()] if numeric else texts(items), "numeric": numeric}


def is_counts_and_edges(value: Any) -> bool:
    return type(value) is tuple and len(value) == 2 and all(type(each) is np.ndarray and each.ndim == 1 for each in value) and value[0].size + 1 == value[1].size


def matrices(covariances: Any) -> Any:
    """`groupby(...).cov()` puts the matrices of the groups one below the other, with the coordinates as the last level of the index."""
    if covariances is None:
        raise InputError("means= needs covariances=, with one matrix for each mean, or on the line one variance")
    if not (is_pandas(covariances) and is_frame(covariances) and covariances.index.nlevels > 1):
        return covariances
    outer = list(range(covariances.index.nlevels - 1))
    return {key: part.droplevel(outer) for key, part in covariances.groupby(level=outer if len(outer) > 1 else 0, sort=False, observed=True)}


def array_parcel(kind: str, value: Any, extras: dict[str, Any]) -> Parcel:
    if is_frame(value) and kind not in ("histograms", "quantiles", "means"):
        raise InputError(f"a DataFrame as {kind}= could hold a distribution in each row or each column; give it as frame= with "
                         'layout="columns" or layout="rows", or with id= and value= if each row is one observation')
    if kind == "images" and getattr(value, "ndim", 0) == 2:
        raise InputError("images has two axes, as one image has; give several, or list(array) if each row is a grid of one axis")
    if kind == "histograms" and not is_bare(value) and any(map(is_counts_and_edges, [value, *(value.values() if isinstance(value, Mapping) else value if type(value) in (list, tuple) else ())])):
        raise InputError("histograms holds counts and edges, as numpy.histogram returns them; count all samples between the same edges, "
                         "and give a list of the counts as histograms= and the edges as bins=")
    if kind == "images" and hasattr(type(value), "data_vars") and [each.ndim for each in value.values()] == [3]:
        warn(f"each variable of a Dataset is one distribution, so its only one was taken for a single volume; give dataset[{next(iter(value))!r}] if it is a stack of images")
    stack = Stack(value, kind)
    masses = Stack(extras["masses"], "masses") if "masses" in extras else None
    if kind in EXTRAS["masses"] and not (masses and need_matching(stack, masses)):
        stack.forget_points()
        if masses:
            masses.forget_points()
    fields = {"kind": kind, "first": 0, **stack.fields(), **({"masses": masses.fields()} if masses else {})}
    for name, given in extras.items():
        if name in ("ids", "groups"):
            fields[name] = one_for_each(given, name)
        elif name in ("bins", "levels"):
            fields["bins"] = bin_fields(given, name)
    arrays = stack.arrays + (masses.arrays if masses else [])
    if kind == "means":
        covariances = Stack(matrices(extras.get("covariances")), "covariances")
        fields["covariances"], arrays = covariances.fields(), arrays + covariances.arrays
    if kind == "images" and stack.arrays and stack.arrays[0].dtype in ("uint8", "uint16"):
        fields["white"] = int(np.iinfo(stack.arrays[0].dtype).max)
    return Parcel(fields, arrays, stack.axes)


class Description:
    """Some distributions, as files or as a parcel that refers to the caller's arrays."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        given = {name: value for name, value in arguments.items() if value is not None}
        kinds = [kind for kind in KINDS if kind in given]
        if len(kinds) != 1:
            raise InputError("give exactly one of samples=, histograms=, quantiles=, clouds=, images=, means=, frame= and file=")
        self.kind = kinds[0]
        value = given.pop(self.kind)
        for name in given:
            if self.kind not in EXTRAS[name]:
                raise InputError(f"{name}= goes with {' or '.join(EXTRAS[name])}, not with {self.kind}")
        self._scale = {name: given[name] for name in ("bins", "levels") if name in given}
        self._files = [os.fspath(each) for each in ([value] if is_path(value) else value)] if self.kind == "file" else []
        self._parcel = Parcel({}, []) if self.kind == "file" else frame_parcel(value) if self.kind == "frame" else array_parcel(self.kind, value, given)

    def _alike(self, value: Any, single: bool) -> Description:
        """More distributions of this kind, or one alone. Beside a frame, a file or means, they are a frame, numbers or points."""
        wide = self.kind in ("histograms", "quantiles")
        if is_frame(value) and not wide and not (single and self.kind == "images"):
            return Description({"frame": value})
        several = [value] if single and not (wide and is_frame(value)) else value
        if self.kind not in AXES or self.kind == "means":
            first = next(iter(several.values() if isinstance(several, Mapping) else several), 0)
            return Description({"clouds" if labelled(first, "the further data").array.ndim == 2 else "samples": several})
        more = Description({self.kind: several, **self._scale})
        own, theirs = self._parcel.fields["axes"], more._parcel.fields
        # Numbers without labels lie on the input's bins.
        if wide and not self._scale and own and all(each == own[0] for each in own) and not any("texts" in each[0] for each in theirs["axes"] if each):
            theirs["bins"] = {"texts": own[0][0].get("texts", list(range(own[0][0].get("counted", 0))))}
        return more


class Data(Description):
    """Some distributions. Every call takes these arguments itself; make a `Data` only for a further set, such as `validation=`.

    Give exactly one of the first eight. A dict in place of a list names its distributions. Whatever has labels is matched by them.
    A `Data` holds a copy of the numbers.

    Args:
        samples: Raw observations, one list or row for each distribution. They may differ in length, and NaN is missing.
        histograms: Counts or masses, one row for each distribution.
        quantiles: The quantiles of each distribution, one row for each.
        clouds: One array, frame or dict of columns for each distribution, with points by coordinates.
        images: One array of masses for each distribution, with one to three axes.
        means: The mean of each normal law, one row for each.
        frame: A table of pandas, polars, Arrow or xarray, or a dict of columns, which is read as a table in a file is. See `id`, `value`, `mass` and `group_by`.
        file: The path of a file or folder, or a list of them.
        bins: For histograms, the position or label of each bin, or their edges as `numpy.histogram` gives them. By default they are the histograms' labels.
        levels: For quantiles, the level of each. By default they are the quantiles' labels.
        masses: For samples and clouds, the mass of each observation.
        covariances: For means, the covariance matrix of each law, or on the line its variance.
        ids: A name for each distribution. By default they are the data's labels, or counted from 0.
        groups: The group of each distribution.
    """

    def __init__(self, *, samples: Any = None, histograms: Any = None, quantiles: Any = None, clouds: Any = None, images: Any = None, frame: Any = None,
                 file: Any = None, bins: Any = None, levels: Any = None, masses: Any = None, ids: Any = None, groups: Any = None, means: Any = None,
                 covariances: Any = None) -> None:
        super().__init__(dict(samples=samples, histograms=histograms, quantiles=quantiles, clouds=clouds, images=images, frame=frame, file=file,
                              bins=bins, levels=levels, masses=masses, ids=ids, groups=groups, means=means, covariances=covariances))
        self._parcel.arrays = [array.copy() for array in self._parcel.arrays]


def has_labels(value: Any) -> bool:
    return isinstance(value, Mapping) or is_pandas(value) or is_xarray(value)
