"""The functions of the package. Each turns its arguments into one request, and the reply into a result."""
from __future__ import annotations

import json
import os
import pathlib
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError
from ._findings import Findings, Study, Transport
from ._fits import Fit, Groups, Path
from ._request import call, plain, spell
from ._rivals import Rivals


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
