"""A table as the worker takes it: numbers as they are, and any other column as its distinct texts and a position among them for each row."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._containers import Labels, cell, columns_of, is_frame, is_pandas, is_xarray, items_of, reals, require_one_index
from ._errors import InputError
from ._wire import Parcel

ROWS_AT_ONCE = 1 << 16


def frame_parcel(frame: Any, role: str = "frame", with_index: bool = True) -> Parcel:
    """An index goes along as the first columns, unless it only numbers the rows."""
    if is_xarray(frame):
        frame = frame.to_dataframe() if hasattr(frame, "data_vars") else frame.to_dataframe(name="value" if frame.name is None else frame.name)
    if is_pandas(frame) and not is_frame(frame):
        frame = frame.to_frame("value" if frame.name is None else frame.name)
    if not is_frame(frame) and not isinstance(frame, Mapping):
        raise InputError(f"{role} must be a table of pandas, polars, Arrow or xarray, or a dict of columns, but is a {type(frame).__name__}")
    columns, index = columns_of(frame), []
    if isinstance(frame, Mapping):
        require_one_index(frame.values(), role)
    if is_pandas(frame) and with_index:
        levels = [("index" if name is None else name, frame.index.get_level_values(k)) for k, name in enumerate(frame.index.names)]
        index = [(name, level) for name, level in levels if (name != "index" or level.dtype.kind not in "iu") and name not in frame.columns]
    parts = [column(str(name), values) for name, values in index + columns]
    counted = is_pandas(frame) and Labels(frame.columns).are_counted()
    return Parcel({"kind": "frame", "counted": counted, "indexed": len(index), "columns": [message for message, _ in parts]}, [numbers for _, numbers in parts])


def sorting_of(frame: Any) -> dict[str, Any]:
    """How a frame of pandas is sorted when it is summed by its ids, which is where weights without labels often come from."""
    columns = [*columns_of(frame), *((name or "index", frame.index.get_level_values(k)) for k, name in enumerate(frame.index.names))]
    return {"levels": {str(name): list(map(cell, values.dtype.categories)) for name, values in columns if hasattr(values.dtype, "categories")}}


def holds_numbers(values: Any) -> bool:
    if hasattr(values, "to_pylist"):
        return str(values.type).startswith(("int", "uint", "float", "double", "halffloat"))
    return bool(values.dtype.is_numeric() if hasattr(values.dtype, "is_numeric") else values.dtype.kind in "iuf")


def column(name: str, values: Any) -> tuple[dict[str, Any], NDArray[Any]]:
    if not hasattr(values, "dtype") and not hasattr(values, "to_pylist"):
        values = np.array(values)
    if len(getattr(values, "shape", [0])) != 1:
        raise InputError(f"the column {name!r} must have one value in each row")
    if holds_numbers(values):
        array = reals(values, f"the column {name!r}")
        # Whole numbers that a double cannot hold are ids, and must stay apart.
        whole = "int" in str(values.type if hasattr(values, "to_pylist") else values.dtype).lower()
        if not whole or not ((array >= 1e15).any() or (array <= -1e15).any()):
            return {"name": name, "rows": array.size}, array
    distinct, positions = factor(values)
    return {"name": name, "rows": positions.size, "texts": distinct}, positions


def factor(values: Any) -> tuple[list[str], NDArray[Any]]:
    """Goes in runs, since a Python object for each row would take many times the memory of the column."""
    known: dict[str, int] = {}
    positions = np.empty(len(values), dtype=np.int32)
    for start in range(0, positions.size, ROWS_AT_ONCE):
        run = (values.iloc if is_pandas(values) else values)[start:start + ROWS_AT_ONCE]
        if hasattr(run, "factorize") and run.dtype != object:
            codes, distinct = run.factorize()
            # The code of a missing value is -1.
            own = np.array([known.setdefault(text, len(known)) for text in [*map(cell, distinct), ""]])[codes]
        else:
            own = np.array([known.setdefault(each if type(each) is str else cell(each), len(known)) for each in items_of(run)])
        positions[start:start + ROWS_AT_ONCE] = own
    return list(known), positions
