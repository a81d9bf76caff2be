"""The worker knows groups and nodes as text. These functions give them back the types that they came with."""
from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np


def spellings(value: Any) -> list[str]:
    """The texts that may stand for a value."""
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return [str(value), str(int(value))]
    if isinstance(value, np.datetime64):
        return [str(value), *spellings(value.astype("datetime64[us]").item())]
    return [str(value), str(value).lower() if isinstance(value, bool) else str(value).removesuffix(" 00:00:00")]


def distinct(column: Any) -> list[Any]:
    """The values of a list, a dict or any library's column, as Python's own where there are such."""
    if isinstance(column, Mapping):
        column = column.values()
    elif hasattr(column, "drop_duplicates") and hasattr(column, "tolist"):
        column = column.drop_duplicates().tolist()
    elif hasattr(column, "to_pylist"):
        column = column.unique().to_pylist()
    elif hasattr(column, "unique"):
        column = column.unique()
    elif hasattr(column, "__array__"):
        column = np.asarray(column)
    values = dict.fromkeys(value for value in column if isinstance(value, Hashable))
    return [value.item() if isinstance(value, np.generic) and value.dtype.kind in "biufU" else value for value in values]


def retyped(texts: Sequence[str], columns: Iterable[Any]) -> list[Any]:
    """The values of some columns that the texts stand for. Unless each has one of its own, the texts stay."""
    values = [value for column in columns for value in distinct(column)]
    known = {text: value for value in values for text in spellings(value)}
    found = [known.get(text) for text in texts]
    return list(texts) if any(value is None for value in found) or len(set(found)) < len(set(texts)) else found


def names_of(table: Any) -> list[Any]:
    """The names of the columns of a table, of any library."""
    if hasattr(type(table), "collect_schema"):
        return list(table.collect_schema())
    if hasattr(table, "keys"):
        return list(table.keys())
    return list(getattr(table, "column_names", None) or getattr(getattr(table, "dtype", None), "names", None) or getattr(table, "columns", []))


def column_of(table: Any, name: Any) -> Any:
    return table.select(name).collect()[name] if hasattr(type(table), "collect") else table[name]


def group_columns(arguments: Mapping[str, Any]) -> list[Any]:
    """The column that the groups of a call came from, if it is one column in memory."""
    if "groups" in arguments:
        return [arguments["groups"]]
    frame, name = arguments.get("frame"), arguments.get("group_by")
    if isinstance(name, (list, tuple)) and len(name) == 1:
        name = name[0]
    if name is not None and name in getattr(getattr(frame, "index", None), "names", []) and name not in names_of(frame):
        return [arguments["frame"].index.get_level_values(name)]
    return [column_of(frame, name)] if name is not None and name in names_of(frame) else []


def node_columns(arguments: Mapping[str, Any]) -> list[Any]:
    """The columns that the labels of a call's space came from, if they are in memory."""
    names = names_of(arguments.get("edges"))
    ends = [name for name in names if str(name).lower() in ("from", "to")]
    return [column_of(arguments["edges"], name) for name in ends or names[:2]] or [names_of(arguments.get("distances"))]
