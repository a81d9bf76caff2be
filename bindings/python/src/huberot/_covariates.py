"""Covariates, and the points at which to predict, as columns of text or numbers. Their labels go along, and the worker matches them."""
from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._containers import NO_LABELS, Labels, axes_of, cell, columns_of, entries, is_bare, is_frame, is_pandas, is_xarray, items_of, require_one_index
from ._errors import InputError
from ._wire import Parcel

Columns = list[tuple[str, Any]]
DURATIONS = (datetime.timedelta, np.timedelta64)


def is_single(value: Any) -> bool:
    return isinstance(value, str) or not hasattr(value, "__iter__") or getattr(value, "ndim", 1) == 0


def are_names(value: Any) -> bool:
    return isinstance(value, str) or (isinstance(value, (list, tuple)) or hasattr(value, "get_loc")) and all(isinstance(each, str) for each in value)


def cells(values: Any, name: str) -> list[str]:
    items = [values] if is_single(values) else items_of(values)
    if not all(map(is_single, items)):
        raise InputError(f"the covariate {name!r} must have one value in each row")
    return [cell(days(each, name) if isinstance(each, DURATIONS) else each) for each in items]


def days(duration: Any, name: str) -> float:
    if isinstance(duration, datetime.timedelta):
        return duration / datetime.timedelta(days=1)
    if np.datetime_data(duration.dtype)[0] in ("Y", "M"):
        raise InputError(f"the covariate {name!r} counts months or years, which have no fixed length; give it as numbers, with astype(int)")
    return float(duration / np.timedelta64(1, "D"))


def units(columns: Columns) -> dict[str, str]:
    """Those of the columns that hold durations."""
    firsts = {name: items_of(values.iloc[:1] if is_pandas(values) else values[:1]) for name, values in columns if hasattr(values, "__getitem__") and not is_single(values)}
    return {name: "days" for name, first in firsts.items() if first and isinstance(first[0], DURATIONS)}


def categories(columns: Columns) -> dict[str, list[str]]:
    """The order of the categories in each column that has one: a categorical of pandas, or an Enum of polars."""
    kinds = {name: getattr(values, "dtype", None) for name, values in columns}
    return {name: cells(getattr(kind, "categories"), name) for name, kind in kinds.items() if type(kind).__name__ in ("CategoricalDtype", "Enum")}


def named_columns(frame: Any) -> Columns:
    """Those of a frame or a dict, after the named levels of its index."""
    columns = [(str(name), values) for name, values in columns_of(frame)]
    levels = [(str(name), frame.index.get_level_values(k)) for k, name in enumerate(frame.index.names) if name is not None] if is_pandas(frame) else []
    return [*(level for level in levels if level[0] not in dict(columns)), *columns]


def unnamed(rows: list[Any], role: str) -> list[list[Any]]:
    """The columns of a list of values, or of rows."""
    if all(map(is_single, rows)):
        return [rows]
    if any(map(is_single, rows)) or len({len(row) for row in rows}) > 1:
        raise InputError(f"the rows of {role} must have one length")
    return [list(column) for column in zip(*map(items_of, rows))]


def records(rows: Sequence[Mapping[Any, Any]]) -> Columns:
    return [(str(name), [row.get(name) for row in rows]) for name in dict.fromkeys(name for row in rows for name in row)]


def table_of(value: Any) -> tuple[Columns, Labels]:
    """The columns of whatever holds covariates, and the labels of its rows. Columns without names are x, or x1, x2 and so on."""
    if is_xarray(value) and (hasattr(value, "data_vars") or value.ndim == 2):
        value = value.to_dataframe()[list(value.data_vars)] if hasattr(value, "data_vars") else value.to_pandas()
    if is_single(value) and not is_frame(value):
        raise InputError("covariates must be a table or an array with a row for each distribution; names of columns go with frame=, file= or covariate_table=")
    if isinstance(value, Mapping) and value and all(isinstance(each, Mapping) for each in value.values()):
        ids = list(dict.fromkeys(key for column in value.values() for key in column))
        return [(str(name), [column.get(key) for key in ids]) for name, column in value.items()], Labels(ids, keys=True)
    if is_frame(value) or (isinstance(value, Mapping) and not all(map(is_single, value.values()))):
        given = columns_of(value)
        require_one_index([values for _, values in given], "covariates")
        labels = next((axes_of(values, 1)[0] for _, values in given if is_pandas(values)), NO_LABELS)
        if not (is_pandas(value) and Labels(value.columns).are_counted()):
            return [(str(name), values) for name, values in given], labels
        columns = [values for _, values in given]
    elif is_bare(value) and value.ndim in (1, 2):
        columns, labels = list(np.atleast_2d(value.T)), NO_LABELS
    else:
        rows, labels = entries(value)
        if rows and all(isinstance(row, Mapping) for row in rows):
            return records(rows), labels
        columns = [value] if categories([("", value)]) else unnamed(rows, "covariates")
        if len(columns) == 1 and getattr(value, "name", None) not in (None, ""):
            return [(str(value.name), columns[0])], labels
    return [(f"x{k + 1}" if len(columns) > 1 else "x", values) for k, values in enumerate(columns)], labels


