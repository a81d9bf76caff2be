#!/usr/bin/env python3
"""Writes the signatures of the Python and R functions, with their types and help, from the options that the Java program declares.

With --check it writes nothing, and fails if a file is out of date.
"""
from __future__ import annotations

import json
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
NOTICE = "Written by bindings/generate.py from the program's options. Do not edit."
WIDTH = 150


class Argument(NamedTuple):
    name: str
    annotation: str
    help: str


DATA = [
    Argument("samples", "Any", "Raw observations, one list or row for each distribution. They may differ in number."),
    Argument("histograms", "Any", "Counts or masses over bins, one row for each distribution."),
    Argument("quantiles", "Any", "Quantiles at levels, one row for each distribution."),
    Argument("clouds", "Any", "One table of points by coordinates for each distribution."),
    Argument("images", "Any", "One array of masses for each distribution, with one to three axes."),
    Argument("means", "Any", "The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver."),
    Argument("frame", "Any", "A data frame, which is read as a table in a file is."),
    Argument("file", "File | Iterable[File]", "The paths of files or folders."),
    Argument("bins", "Any", "For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST."),
    Argument("levels", "Numbers", "For quantiles, the level of each."),
    Argument("masses", "Any", "For samples and clouds, the mass of each observation."),
    Argument("covariances", "Any", "For means, the covariance matrix of each law, or on the line its variance."),
    Argument("ids", "Iterable[Any]", "A name for each distribution."),
    Argument("groups", "Iterable[Any]", "The group of each distribution."),
]
PROGRESS = Argument("progress", "bool", "Whether long calls show their progress. By default they do in an interactive session.")
CUTOFFS = Argument("cutoffs", "Iterable[float | str]", "The cutoffs, as numbers or the names of rules. Infinity gives the mean, and 0 the median.")
COST_MATRIX = Argument("cost_matrix", "Any", "The cost of each move, from a row to a column, in place of a space and a cost. The histograms are over its rows, "
                                             "and those of the second set over its columns.")

TYPES = {"number": "float", "integer": "int", "flag": "bool", "text": "str", "numbers": "Numbers", "path": "File", "data": "Any", "table": "Any"}
# What the packages take beyond the text of the command's option: the type, and a remark.
WIDER = {
    "cutoff": ("float | {}", "Infinity gives the mean, and 0 the median."),
    "plugins": ("File | Iterable[File]", ""),
    "weights": ("Numbers", "Weights with names are matched to the ids."),
    "select": ("int | str | Iterable[int | str]", ""),
    "where": ("str | Iterable[str] | Mapping[Any, Any]", "It may also map the names of columns to their values."),
    "set": ("str | Iterable[str] | Mapping[str, Any]", ""),
    "paired_by": ("int | str | Iterable[Any]", "Beside arrays, give one label for each distribution."),
    "covariates": ("Any", "Beside frame, file or covariate_table, give their names. Otherwise give a table, dict or array with a row for each distribution, "
                          "which is matched by its index or its column of ids."),
    "covariate_table": ("Any", "Give the table itself or its path."),
    "at": ("Any", "It may also be anything that `Regression.predict` takes."),
    "sheet": ("int | str", ""),
    "resize": ("int | str", ""),
    "plans": ("bool | File", "True keeps the plans in the result instead."),
    "potentials": ("bool | File", "True keeps the potentials in the result instead."),
    **{name: ("int | str", "") for name in ("lower", "upper", "mass", "level", "weight_column")},
    **{name: ("int | str | Iterable[int | str]", "") for name in ("id", "value", "group_by")},
}
REMARKS = {"data": "Give distributions of the data's kind, a fit or a path.", "table": "Give the table itself or its path."}


def argument(option: dict[str, Any]) -> Argument:
    name = option["name"].replace("-", "_")
    annotation = TYPES.get(option["type"], "str")
    if option["choices"]:
        # Plugins add to the names of estimators, costs and the like, but not to a choice.
        annotation = f"Literal[{', '.join(map(json.dumps, option['choices']))}]" + ("" if option["type"] == "choice" else " | str")
    wider, remark = WIDER.get(name, ("{0} | Iterable[{0}]" if option["repeated"] else "{}", REMARKS.get(option["type"], "")))
    text = re.sub(r"--([a-z][a-z-]*)", lambda mention: mention[1].replace("-", "_"), option["description"]).replace("`", "").replace("; may be repeated", "")
    names = f"Built in: {', '.join(option['choices'])}." if option["choices"] and option["type"] != "choice" else ""
    return Argument(name, wider.format(annotation), " ".join(filter(None, [text, names, remark])))


