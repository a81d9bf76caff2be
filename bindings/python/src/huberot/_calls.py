"""The functions of the package. Each turns its arguments into one request, and the reply into a result."""
from __future__ import annotations

import contextlib
import json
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
from ._findings import Findings, Study, Transport
from ._fits import Fit, Groups, Path
from ._rivals import Rivals

DATA_ARGUMENTS = (*KINDS, "bins", "masses", "ids", "groups")
# The options that take distributions, and whether they take just one.
FURTHER = {"validation": False, "contaminant": True, "center": True}
# The options that name the file of a small table.
TABLES = ("distances", "edges", "covariance")


def fit(*unnamed: Any, **arguments: Any) -> Any:
    """Fits a robust center to some distributions.

    Args:
        samples, histograms, clouds, images, frame, file: The distributions, as one of these; see `Data`, also for `bins`, `masses`, `ids` and `groups`.
        cutoff: The distance at which the loss turns linear. `float("inf")` gives the mean and 0 the median. By default it is chosen from the data.
        estimator, cost, space, solver, weights, ...: Any option of `huberot fit`, with underscores for hyphens. `plugins()` lists the names.
        distances, edges, covariance: What a space needs, as a DataFrame or a path. A covariance may be an array.
        plugins: A jar with more plugins, or a list of them.
        progress: Whether long calls show their progress. By default they do in a terminal or a notebook.

    Returns:
        A `Fit`, or with `groups` or `group_by` a dict of them by group.

    Raises:
        InputError: If the data or an argument cannot be used.
    """
    if "," in ",".join(spell(arguments.get("cutoff", 0))):
        raise InputError("fit takes one cutoff; call path for several")
    paths = by_group(call("fit", arguments, *unnamed))
    return paths[""][0] if "" in paths else Groups({group: fits[0] for group, fits in paths.items()})


def path(*unnamed: Any, cutoffs: Iterable[float | str], **arguments: Any) -> Any:
    """Fits one center for each cutoff, each started from the one before. The other arguments are those of `fit`.

    Returns:
        A `Path`, which is a list of fits, or with groups a dict of them by group.
    """
    if "cutoff" in arguments:
        raise InputError("path takes cutoffs, not cutoff")
    paths = by_group(call("fit", {**arguments, "cutoff": cutoffs}, *unnamed))
    return paths[""] if "" in paths else Groups(paths)


def transport(*unnamed: Any, **arguments: Any) -> Transport:
    """The transport cost between each pair of distributions. The data are given as for `fit`.

    Args:
        distance: Also give the distances W1, W2 or Wp.
        plans, potentials: The path of a CSV file to write them to.
        cost, cutoff, space, ...: Any option of `huberot transport`.
    """
    return Transport(call("transport", arguments, *unnamed))


def analyze(analysis: str, /, *unnamed: Any, **arguments: Any) -> Any:
    """Finds out how far to trust a center. The data and the estimator are given as for `fit`.

    Args:
        analysis: "outliers", "influence", "bands", "compare", "efficiency", "breakdown", "certificate", "theory", or a plugin's.
        contaminant, center: One distribution of the data's kind. A `Fit` or a path serves too.
        levels, confidence, ...: Any option of `huberot analyze`.

    Returns:
        `Findings`. With groups, every analysis but "compare" gives a dict of them by group.
    """
    result = call("analyze", arguments, *unnamed,  subject=analysis)
    tables = result.pop("(tables)")
    if "groups" not in result or not isinstance(result["groups"][0], dict):
        return Findings(analysis, result, tables[0])
    return Groups({each.pop("group"): Findings(analysis, each, own) for each, own in zip(result["groups"], tables)})


def study(config: Mapping[str, Any] | str | os.PathLike[str], /, *, out: str | os.PathLike[str] | None = None, **arguments: Any) -> Study:
    """Runs a study from a config, and writes its results and report.

    Args:
        config: A dict with the keys of a config, or the path of one. Paths in a dict start from the working folder, and its `version` may be left out.
            An estimator in a dict may be `{"label": "mine", "function": f}`, whose other keys are keyword arguments of `f(inputs, weights)`.
            The inputs are (points, masses) pairs, or arrays on a grid, and `f` returns one more of the kind.
        samples, histograms, clouds, images, frame, file: The study's data, as for `fit`, in place of the config's. Reading options go in its block `data`.
        out: The run's folder; give it again to resume. By default it is a new temporary one.
        set: Overrides, such as `["replicates=10"]`.
        no_report: Write the results without the report and its figures.
        threads, plugins, progress: As for `fit`.
    """
    folder = pathlib.Path(tempfile.mkdtemp(prefix="huberot-") if out is None else out).absolute()
    rivals = Rivals()
    source = {"config": json.dumps(plain({"version": 1, **config}, rivals), ensure_ascii=False)} if isinstance(config, Mapping) else {"subject": os.fspath(config)}
    return Study(call("run", {**arguments, "out": folder}, rivals=rivals, **source), folder)


def plugins(**arguments: Any) -> list[dict[str, Any]]:
    """The estimators, costs, spaces, solvers and other plugins, each with its parameters. `plugins=` adds those of a jar."""
    return list(call("plugins", arguments)["plugins"])


def by_group(result: dict[str, Any]) -> dict[str, Path]:
    paths: dict[str, Path] = {}
    for each in result["fits"]:
        group = each.get("group", "")
        ids = [name for name, own in zip(result["ids"], result["groups"]) if own == group] if group else result["ids"]
        paths.setdefault(group, Path()).append(Fit(each, ids, result["coordinates"], result["input"]))
    return paths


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
    for name in [name for name, value in options.items() if isinstance(value, (Data, Fit)) or (name in FURTHER and not is_path(value))]:
        value = options.pop(name)
        more = value if isinstance(value, Data) else value.as_data() if isinstance(value, Fit) else data.alike(value, FURTHER[name])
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
