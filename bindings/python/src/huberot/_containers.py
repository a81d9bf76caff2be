"""The numbers and labels in the containers of NumPy, pandas, polars, Arrow and xarray. Each is known by what it can do, and none is imported."""
from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

# The containers that have neither labels nor masks.
PLAIN = (list, tuple, np.ndarray)
_offers: dict[tuple[type, str], bool] = {}


class Labels(NamedTuple):
    """The labels along one axis, as the container has them, and the name of that axis."""

    values: Any = None
    axis: str = ""
    keys: bool = False

    def are_counted(self) -> bool:
        """Whether they are the 0, 1, 2 that pandas gives to what has no labels."""
        values = self.values
        return bool(hasattr(values, "is_unique") and values.name is None and values.dtype.kind in "iu" and len(values) > 0 and values[0] == 0
                    and values[-1] == len(values) - 1 and values.is_monotonic_increasing and values.is_unique)

    def message(self, joint: str | None = None) -> dict[str, Any]:
        """With a joint, a label of several parts is written with it between them."""
        if self.values is None:
            return {"axis": self.axis}
        if self.are_counted():
            return {"axis": self.axis, "counted": len(self.values)}
        labels = [joint.join(map(cell, each)) if isinstance(each, tuple) else each for each in self.values] if joint else self.values
        return {"axis": self.axis, "texts": texts(labels), "keys": self.keys}


NO_LABELS = Labels()


class Labelled(NamedTuple):
    """An array of real numbers, in whatever type and order it has, with the labels along each axis."""

    array: NDArray[Any]
    axes: Sequence[Labels]


def is_path(value: Any) -> bool:
    return isinstance(value, str) or offers(type(value), "__fspath__")


def is_bare(value: Any) -> bool:
    """An array that can be sent as it is."""
    return type(value) is np.ndarray and value.dtype.kind in "biuf"


def offers(kind: type, name: str) -> bool:
    """The type is asked, since a frame answers to the names of its columns too. A refusal is slow, and so is remembered."""
    known = _offers.get((kind, name))
    if known is None:
        known = _offers[kind, name] = hasattr(kind, name)
    return known


def is_pandas(value: Any) -> bool:
    return offers(type(value), "iloc")


def is_xarray(value: Any) -> bool:
    return offers(type(value), "dims") and offers(type(value), "indexes")


def is_frame(value: Any) -> bool:
    """A table of pandas, polars or Arrow, or a NumPy array of records."""
    return offers(type(value), "columns") or (isinstance(value, np.ndarray) and value.dtype.names is not None)


def columns_of(frame: Any) -> list[tuple[Any, Any]]:
    """The name and values of each column of a frame or a dict."""
    if isinstance(frame, Mapping) or is_pandas(frame):
        return list(frame.items())
    if isinstance(frame, np.ndarray):
        return [(name, frame[name]) for name in frame.dtype.names or ()]
    if hasattr(frame, "column_names"):
        return list(zip(frame.column_names, frame.columns))
    whole = frame.collect() if hasattr(frame, "collect") else frame
    return [(name, whole[name]) for name in whole.columns]


def index_labels(index: Any) -> Labels:
    return Labels(index, "" if index.name is None else str(index.name))


def axes_of(value: Any, count: int) -> list[Labels]:
    if is_pandas(value):
        return [index_labels(index) for index in value.axes]
    if is_xarray(value):
        return [Labels(value.indexes.get(axis), str(axis)) for axis in value.dims]
    return [NO_LABELS] * count


def is_grouped(value: Any) -> bool:
    """What `groupby` or `resample` gives in pandas and xarray."""
    return offers(type(value), "groups") and offers(type(value), "__iter__")


def groups_of(grouped: Any) -> dict[Any, Any]:
    """The columns that a frame was grouped by name the groups, and are left out of them unless they were selected."""
    keys = list(getattr(grouped, "exclusions", ())) if getattr(grouped, "_selection", None) is None else []
    return {key[0] if isinstance(key, tuple) and len(key) == 1 else key: part.drop(columns=keys, errors="ignore") if keys and is_frame(part) else part
            for key, part in grouped}


