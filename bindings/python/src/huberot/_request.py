"""The arguments of a call as one request to the worker."""
from __future__ import annotations

import datetime
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _axes, _worker
from ._containers import cell, is_frame, is_pandas, is_path, items_of
from ._data import EXTRAS, KINDS, Description, Stack, has_labels, numbers, one_for_each
from ._errors import HuberOtError, InputError, TooLargeError, warn
from ._frames import frame_parcel, sorting_of
from ._rivals import Rivals
from ._wire import Parcel

# The options that take distributions, and whether they take just one.
FURTHER = {"validation": False, "to": False, "contaminant": True, "center": True}
# The options that name the file of a small table.
TABLES = ("distances", "edges", "covariance")
ERRORS = {"input": InputError, "too-large": TooLargeError, "memory": MemoryError}


def spell(value: Any) -> list[str]:
    """The text of an option, or of each of its items. Numbers keep every bit."""
    if type(value) in (str, int):
        return [str(value)]
    if isinstance(value, (bool, np.bool_)):
        return [str(value).lower()]
    if isinstance(value, (float, np.floating)):
        return [repr(float(value))]
    if is_path(value):
        return [os.fspath(value)]
    if isinstance(value, Mapping):
        return [f"{key}={','.join(spell(each))}" for key, each in value.items()]
    if getattr(value, "ndim", None) == 0 or isinstance(value, np.ndarray):
        return spell(np.asarray(value).tolist())
    return [text for each in items_of(value) for text in spell(each)] if isinstance(value, Iterable) else [str(value)]


def plain(value: Any, rivals: Rivals, key: str = "") -> Any:
    """A config, or its value under a key, in the types that JSON has. A function that stands alone is a whole block."""
    if callable(value):
        return rivals.enter(value) if key.rpartition(".")[2] == "function" else {"function": rivals.enter(value)}
    if isinstance(value, Mapping):
        if callable(value.get("function")) and "name" in value:
            raise InputError("an estimator with a function has no name; call it by a label")
        return {str(name): plain(each, rivals, str(name)) for name, each in value.items()}
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist(), rivals)
    if is_path(value):
        return os.fspath(value)
    if isinstance(value, Iterable):
        return [plain(each, rivals, key) for each in value]
    return repr(value) if isinstance(value, float) and not math.isfinite(value) else value


def allowed(values: Any) -> list[Any]:
    """The values that `where` lets a column have. The worker writes a number as it writes the column's."""
    if isinstance(values, Iterable) and not is_path(values) and getattr(values, "ndim", 1) > 0:
        return [value for each in items_of(values) for value in allowed(each)]
    if isinstance(values, (datetime.datetime, np.datetime64)):
        return [cell(values)]
    return [float(values)] if isinstance(values, (float, np.floating)) and math.isfinite(values) else spell(values)


def take_data(options: dict[str, Any]) -> Description:
    ready = [name for name, value in options.items() if isinstance(value, Description) and name in KINDS]
    if ready and options[ready[0]].kind == ready[0] and sum(name in options for name in KINDS) == 1:
        data: Description = options.pop(ready[0])
        return data
    # As one text, `bins` is the option that picks a run of columns. Without quantiles, `levels` is an option too.
    stays = {"bins": isinstance(options.get("bins"), str), "levels": "quantiles" not in options}
    return Description({name: options.pop(name) for name in list(options) if (name in KINDS or name in EXTRAS) and not stays.get(name)})


