"""The results of analyses and studies."""
from __future__ import annotations

import pathlib
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _findings_plots, _typed, _views
from ._errors import InputError
from ._views import Shown, Table

# The columns of a study's results that hold names.
NAMES = ("scenario", "group", "estimator", "metric")


def snake(name: str) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", "_", name).lower()


def array(name: str, cells: Sequence[Any]) -> Any:
    """Numbers with NaN where they are undefined. Names stay text, even one that is spelt "inf"."""
    numeric = name not in ("ids", "group") and all(cell is None or type(_views.number(cell)) in (int, float) for cell in cells)
    return np.array([np.nan if cell is None else _views.number(cell) for cell in cells]) if numeric else np.array(cells)


class Findings(Shown):
    """What an analysis found. Each value, and each column of the main table, is an attribute in snake case, such as `p_value` or `lower`.

    Attributes:
        values: The single values by name. One that is undefined is None.
        tables: The tables by name, each a dict of arrays. The first is the main one, and NaN is undefined.
        converged, notes: Whether every fit behind them converged, and what to know about them.
    """

    def __init__(self, name: str, fields: dict[str, Any], columns: dict[str, list[str]], coordinates: Sequence[str], groups: Sequence[Any]) -> None:
        self.name = name
        self._coordinates = coordinates
        self.converged: bool = fields.pop("converged")
        self.notes: list[str] = fields.pop("notes")
        self.tables: dict[str, dict[str, Any]] = {}
        for table, names in columns.items():
            holder = fields.pop(table) if self.tables else fields
            self.tables[table] = {snake(column): array(column, holder.pop(column)) for column in names}
        self.values = {snake(key): _views.number(value) for key, value in fields.items() if key != "input"}
        for own in self.tables.values():
            if "group" in own:
                own["group"] = np.array(_typed.retyped(own["group"].tolist(), groups))
        if groups and isinstance(self.values.get("reference"), str):
            (self.values["reference"],) = _typed.retyped([self.values["reference"]], groups)

    def _main(self) -> dict[str, Any]:
        return next(iter(self.tables.values()), {})

    def __getattr__(self, name: str) -> Any:
        known = {**self.values, **self._main()} if "values" in vars(self) else {}
        if name not in known:
            raise AttributeError(f"these findings have no {name!r}; they have {', '.join(known)}")
        return known[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.values, *self._main()]

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        values = ", ".join(f"{key}={_views.cell(value)}" for key, value in self.values.items())
        return f"{self.name}: {values}", self._main(), [f"Note: {note}." for note in self.notes] + ["It did not converge."] * (not self.converged)

    def to_frame(self, table: str | None = None) -> Any:
        """The main table or a named one as a pandas DataFrame, or the values if there is no table."""
        return _views.frame(self.tables[table] if table else self._main() or {key: [value] for key, value in self.values.items()})

    def plot(self, ax: Any = None) -> Any:
        """Draws the main table with Matplotlib, and returns the axes. Bands are labelled, and flagged outliers are marked."""
        return _findings_plots.draw(self.name, self._main(), self.values, self._coordinates, ax)


class Study(Shown):
    """A study that has run.

    Attributes:
        folder: Where its files are. `report` is the page in it, which `no_report` leaves unwritten.
        summary: What its summary.json holds.
        converged: Whether no task failed and every fit converged.
    """

    def __init__(self, summary: dict[str, Any], folder: pathlib.Path, arguments: Mapping[str, Any]) -> None:
        self.summary = summary
        self.folder = folder
        self.report = folder / "report.html"
        self.converged = not (summary.get("failed") or summary.get("unconverged"))
        names = list(dict.fromkeys(cell["group"] for cell in summary.get("cells", []) if cell["group"]))
        columns = _typed.group_columns(arguments) or [[int(name) for name in names if re.fullmatch("-?[1-9][0-9]{0,14}|0", name)]]
        self._groups = dict(zip(names, _typed.retyped(names, columns)))

    def _table(self) -> dict[str, list[Any]]:
        rows = [{**cell["sweep"], **({"group": self._groups[cell["group"]]} if cell["group"] else {}),
                 **{snake(key): _views.number(value) for key, value in statistic.items() if key in ("estimator", "metric", "mean", "standardError")},
                 **({"unconverged": statistic["unconverged"]} if self.summary.get("unconverged") else {}),
                 **({"n": statistic["n"]} if self.summary.get("failed") else {})}
                for cell in self.summary.get("cells", []) for statistic in cell["statistics"]]
        return {name: [row.get(name) for row in rows] for name in dict.fromkeys(name for row in rows for name in row)}

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return f"A study of {self.summary['tasks']} tasks, in {self.folder}", self._table(), self.summary.get("problems", [])

    def to_frame(self, summary: bool = False) -> Any:
        """A pandas DataFrame with every measurement, or with their means and standard errors."""
        if summary:
            return _views.frame(self._table())
        # Names stay as they are, even NA and 007. In the other columns, NA is a number that is missing.
        pandas = _views.optional("pandas", "to_frame")
        path = self.folder / "results.csv"
        header = list(pandas.read_csv(path, nrows=0))
        frame = pandas.read_csv(path, float_precision="round_trip", keep_default_na=False, dtype={name: str for name in NAMES if name in header},
                                na_values={name: [""] if name in NAMES else ["", "NA"] for name in header})
        return frame.assign(group=[self._groups.get(name, name) for name in frame["group"]]) if self._groups else frame

    def plot(self, figure: str | None = None, ax: Any = None) -> Any:
        """Shows one figure of the report by its name, or else the one that was drawn first, and returns the axes."""
        if not self.report.exists():
            raise InputError(f"{self.folder} has no report; run the study into it again without no_report")
        figures = re.findall(r"figures/([\w.-]+)", self.report.read_text(encoding="utf-8"))
        if figure is not None and figure not in figures:
            raise InputError(f"the report has no figure {figure!r}; it has {', '.join(figures)}")
        ax = _views.axes(ax)
        ax.imshow(_views.optional("matplotlib.image", "plot").imread(self.folder / "figures" / f"{figure or figures[0]}.png"))
        ax.set_axis_off()
        return ax