def entries(value: Any) -> tuple[list[Any], Labels]:
    """What a list, dict or column holds, and its labels."""
    if type(value) is list:
        return value, NO_LABELS
    if is_grouped(value):
        value = groups_of(value)
    if isinstance(value, Mapping):
        return list(value.values()), Labels(list(value), keys=True)
    return items_of(value), axes_of(value, 1)[0]


def items_of(column: Any) -> list[Any]:
    """Scalars of Python's or NumPy's, in place of a container's own wrappers."""
    if hasattr(column, "to_pylist"):
        return list(column.to_pylist())
    if is_xarray(column):
        return list(column.to_series() if column.ndim == 1 else column)
    return list(column.to_list() if hasattr(column, "to_list") else column)


def is_missing(value: Any) -> bool:
    return value is None or value is np.ma.masked or (not isinstance(value, str) and str(value) in ("nan", "NaN", "NaT", "<NA>"))


def texts(values: Iterable[Any]) -> list[str]:
    """None and NaN are missing."""
    return ["" if is_missing(value) else str(value) for value in values]


def cell(value: Any) -> str:
    """A value as a cell of a table, where a day has no time."""
    if isinstance(value, np.datetime64) and not np.isnat(value):
        value = value.astype("datetime64[us]").item()
    return "" if is_missing(value) else str(value).removesuffix(" 00:00:00") if isinstance(value, datetime.datetime) else str(value)


def reals(value: Any, role: str) -> NDArray[Any]:
    """An array of booleans, integers or floats, which is a view wherever it can be. Masked and missing values become NaN."""
    try:
        if type(value) in PLAIN and (array := np.asarray(value)).dtype.kind in "biuf":
            return array
        if is_pandas(value):
            types = list(value.dtypes) if is_frame(value) else [value.dtype]
            as_it_is = all(isinstance(each, np.dtype) and each.kind in "iuf" for each in types) or any(each.kind in "mMc" for each in types)
            value = value.to_numpy() if as_it_is else value.to_numpy(dtype=object if object in types else float, na_value=np.nan)
        array = np.asanyarray(value)
        if array.dtype.kind == "O":
            try:
                array = array.astype(float)
            except TypeError:
                array = np.array([np.nan if is_missing(each) else each for each in array.flat], dtype=float).reshape(array.shape)
        if array.dtype.kind in "biuf":
            mask = getattr(array, "mask", None)
            return np.where(mask, np.nan, np.asarray(array)) if mask is not None and mask.any() else np.asarray(array)
        cause = "text; give labels in a frame=" if array.dtype.kind in "UST" else f"values of the type {array.dtype}"
    except (TypeError, ValueError) as error:
        cause = f"something else ({error})"
    raise InputError(f"{role} must hold real numbers, but holds {cause}")


def labelled(value: Any, role: str) -> Labelled:
    """One array. A dict of numbers has one axis, and a dict of columns two."""
    if type(value) in PLAIN and not is_frame(value):
        return Labelled(reals(value, role), ())
    if isinstance(value, Mapping) and not any(np.ndim(each) for each in value.values()):
        return Labelled(reals(list(value.values()), role), [Labels(list(value), keys=True)])
    if isinstance(value, Mapping) or (is_frame(value) and not is_pandas(value)):
        columns = columns_of(value)
        require_one_index([values for _, values in columns], role)
        if not columns or len({np.shape(values) for _, values in columns}) > 1:
            raise InputError(f"{role} must have columns of one length")
        array = np.empty((len(columns[0][1]), len(columns)))
        for k, (_, values) in enumerate(columns):
            array[:, k] = reals(values, role)
        return Labelled(array, [axes_of(columns[0][1], 1)[0], Labels([name for name, _ in columns])])
    array = reals(value, role)
    return Labelled(array, axes_of(value, 0))


def require_one_index(columns: Iterable[Any], role: str) -> None:
    indexes = [column.index for column in columns if is_pandas(column)]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise InputError(f"the columns of {role} have different indexes; join them in a DataFrame, or give them without labels")