def add_data(request: dict[str, Any], options: dict[str, Any]) -> None:
    """Moves all distributions, and weights with labels, from the options to the request."""
    if "weights" in options and is_pandas(options.get("frame")) and is_frame(options["frame"]):
        request["sorting"] = sorting_of(options["frame"])
    data = take_data(options)
    if data.kind == "file":
        request["files"] = data._files
    else:
        request["data"] = data._parcel
    if hasattr(options.get("paired_by"), "__iter__") and not isinstance(options["paired_by"], str):
        if data.kind in ("frame", "file"):
            raise InputError(f"with {data.kind}=, paired_by is the name of one column")
        request["data"] = Parcel({**data._parcel.fields, "pairs": one_for_each(options["paired_by"], "paired_by")}, data._parcel.arrays)
        options["paired_by"] = "(pairs)"
    if "weights" in options and has_labels(options["weights"]):
        request["weights"] = one_for_each(options.pop("weights"), "weights", " / " if data.kind in ("frame", "file") else None)
    for name, value in list(options.items()):
        if isinstance(value, Description):
            more = value
        elif hasattr(value, "as_data") and not is_frame(value):
            more = value.as_data()
        elif name in FURTHER and not is_path(value):
            more = data._alike(value, FURTHER[name])
        else:
            continue
        if more.kind == "file":
            options[name] = more._files
        else:
            del options[name]
            request["more"][name.replace("_", "-")] = more._parcel


def add_study_data(request: dict[str, Any], options: dict[str, Any]) -> None:
    """A study takes a file, and weights without labels, as keys of its config."""
    add_data(request, options)
    files = request.pop("files", [])
    if len(files) > 1:
        raise InputError("a study reads one file or folder")
    if files and "weights" in request:
        raise InputError("a study cannot match weights with labels to a file; give it as frame=, or weight-column in the block data")
    weights = [f"data.weights=[{','.join(spell(options.pop('weights')))}]"] if "weights" in options else []
    overrides = [*(f"data.path={os.path.abspath(file)}" for file in files), *weights]
    if overrides:
        options["set"] = [*overrides, *spell(options.get("set", []))]


def table_parcel(value: Any, name: str) -> Parcel:
    if name == "edges":
        return frame_parcel(value, name, with_index=False)
    stack = Stack(value if is_frame(value) or hasattr(value, "shape") else numbers(value, name), name)
    if not stack.is_table:
        raise InputError(f"{name} must be a path or a square table")
    return Parcel(stack.fields(), stack.arrays)


def require_named(unnamed: tuple[Any, ...]) -> None:
    if unnamed:
        raise InputError("name each argument, such as samples= or images=, since the name says what the numbers are")


def call(command: str, arguments: dict[str, Any], *unnamed: Any, rivals: Rivals | None = None, quiet: bool = False, **fields: Any) -> dict[str, Any]:
    """Sends one request, raises its error or, unless it is quiet, its warnings, and returns its result."""
    require_named(unnamed)
    options = {name: value for name, value in arguments.items() if value is not None}
    progress = options.pop("progress", None)
    request: dict[str, Any] = {"command": command, "folder": os.getcwd(), "true": "True", "raw": True, "plugins": spell(options.pop("plugins")) if "plugins" in options else [], "more": {}, **fields}
    if command in ("fit", "transport", "analyze", "regress"):
        add_data(request, options)
    elif command == "run" and any(name in options for name in (*KINDS, *EXTRAS)):
        add_study_data(request, options)
    rivals = rivals or Rivals()
    request["functions"] = rivals.states
    request["tables"] = {name: table_parcel(options.pop(name), name) for name in TABLES if name in options and not is_path(options[name])}
    where = {"where": {str(name): allowed(values) for name, values in options.pop("where").items()}} if "where" in options and isinstance(options["where"], Mapping) else {}
    request["options"] = {**{name.replace("_", "-"): spell(value) for name, value in options.items()}, **where}
    reply = _worker.ask(request, progress, rivals.answer)
    for warning in [] if quiet else reply.get("warnings", []):
        warn(warning)
    if "error" in reply:
        raise ERRORS.get(reply["kind"], HuberOtError)(reply["error"])
    named = {"(axes)": _axes.typed(reply["axes"], request["data"].axes)} if "axes" in reply and command in ("fit", "transport", "regress") else {}
    return {**reply["result"], **named, **({"(numbers)": reply["numbers"]} if "numbers" in reply else {})}
