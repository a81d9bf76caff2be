"""Covariates, and the points at which to predict, as columns of text. Their labels go along, and the worker matches them."""
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._containers import NO_LABELS, Labels, axes_of, cell, columns_of, entries, is_frame, is_pandas, is_xarray, items_of, require_one_index
from ._errors import InputError

Columns = list[tuple[str, Any]]


def is_single(value: Any) -> bool:
    return isinstance(value, str) or not hasattr(value, "__iter__") or getattr(value, "ndim", 1) == 0


def are_names(value: Any) -> bool:
    return isinstance(value, str) or (isinstance(value, (list, tuple)) or hasattr(value, "get_loc")) and all(isinstance(each, str) for each in value)


def cells(values: Any, name: str) -> list[str]:
    items = [values] if is_single(values) else items_of(values)
    if not all(map(is_single, items)):
        raise InputError(f"the covariate {name!r} must have one value in each row")
    return [cell(each) for each in items]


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
    else:
        rows, labels = entries(value)
        if rows and all(isinstance(row, Mapping) for row in rows):
            return records(rows), labels
        columns = [value] if categories([("", value)]) else unnamed(rows, "covariates")
        if len(columns) == 1 and getattr(value, "name", None) not in (None, ""):
            return [(str(value.name), columns[0])], labels
    return [(f"x{k + 1}" if len(columns) > 1 else "x", values) for k, values in enumerate(columns)], labels


def table_fields(value: Any) -> dict[str, Any]:
    """The fields of a request for a table of covariates."""
    columns, labels = table_of(value)
    own = [{"name": name, "values": cells(values, name)} for name, values in columns]
    if not own or len({len(column["values"]) for column in own}) > 1:
        raise InputError("covariates must have at least one column, and columns of one length")
    names = list(getattr(labels.values, "names", []))
    levels = [{"name": str(name), "values": cells(labels.values.get_level_values(k), str(name)), "index": True}
              for k, name in enumerate(names) if len(names) > 1 and None not in names]
    return {"covariates": {"columns": [*levels, *own], "labels": labels.message()}, "categories": categories(columns)}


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
    if not set(names) <= set(given):
        raise InputError(f"the points need a value of each of {', '.join(names)}, but have {', '.join(given) or 'none'}")
    texts = {name: cells(given[name], name) for name in names}
    lengths = {len(texts[name]) for name in names if not is_single(given[name])} or {1}
    if len(lengths) > 1 or lengths == {0}:
        raise InputError("the covariates of the points must be single values, or lists of one length above 0")
    return {"columns": [{"name": name, "values": np.resize(np.array(own, dtype=object), max(lengths)).tolist()} for name, own in texts.items()]}
