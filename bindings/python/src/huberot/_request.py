"""The arguments of a call as one request to the worker."""
from __future__ import annotations

import contextlib
import math
import os
import pathlib
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _worker
from ._data import KINDS, Data, is_frame, is_path, numbers
from ._errors import ConvergenceWarning, HuberOtError, HuberOtWarning, InputError
from ._rivals import Rivals

DATA_ARGUMENTS = (*KINDS, "bins", "masses", "ids", "groups")
# The options that take distributions, and whether they take just one.
FURTHER = {"validation": False, "contaminant": True, "center": True}
# The options that name the file of a small table.
TABLES = ("distances", "edges", "covariance")


def spell(value: Any) -> list[str]:
    """The text of an option, or of each of its items. Numbers keep every bit."""
    if isinstance(value, (bool, np.bool_)):
        return [str(value).lower()]
    if isinstance(value, (float, np.floating)):
        return [repr(float(value))]
    if is_path(value):
        return [os.fspath(value)]
    if isinstance(value, Mapping):
        return [f"{key}={','.join(spell(each))}" for key, each in value.items()]
    if isinstance(value, np.ndarray):
        return spell(value.tolist())
    return [text for each in value for text in spell(each)] if isinstance(value, Iterable) else [str(value)]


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


def add_data(request: dict[str, Any], options: dict[str, Any]) -> None:
    """Moves all distributions from the options to the request."""
    # As one text, `bins` is the option that picks a run of columns.
    data = Data(**{name: options.pop(name) for name in DATA_ARGUMENTS if name in options and not (name == "bins" and isinstance(options[name], str))})
    if data.kind == "file":
        request["files"] = data.files
    else:
        request["data"] = data.message
    if "weights" in options:
        options["weights"] = data.weights(options["weights"])
    for name in [name for name, value in options.items() if isinstance(value, Data) or hasattr(value, "as_data") or (name in FURTHER and not is_path(value))]:
        value = options.pop(name)
        more = value if isinstance(value, Data) else value.as_data() if hasattr(value, "as_data") else data.alike(value, FURTHER[name])
        if more.kind == "file":
            options[name] = more.files
        else:
            request["more"][name.replace("_", "-")] = more.message


def add_study_data(request: dict[str, Any], options: dict[str, Any]) -> None:
    """A study takes a file, and the weights, as keys of its config."""
    add_data(request, options)
    files = request.pop("files", [])
    if len(files) > 1:
        raise InputError("a study reads one file or folder")
    weights = [f"data.weights=[{','.join(spell(options.pop('weights')))}]"] if "weights" in options else []
    overrides = [*(f"data.path={os.path.abspath(file)}" for file in files), *weights]
    if overrides:
        options["set"] = [*overrides, *spell(options.get("set", []))]


def write_table(value: Any, file: pathlib.Path) -> None:
    if is_frame(value):
        value.to_csv(file, index=file.name != "edges")
    elif file.name == "covariance" and np.ndim(value) == 2:
        np.savetxt(file, numbers(value, file.name), delimiter=",")
    else:
        raise InputError(f"{file.name} must be a path, a DataFrame{' or a square array' if file.name == 'covariance' else ' with labels'}")


def call(command: str, arguments: dict[str, Any], *unnamed: Any, rivals: Rivals | None = None, **fields: str) -> dict[str, Any]:
    """Sends one request, raises its error or its warnings, and returns its result."""
    if unnamed:
        raise InputError("name each argument, such as samples= or images=, since the name says what the numbers are")
    options = {name: value for name, value in arguments.items() if value is not None}
    progress = options.pop("progress", None)
    request: dict[str, Any] = {"command": command, "folder": os.getcwd(), "true": "True", "plugins": spell(options.pop("plugins", [])), "more": {}, **fields}
    if command in ("fit", "transport", "analyze"):
        add_data(request, options)
    elif command == "run" and any(name in options for name in DATA_ARGUMENTS):
        add_study_data(request, options)
    rivals = rivals or Rivals()
    request["functions"] = rivals.states
    tables = [name for name in TABLES if name in options and not is_path(options[name])]
    with contextlib.ExitStack() as cleanup:
        folder = cleanup.enter_context(tempfile.TemporaryDirectory()) if tables else ""
        for name in tables:
            write_table(options[name], pathlib.Path(folder, name))
            options[name] = pathlib.Path(folder, name)
        request["options"] = {name.replace("_", "-"): spell(value) for name, value in options.items()}
        reply = _worker.ask(request, progress, rivals.answer)
    for warning in reply.get("warnings", []):
        warnings.warn(warning, ConvergenceWarning if warning.startswith("not converged") else HuberOtWarning, stacklevel=3)
    if "error" in reply:
        raise {"input": InputError, "memory": MemoryError}.get(reply["kind"], HuberOtError)(reply["error"].replace(os.path.join(folder, ""), ""))
    return dict(reply["result"])