def arguments(listing: dict[str, list[dict[str, Any]]]) -> dict[str, list[Argument]]:
    """The named arguments of each function. Where an option has the name of a data argument, that takes its place."""
    options = {command: {each.name: each for each in map(argument, listed)} for command, listed in listing.items()}
    taken = {"help", "json", "verbose", *(each.name for each in DATA)}
    named = {command: [*DATA, *(each for each in own.values() if each.name not in taken), PROGRESS] for command, own in options.items()}
    reported = options["analyze"]["levels"].help
    return {
        "fit": named["fit"],
        "path": [CUTOFFS, *(each for each in named["fit"] if each.name != "cutoff")],
        "transport": [*(each for each in named["transport"] if each.name != "groups"), COST_MATRIX],
        "analyze": [each._replace(help=f"{reported} {each.help}") if each.name == "levels" else each for each in named["analyze"]],
        "regress": [each._replace(help=f"{options['regress']['levels'].help} {each.help}") if each.name == "levels" else each
                    for each in named["regress"] if each.name != "groups"],
        "study": named["run"],
    }


def packed(items: list[str], indent: str, width: int = WIDTH) -> str:
    """The items with commas between them, as many to a line as fit."""
    lines = [items[0]]
    for item in items[1:]:
        if len(indent + lines[-1] + item) + 4 > width:
            lines.append(item)
        else:
            lines[-1] += f", {item}"
    return ",\n".join(indent + line for line in lines)


PYTHON_HEAD = f'''"""The public functions. {NOTICE}"""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Union, overload

from numpy.typing import ArrayLike

from . import _calls, _regression, _transport
from ._findings import Findings, Study
from ._fits import Fit, Groups, Path
from ._regression import Regression
from ._transport import Transport

File = Union[str, "os.PathLike[str]"]
Numbers = Union[ArrayLike, Iterable[float], Mapping[Any, float]]
'''


class Function(NamedTuple):
    """A Python function, apart from its named arguments."""

    result: str
    summary: str
    returns: str
    body: str
    subject: Argument | None = None


GIVE_ONE = "Give the distributions as exactly one of samples, histograms, quantiles, clouds, images, means, frame and file."
PYTHON = {
    "fit": Function("Fit", f"Fits a robust center to some distributions.\n\n{GIVE_ONE}", "A `Fit`, or with groups a dict of them by group.",
                    "_calls.fit(_calls.given(locals()), *unnamed)"),
    "path": Function("Path", f"Fits one center for each cutoff, each started from the one before.\n\n{GIVE_ONE}",
                     "A `Path`, which is a list of fits, or with groups a dict of them by group.", "_calls.path(_calls.given(locals()), *unnamed)"),
    "transport": Function("Transport", f"Finds the transport between each pair of distributions, or from each to each of a second set.\n\n{GIVE_ONE}",
                          "A `Transport`, with the matrix of costs.", "_transport.transport(_calls.given(locals()), *unnamed)"),
    "analyze": Function("Findings", f"Finds out how far to trust a center.\n\n{GIVE_ONE}",
                        '`Findings`. With groups, every analysis but "compare" gives a dict of them by group.',
                        '_calls.analyze(analysis, _calls.given(locals(), "analysis"), *unnamed)', Argument("analysis", "str", "{analyses} A plugin may add more.")),
    "regress": Function("Regression", f"Fits how a robust center changes with covariates.\n\n{GIVE_ONE}", "A `Regression`, which predicts.",
                        "_regression.regress(_calls.given(locals()), *unnamed)"),
    "study": Function("Study", "Runs a study from a config, and writes its results and report, by default into a new temporary folder.\n\n"
                      "Data in memory or a file take the place of the config's. Their reading options go in its block `data`.", "A `Study`.",
                      '_calls.study(config, _calls.given(locals(), "config"))',
                      Argument("config", "Mapping[str, Any] | File",
                               "A dict with the keys of a config, or the path of one. Paths in a dict start from the working folder, and its `version` may be left out. "
                               'An estimator in a dict may be `{{"label": "mine", "function": f}}`, whose other keys are keyword arguments of `f(inputs, weights)`. '
                               "The inputs are (points, masses) pairs, or arrays on a grid, and `f` returns one more of the kind.")),
}
GROUPING = ("groups", "group_by")


