"""The results of transport, analyses and studies."""
from __future__ import annotations

import pathlib
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _views
from ._data import Array
from ._errors import InputError
from ._views import Shown, Table


def snake(name: str) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", "_", name).lower()


def array(name: str, cells: Sequence[Any]) -> Any:
    """Numbers with NaN where they are undefined. Names stay text, even one that is spelt "inf"."""
    numeric = name not in ("ids", "group") and all(cell is None or type(_views.number(cell)) in (int, float) for cell in cells)
    return np.array([np.nan if cell is None else _views.number(cell) for cell in cells]) if numeric else np.array(cells)


class Transport(Shown):
    """The transport between each pair of distributions.

    Attributes:
        costs: The matrix of transport costs, from the row to the column.
        distances: With `distance=True`, the matrix of Wasserstein distances; else None.
        ids: The name of each row.
        approximate: Whether some values are entropic.
        details: All that `huberot transport --json` says.
    """

    def __init__(self, details: dict[str, Any]) -> None:
        self.details = details
        self.ids: list[str] = details["ids"]
        self.costs: Array = np.array(details["costs"], dtype=float)
        self.distances: Array | None = np.array(details["distances"], dtype=float) if "distances" in details else None
        self.cutoff: float | None = _views.number(details["cutoff"])
        self.converged: bool = details["converged"]
        self.approximate: bool = details["approximate"]

    def _matrix(self) -> Array:
        return self.costs if self.distances is None else self.distances

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        title = f"{'Transport costs' if self.distances is None else 'Distances'} under the {self.details['cost']} cost, between {self.details['input']}"
        return title, {"": self.ids, **dict(zip(self.ids[:8], self._matrix().T))}, ["The values are approximate."] * self.approximate

    def to_frame(self) -> Any:
        """The distances, or else the costs, as a pandas DataFrame with the ids on both sides."""
        return _views.optional("pandas", "to_frame").DataFrame(self._matrix(), index=self.ids, columns=self.ids)

    def plot(self, ax: Any = None) -> Any:
        """Draws that matrix with Matplotlib, and returns the axes."""
        ax = _views.axes(ax)
        ax.figure.colorbar(ax.imshow(self._matrix()), ax=ax, label="transport cost" if self.distances is None else "distance")
        if len(self.ids) <= 30:
            ax.set_yticks(range(len(self.ids)), self.ids)
            ax.set_xticks(range(len(self.ids)), self.ids, rotation=90)
        return ax


class Findings(Shown):
    """What an analysis found. Each value, and each column of the main table, is an attribute in snake case, such as `p_value` or `lower`.

    Attributes:
        values: The single values by name. One that is undefined is None.
        tables: The tables by name, each a dict of arrays. The first is the main one, and NaN is undefined.
        converged, notes: Whether every fit behind them converged, and what to know about them.
    """

    def __init__(self, name: str, fields: dict[str, Any], columns: dict[str, list[str]]) -> None:
        self.name = name
        self.converged: bool = fields.pop("converged")
        self.notes: list[str] = fields.pop("notes")
        self.tables: dict[str, dict[str, Any]] = {}
        for table, names in columns.items():
            holder = fields.pop(table) if self.tables else fields
            self.tables[table] = {snake(column): array(column, holder.pop(column)) for column in names}
        self.values = {snake(key): _views.number(value) for key, value in fields.items() if key != "input"}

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
        """Draws the main table with Matplotlib, and returns the axes."""
        table = self._main()
        numeric = [name for name, column in table.items() if column.dtype.kind in "if" and column.size]
        if len(numeric) < 2:
            raise InputError(f"these findings of {self.name} have no table to draw")
        ax = _views.axes(ax)
        if "ids" in table:
            ax.barh(table["ids"][19::-1], table[numeric[0]][19::-1])
            ax.set(xlabel=numeric[0])
            return ax
        x, y = ("distance", "bias") if "bias" in table else (numeric[0], "efficiency" if "efficiency" in table else numeric[1])
        series = table.get("group", table.get("count", np.full(table[x].size, self.name)))
        for name in dict.fromkeys(series):
            rows = series == name
            (line,) = ax.plot(table[x][rows], table[y][rows], ".-", label=f"{name} replaced" if "count" in table else str(name))
            for lower, upper in (("simultaneous_lower", "simultaneous_upper"), ("lower", "upper")):
                if lower in table:
                    ax.fill_between(table[x][rows], table[lower][rows], table[upper][rows], color=line.get_color(), alpha=0.2, linewidth=0)
        if y == "difference":
            ax.axhline(0, color="black", linewidth=0.6)
        ax.set(xlabel=x, ylabel=y, **({"xscale": "log", "yscale": "symlog"} if y == "bias" else {}))
        if y == "bias":
            ax.set_ylim(bottom=0)
        ax.legend(loc="upper left")
        return ax


class Study(Shown):
    """A study that has run.

    Attributes:
        folder: Where its files are. `report` is the page in it, which `no_report` leaves unwritten.
        summary: What its summary.json holds.
        converged: Whether no task failed and every fit converged.
    """

    def __init__(self, summary: dict[str, Any], folder: pathlib.Path) -> None:
        self.summary = summary
        self.folder = folder
        self.report = folder / "report.html"
        self.converged = not (summary.get("failed") or summary.get("unconverged"))

    def _table(self) -> dict[str, list[Any]]:
        rows = [{**cell["sweep"], **({"group": cell["group"]} if cell["group"] else {}),
                 **{snake(key): _views.number(value) for key, value in statistic.items() if key in ("estimator", "metric", "mean", "standardError")},
                 **({"unconverged": statistic["unconverged"]} if self.summary.get("unconverged") else {}),
                 **({"n": statistic["n"]} if self.summary.get("failed") else {})}
                for cell in self.summary.get("cells", []) for statistic in cell["statistics"]]
        return {name: [row.get(name) for row in rows] for name in dict.fromkeys(name for row in rows for name in row)}

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return f"A study of {self.summary['tasks']} tasks, in {self.folder}", self._table(), self.summary.get("problems", [])

    def to_frame(self, summary: bool = False) -> Any:
        """A pandas DataFrame with every measurement, or with their means and standard errors."""
        return _views.frame(self._table()) if summary else _views.optional("pandas", "to_frame").read_csv(self.folder / "results.csv", float_precision="round_trip")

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
