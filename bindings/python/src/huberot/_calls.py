"""What the public functions do. Each gets the arguments that were given, makes one request, and turns the reply into a result."""
from __future__ import annotations

import json
import os
import pathlib
import tempfile
from collections.abc import Mapping
from typing import Any

from . import _typed
from ._errors import InputError
from ._findings import Findings, Study
from ._fits import Fit, Groups, Origin, Path
from ._request import call, plain, spell
from ._rivals import Rivals


def given(variables: dict[str, Any], subject: str = "") -> dict[str, Any]:
    """The arguments that are not None, from the local variables of a public function, apart from its subject."""
    named = {name: value for name, value in variables.items() if value is not None and name not in ("options", "unnamed", subject)}
    return {**named, **{name: value for name, value in variables["options"].items() if value is not None}}


def fit(arguments: dict[str, Any], *unnamed: Any) -> Fit | Groups[Fit]:
    if "," in ",".join(spell(arguments.get("cutoff", 0))):
        raise InputError("fit takes one cutoff; call path for several")
    paths = by_group(arguments, *unnamed)
    return paths[0] if isinstance(paths, Path) else Groups({group: fits[0] for group, fits in paths.items()})


def path(arguments: dict[str, Any], *unnamed: Any) -> Path | Groups[Path]:
    if "cutoff" in arguments or "cutoffs" not in arguments:
        raise InputError("path takes cutoffs, such as [float('inf'), 1, 0], and not cutoff")
    arguments["cutoff"] = arguments.pop("cutoffs")
    return by_group(arguments, *unnamed)


def by_group(arguments: dict[str, Any], *unnamed: Any) -> Path | Groups[Path]:
    result = call("fit", arguments, *unnamed)
    origin = Origin(result, arguments)
    if "groups" not in result:
        return Path(Fit(each, result["ids"], origin, 0) for each in result["fits"])
    members: dict[str, list[str]] = {}
    for name, group in zip(result["ids"], result["groups"]):
        members.setdefault(group, []).append(name)
    numbers = {group: number for number, group in enumerate(members)}
    paths = {group: Path() for group in members}
    for each in result["fits"]:
        paths[each["group"]].append(Fit(each, members[each["group"]], origin, numbers[each["group"]]))
    return Groups(zip(_typed.retyped(list(paths), _typed.group_columns(arguments)), paths.values()))


def analyze(analysis: str, arguments: dict[str, Any], *unnamed: Any) -> Findings | Groups[Findings]:
    result = call("analyze", arguments, *unnamed, subject=analysis)
    tables, coordinates, columns = result.pop("(tables)"), result.pop("(coordinates)"), _typed.group_columns(arguments)
    if "groups" not in result or not isinstance(result["groups"][0], dict):
        return Findings(analysis, result, tables[0], coordinates, columns)
    groups = _typed.retyped([each.pop("group") for each in result["groups"]], columns)
    return Groups({group: Findings(analysis, each, own, coordinates, []) for group, each, own in zip(groups, result["groups"], tables)})


def study(config: Mapping[str, Any] | str | os.PathLike[str], arguments: dict[str, Any]) -> Study:
    folder = pathlib.Path(arguments["out"] if "out" in arguments else tempfile.mkdtemp(prefix="huberot-")).absolute()
    rivals = Rivals()
    source: dict[str, Any] = {"config": json.dumps(plain({"version": 1, **config}, rivals), ensure_ascii=False)} if isinstance(config, Mapping) else {"subject": os.fspath(config)}
    block = config.get("data") if isinstance(config, Mapping) else None
    grouping = {"group_by": block.get("group-by")} if isinstance(block, Mapping) else {}
    return Study(call("run", {**arguments, "out": folder}, rivals=rivals, **source), folder, {**grouping, **arguments})


def plugins(**arguments: Any) -> list[dict[str, Any]]:
    """The estimators, costs, spaces, solvers and other plugins, each with its parameters. `plugins=` adds those of a jar."""
    return list(call("plugins", arguments)["plugins"])