def python_function(name: str, named: list[Argument], analyses: str) -> str:
    function = PYTHON[name]
    subject = [function.subject._replace(help=function.subject.help.format(analyses=analyses))] if function.subject else []
    lead = [part for each in subject for part in (f"{each.name}: {each.annotation}", "/")]

    def header(star: str, result: str, without: tuple[str, ...] = ()) -> str:
        parameters = [f"{each.name}: {'None' if each.name in without else each.annotation + ' | None' * (each.annotation != 'Any')} = None" for each in named]
        return f"def {name}(\n{packed([*lead, star, *parameters, '**options: Any'], '    ')},\n) -> {result}:"

    overloads = []
    if any(each.name == "group_by" for each in named):
        overloads.append(f"{header('*', function.result, GROUPING)} ...")
        if name == "analyze":
            overloads.append(f'def {name}(analysis: Literal["compare"], /, **options: Any) -> {function.result}: ...  # type: ignore')
        overloads += [f"def {name}({', '.join([*lead, '*'])}, {each.name}: {each.annotation}, **options: Any) -> Groups[{function.result}]: ..."
                      for each in named if each.name in GROUPING]
    entries = [*subject, *named, Argument("**options", "", "The options of plugins, with underscores for hyphens.")]
    described = "\n".join(textwrap.fill(f"{each.name}: {each.help}", WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 8) for each in entries)
    text = f"{function.summary}\n\nArgs:\n{described}\n\nReturns:\n    {function.returns}\n\nRaises:\n    InputError: If the data or an argument cannot be used.\n"
    result = f"{function.result} | Groups[{function.result}]" if overloads else function.result
    docstring = textwrap.indent('"""' + text.replace("\\", "\\\\") + '"""', "    ")
    definition = f"{header('*' if name == 'study' else '*unnamed: Any', result)}\n{docstring}\n    return {function.body}\n"
    return "\n\n".join([*(f"@overload\n{each}\n" for each in overloads), definition])


R_LEADS = {"analyze": ["analysis"], "study": ["config", 'out = tempfile("huberot-")']}
R_DATA = Argument("data", "", "The data frame in which a formula finds its variables.")
R_PAGES = {"huber_fit": ["fit", "path"], "huber_transport": ["transport"], "huber_analyze": ["analyze"], "huber_study": ["study"]}


def r_named(name: str, named: list[Argument]) -> list[Argument]:
    return [each for each in named if each.name != "out"] if name == "study" else [R_DATA, *named]


def r_formals(name: str, named: list[Argument]) -> list[str]:
    """What follows the dots is matched only by its whole name, so no option of a plugin is taken for one of ours."""
    return [*R_LEADS.get(name, []), "...", *(f"{each.name} = NULL" for each in r_named(name, named))]


def r_function(name: str, named: list[Argument]) -> str:
    start = f"huber_{name} <- function("
    formals = packed(r_formals(name, named), " " * len(start)).lstrip()
    leads = [lead.split()[0] for lead in R_LEADS.get(name, [])]
    own = "".join(f', "{lead}"' for lead in leads)
    return f"{start}{formals}) {{\n  run_{name}({', '.join([*leads, f'given(environment(), list(...){own})'])})\n}}\n"


def r_page(page: str, functions: dict[str, list[Argument]]) -> str:
    """A help page with new text between each pair of marks. The rest of it is written by hand."""
    usage = "\n".join(f"huber_{name}(\n{packed(r_formals(name, functions[name]), '  ', 86)})" for name in R_PAGES[page])
    described = {each.name: re.sub(r"([%{}\\])", r"\\\1", each.help) for name in R_PAGES[page] for each in r_named(name, functions[name])}
    parts = iter([usage, "\n".join(f"\\item{{{name}}}{{{text}}}" for name, text in described.items())])
    marked = re.compile("^% Generated from here.*?^% to here.$", re.M | re.S)
    return marked.sub(lambda _: f"% Generated from here by bindings/generate.py\n{next(parts)}\n% to here.", (HERE / "r" / "man" / f"{page}.Rd").read_text(encoding="utf-8"))


def files() -> dict[Path, str]:
    listing = json.loads(subprocess.run([HERE.parent / "bin" / "huberot", "plugins", "--options"], stdout=subprocess.PIPE, check=True).stdout)
    analyses = f"One of {', '.join(listing.pop('analyses'))}."
    functions = arguments(listing)
    return {
        HERE / "python/src/huberot/_signatures.py": "\n\n".join([PYTHON_HEAD, *(python_function(name, named, analyses) for name, named in functions.items())]),
        HERE / "r/R/signatures.R": "\n".join([f"# The public functions. {NOTICE}\n", *(r_function(name, named) for name, named in functions.items() if any(name in own for own in R_PAGES.values()))]),
        **{HERE / "r" / "man" / f"{page}.Rd": r_page(page, functions) for page in R_PAGES},
    }


def main() -> None:
    stale = {path: text for path, text in files().items() if not path.exists() or path.read_text(encoding="utf-8") != text}
    if sys.argv[1:] not in ([], ["--check"]):
        sys.exit(__doc__)
    if stale and sys.argv[1:]:
        sys.exit(f"{', '.join(path.name for path in stale)}: out of date; run bindings/generate.py")
    for path, text in stale.items():
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
