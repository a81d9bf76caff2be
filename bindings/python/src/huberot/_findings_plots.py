"""The main table of an analysis, with Matplotlib."""
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _views
from ._data import Array
from ._errors import InputError
from ._views import Table

MOST_RANKED = 20
# Iglewicz and Hoaglin's usual bound for a score in robust standard deviations.
FAR_OUT = 3.5


def draw(name: str, table: Table, values: Mapping[str, Any], coordinates: Sequence[str], ax: Any) -> Any:
    numeric = [key for key, column in table.items() if column.dtype.kind in "if" and column.size and key != "group"]
    if len(numeric) < 2:
        raise InputError(f"these findings of {name} have no table to draw")
    ax = _views.axes(ax)
    if "ids" in table:
        ranking(table["ids"], table[numeric[0]], numeric[0], values.get("threshold"), ax)
    else:
        x, y = ("distance", "bias") if "bias" in table else (numeric[0], "efficiency" if "efficiency" in table else numeric[1])
        curves(table, x, y, values.get("confidence"), ax)
        titles = {"levels": "quantile level", "estimate": coordinates[0], "difference": f"difference in {coordinates[0]} from {values.get('reference')}"}
        ax.set(xlabel=titles.get(x, x), ylabel=titles.get(y, y))
    return ax


def fence(distances: Array, threshold: float) -> float:
    """The distance beyond which an input stands out from the others, judged on square roots, which are less skewed. One within the threshold never does."""
    roots = np.sqrt(distances)
    middle = np.median(roots)
    return max(threshold, float(middle + FAR_OUT * 1.4826 * np.median(np.abs(roots - middle))) ** 2)


def ranking(ids: Any, scores: Array, title: str, threshold: float | None, ax: Any) -> None:
    rows = np.arange(min(len(ids), MOST_RANKED))
    limit = np.inf if threshold is None else fence(scores, threshold)
    far = scores[rows] > limit
    ax.barh(rows[~far], scores[rows][~far], color="0.6")
    if threshold is not None:
        ax.axvline(limit, color="C3", linestyle="--", linewidth=1, label=f"far out beyond {limit:.3g}")
        if far.any():
            ax.barh(rows[far], scores[rows][far], color="C3", label=f"flagged: {(scores > limit).sum()} of {len(ids)}")
        ax.legend(loc="lower right")
    ax.set_yticks(rows, ids[rows])
    ax.set(xlabel=title if threshold is None else "distance to the center", ylim=(rows.size - 0.4, -0.6))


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
