"""The main table of an analysis, with Matplotlib."""
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _views
from ._errors import InputError
from ._views import Table

MOST_RANKED = 20


def draw(name: str, table: Table, values: Mapping[str, Any], coordinates: Sequence[str], ax: Any) -> Any:
    numeric = [key for key, column in table.items() if column.dtype.kind in "if" and column.size and key != "group"]
    if len(numeric) < (1 if "ids" in table else 2):
        raise InputError(f"these findings of {name} have no table to draw")
    ax = _views.axes(ax)
    if "ids" in table:
        ranking(table, numeric[0], values.get("flagged_above"), ax)
    else:
        x, y = ("distance", "bias") if "bias" in table else (numeric[0], "efficiency" if "efficiency" in table else numeric[1])
        curves(table, x, y, values.get("confidence"), ax)
        titles = {"levels": "quantile level", "estimate": coordinates[0], "difference": f"difference in {coordinates[0]} from {values.get('reference')}"}
        ax.set(xlabel=titles.get(x, x), ylabel=titles.get(y, y))
    return ax


def ranking(table: Table, column: str, limit: float | None, ax: Any) -> None:
    ids, scores = table["ids"][:MOST_RANKED], table[column][:MOST_RANKED]
    flagged = table.get("flagged", np.zeros(len(table["ids"]), bool))
    rows, marked = np.arange(len(ids)), flagged[:MOST_RANKED]
    ax.barh(rows[~marked], scores[~marked], color="0.6")
    if marked.any():
        ax.barh(rows[marked], scores[marked], color="C3", label=f"flagged: {flagged.sum()} of {flagged.size}")
    if limit is not None:
        ax.axvline(limit, color="C3", linestyle="--", linewidth=1, label=f"flagged above {limit:g}")
        ax.legend(loc="lower right")
    ax.set_yticks(rows, ids)
    ax.set(xlabel=column, ylim=(rows.size - 0.4, -0.6))


def curves(table: Table, x: str, y: str, confidence: float | None, ax: Any) -> None:
    series = table.get("group", table.get("count", np.full(table[x].size, y)))
    share = "" if confidence is None else f"{100 * confidence:g}% "
    bands = [(f"{prefix}lower", f"{prefix}upper", f"{share}band, {words}", alpha)
             for prefix, words, alpha in (("", "at each level", 0.35), ("simultaneous_", "at all levels at once", 0.15)) if f"{prefix}lower" in table]
    # The one band of a comparison holds at all levels at once.
    if y == "difference":
        bands = [(lower, upper, f"{share}band, at all levels at once", 0.2) for lower, upper, _, _ in bands]
        ax.axhline(0, color="black", linewidth=0.6)
    for k, name in enumerate(dict.fromkeys(series)):
        rows = series == name
        (line,) = ax.plot(table[x][rows], table[y][rows], ".-", label=f"{name} replaced" if "count" in table else str(name))
        for lower, upper, label, alpha in bands:
            look = {"color": line.get_color(), "alpha": alpha, "label": None if k else label}
            if rows.sum() > 1:
                ax.fill_between(table[x][rows], table[lower][rows], table[upper][rows], linewidth=0, **look)
            else:
                ax.vlines(table[x][rows], table[lower][rows], table[upper][rows], linewidth=8, **look)
    if "trusted" in table and not table["trusted"].all():
        doubted = ~table["trusted"].astype(bool)
        ax.plot(table[x][doubted], table[y][doubted], "x", color="C3", label="band not to be trusted")
    if y == "bias":
        ax.set(xscale="log", yscale="symlog")
        ax.set_ylim(bottom=0)
    ax.legend(loc="upper left")
