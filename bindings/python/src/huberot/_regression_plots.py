"""A regression over its data, its coefficients and its predictions, with Matplotlib."""
from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _center_plots, _views
from ._data import Array
from ._errors import InputError
from ._findings import array
from ._fits import Fit, checked_levels

if TYPE_CHECKING:
    from ._regression import Regression

# Enough for a local regression to look smooth.
POINTS_ALONG = 41
# An input whose covariates give it less weight than this does not stretch the curves.
COUNTS = 0.02
PANELS_ACROSS = 3
# The room for bands beyond the inputs and the curves, as a share of their range.
MARGIN = 0.2


def ordered(count: int) -> list[str]:
    """From dark blue to green, short of the yellow that is lost on white."""
    library = _views.optional("matplotlib", "plot")
    return [library.colors.to_hex(colour) for colour in library.colormaps["viridis"](np.linspace(0.05, 0.85, count))]


def typical(model: Regression, name: str) -> Any:
    values = model.covariates[name]
    counts = Counter(values.tolist())
    return max(model.categories[name], key=counts.__getitem__) if name in model.categories else float(np.sort(values)[(values.size - 1) // 2])


def effects(model: Regression, held: dict[str, Any]) -> Array:
    """What the other covariates add to the quantiles of each input, beside what they add where they are held."""
    total = np.zeros((len(model.ids), model.levels.size))
    for name, value in held.items():
        own = model.covariates[name]
        if name in model.categories:
            for category in model.categories[name]:
                total += np.outer((own == category).astype(float) - (value == category), model.coefficients.get(f"{name}={category}", np.zeros(model.levels.size)))
        else:
            total += np.outer(own - value, model.coefficients[name])
    return total


def quantiles(model: Regression, ax: Any, covariate: str | None, levels: ArrayLike) -> Any:
    if not model.levels.size:
        raise InputError("only a regression on the line has quantiles")
    if not model.covariates:
        raise InputError('this model has no covariate to draw along; choose kind="densities" or "coefficients"')
    name = covariate or min(model.covariates, key=lambda each: each in model.categories)
    if name not in model.covariates:
        raise InputError(f"covariate must be one of {', '.join(model.covariates)}, but is {name!r}")
    shown = model._nearest(checked_levels(levels))
    held = {each: typical(model, each) for each in model.covariates if each != name}
    labels = model.categories.get(name)
    across = np.array([labels.index(each) for each in model.covariates[name]], dtype=np.float64) if labels else model.covariates[name].astype(float)
    usual = across[model.residuals.get("covariate_weight", np.ones(across.size)) >= COUNTS]
    places = np.arange(len(labels), dtype=float) if labels else np.linspace(usual.min(), usual.max(), POINTS_ALONG)
    inferred = bool(model._input_quantiles.size)
    fits = model._at({name: labels or places, **held}, {}, inference=inferred, quiet=True)
    adjusted = bool(held and model.coefficients)
    data = model._input_quantiles - effects(model, held) if adjusted else model._input_quantiles
    flagged = model.residuals.get("flagged", np.zeros(across.size, dtype=bool))

    ax = _views.axes(ax)
    curves = np.array([fit.details["quantiles"] for fit in fits])
    faint = min(0.6, max(0.08, 8 / math.sqrt(across.size)) / 2)
    for k, colour in zip(shown, ordered(len(shown))):
        label = f"{100 * model.levels[k]:.5g}%"
        lower, upper = (array("", [fit.details.get(end, [None] * model.levels.size)[k] for fit in fits]) for end in ("lower", "upper"))
        if inferred:
            ax.scatter(across[~flagged], data[~flagged, k], s=9, color=colour, alpha=faint, linewidths=0)
            ax.scatter(across[flagged], data[flagged, k], s=18, color=colour, marker="x", linewidths=0.8)
        if labels:
            ax.vlines(places + 0.1, lower, upper, color=colour, linewidth=2)
            ax.plot(places + 0.1, curves[:, k], "D", color=colour, label=label)
        else:
            ax.fill_between(places, lower, upper, color=colour, alpha=0.2, linewidth=0)
            ax.plot(places, curves[:, k], color=colour, linewidth=2, label=label)
    if inferred:
        frame(ax, across, places, data[:, shown], curves[:, shown], flagged)
    if labels:
        ax.set_xticks(places, labels, rotation=30 * (len(labels) > 5), ha="right" if len(labels) > 5 else "center")
    where = ", ".join(f"{each}={_views.cell(fits[0].details['at'][each])}" for each in held)
    ax.set(xlabel=f"{name} ({model.units[name]})" if name in model.units else name, ylabel=fits[0].coordinates[0])
    ax.set_title(f"at {where}{', to which the inputs are adjusted' * adjusted}" if held else "", fontsize="medium")
    ax.legend(title="quantile")
    return ax


def frame(ax: Any, across: Array, places: Array, data: Array, curves: Array, flagged: Any) -> None:
    """Keeps far inputs and wide bands from squeezing the curves to a line, and says in the legend how many inputs are left out."""
    low, high = min(curves.min(), data[~flagged].min(initial=np.inf)), max(curves.max(), data[~flagged].max(initial=-np.inf))
    reach, width = high - low, np.ptp(places)
    seen = ((data >= low - reach) & (data <= high + reach)).all(axis=1) & (np.abs(across - places.mean()) <= width)
    if reach > 0:
        bottom, top = ax.get_ylim()
        ax.set_ylim(max(bottom, data[seen].min(initial=low) - MARGIN * reach), min(top, data[seen].max(initial=high) + MARGIN * reach))
    if not seen.all() and reach > 0:
        left, right = across[seen].min(initial=places[0]), across[seen].max(initial=places[-1])
        ax.set_xlim(left - 0.05 * width, right + 0.05 * width + 0.1 * (width == places.size - 1))
        ax.plot([], [], " ", label=f"{(~seen).sum()} beyond the picture")
    if flagged.any():
        ax.plot([], [], "x", color="0.3", label="flagged")


def coefficients(model: Regression, ax: Any) -> Any:
    terms = list(model.coefficients)
    if not terms:
        raise InputError("this model has no coefficients; a linear regression has them, unless no_inference is given")
    across = min(PANELS_ACROSS, len(terms))
    down = math.ceil(len(terms) / across)
    panels = np.ravel(_views.axes(ax, nrows=down, ncols=across, figsize=(3.4 * across, 2.8 * down), squeeze=False))
    if panels.size < len(terms):
        raise InputError(f"ax must hold one axes for each of the {len(terms)} terms")
    table = model.coefficient_bands
    for term, panel in zip(terms, panels):
        own = table.term == term
        for prefix, alpha, label in (("simultaneous_", 0.15, "simultaneous band"), ("", 0.3, "pointwise band")):
            panel.fill_between(model.levels, table[prefix + "lower"][own], table[prefix + "upper"][own], color="C0", alpha=alpha, linewidth=0, label=label)
        panel.plot(model.levels, model.coefficients[term], color="C0", linewidth=2, marker="o" * (model.levels.size < 4))
        if term != "(intercept)":
            panel.axhline(0, color=_center_plots.GREY, linewidth=0.8)
        panel.set(title=term, xlabel="level")
    panels[0].legend(fontsize="small")
    if ax is None:
        for spare in panels[len(terms):]:
            spare.set_axis_off()
    return list(panels[:len(terms)])


def densities(fits: Sequence[Fit], ax: Any) -> Any:
    ax = _views.axes(ax)
    _center_plots.densities(fits, ordered(len(fits)), [], ax, 0)
    _center_plots.legend(ax)
    return ax