def is_empty(value: Any) -> bool:
    """Whether a table, or a list of names, has no column."""
    return tuple(getattr(value, "shape", ()))[1:] == (0,) or (isinstance(value, (list, tuple, dict)) and not value)


def table_fields(columns: Columns, labels: Labels, as_numbers: bool) -> dict[str, Any]:
    """The fields of a request for a table of covariates. If it may, a column of doubles goes as it is."""
    own: list[Any] = [Parcel({"name": name, "rows": len(values)}, [np.array(values)]) if as_numbers and is_doubles(values) else {"name": name, "values": cells(values, name)}
                      for name, values in columns]
    if len({column.fields["rows"] if isinstance(column, Parcel) else len(column["values"]) for column in own}) != 1:
        raise InputError("covariates must have at least one column, and columns of one length")
    names = list(getattr(labels.values, "names", []))
    levels = [{"name": str(name), "values": cells(labels.values.get_level_values(k), str(name)), "index": True}
              for k, name in enumerate(names) if len(names) > 1 and None not in names]
    return {"covariates": {"columns": [*levels, *own], "labels": labels.message()}, "categories": categories(columns)}


def is_doubles(values: Any) -> bool:
    array = values.to_numpy() if is_pandas(values) and isinstance(getattr(values, "dtype", None), np.dtype) else values
    return bool(is_bare(array) and array.dtype == np.float64 and array.ndim == 1 and np.isfinite(array).all())


def points(at: Any, names: Sequence[str]) -> dict[str, Any]:
    """Whatever has names is matched by them, and may have more columns. Numbers alone are several points of one covariate, or one point of several."""
    if is_xarray(at):
        at = at.to_dataframe() if hasattr(at, "data_vars") else at.to_pandas()
    if is_pandas(at) and not is_frame(at) and set(names) <= set(map(str, at.index)):
        at = at.to_dict()
    if is_pandas(at) and is_frame(at) and Labels(at.columns).are_counted():
        at = at.to_numpy()
    if isinstance(at, Mapping) or is_frame(at):
        given = dict(named_columns(at))
        require_one_index(given.values(), "at")
    else:
        rows = [at] if is_single(at) else items_of(at)
        if rows and all(isinstance(row, Mapping) for row in rows):
            given = dict(records(rows))
        else:
            columns = unnamed([rows] if len(names) > 1 and all(map(is_single, rows)) else rows, "at")
            if len(columns) != len(names):
                raise InputError(f"each point must have a value of {', '.join(names)}, in this order, but has {len(columns)} values")
            given = dict(zip(names, columns))
    for name in names:
        # A covariate such as date:month also goes by the name of its column.
        column = name.rpartition(":")[0]
        if name not in given and column in given and sum(other.partition(":")[0] == column for other in names) == 1:
            given[name] = given[column]
    if not set(names) <= set(given):
        raise InputError(f"the points need a value of each of {', '.join(names)}, but have {', '.join(given) or 'none'}")
    texts = {name: cells(given[name], name) for name in names}
    lengths = {len(texts[name]) for name in names if not is_single(given[name])} or {1}
    if len(lengths) > 1 or lengths == {0}:
        raise InputError("the covariates of the points must be single values, or lists of one length above 0")
    return {"columns": [{"name": name, "values": np.resize(np.array(own, dtype=object), max(lengths)).tolist()} for name, own in texts.items()]}
