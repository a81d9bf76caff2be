"""What all results share: tables as text, as HTML and as frames, and the axes for a plot."""
from __future__ import annotations

import html
import importlib
from collections.abc import Mapping, Sequence
from typing import Any

MOST_ROWS = 20

Table = Mapping[str, Any]


def optional(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {module.split('.')[0]}; install it with pip") from error


def frame(table: Table, purpose: str = "to_frame") -> Any:
    return optional("pandas", purpose).DataFrame(dict(table))


def axes(given: Any, **shape: Any) -> Any:
    return given if given is not None else optional("matplotlib.pyplot", "plot").subplots(constrained_layout=True, **shape)[1]


def number(value: Any) -> Any:
    """JSON spells the infinities as text."""
    return float(value) if value in ("inf", "-inf") else value


def cell(value: Any) -> str:
    return f"{value:.5g}" if isinstance(value, float) else "undefined" if value is None else str(value)


def rows(table: Table, most: int = MOST_ROWS) -> list[Sequence[str]]:
    """The header and the first rows."""
    length = len(next(iter(table.values()), []))
    body = [[cell(column[row]) for column in table.values()] for row in range(min(length, most))]
    return [list(table), *body, *([["..."] * len(table)] if length > most else [])]


def aligned(lines: list[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*lines)]
    return ["  ".join(text.rjust(width) for text, width in zip(line, widths)) for line in lines]


def marked_up(lines: list[Sequence[str]]) -> str:
    body = "".join("<tr>" + "".join(f"<t{kind}>{html.escape(text)}</t{kind}>" for text in line) + "</tr>"
                   for row, line in enumerate(lines) for kind in ["d" if row else "h"])
    return f"<table>{body}</table>" if body else ""


class Shown:
    """A result with a title, a table and remarks, from which its text and its notebook view are both made."""

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        raise NotImplementedError

    def _details(self) -> list[Sequence[str]]:
        """The lines of a second table, if there is one."""
        return []

    def __repr__(self) -> str:
        title, table, remarks = self._view()
        details = aligned(self._details())
        return "\n".join([title, *aligned(rows(table) if table else []), *[""] * bool(details), *details, *remarks])

    def _repr_html_(self) -> str:
        title, table, remarks = self._view()
        tables = marked_up(rows(table) if table else []) + marked_up(self._details())
        return f"<div><b>{html.escape(title)}</b>{tables}" + "".join(f"<p>{html.escape(remark)}</p>" for remark in remarks) + "</div>"
