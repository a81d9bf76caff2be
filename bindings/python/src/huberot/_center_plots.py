"""Centers in front of their inputs, with Matplotlib."""
from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _smoothing, _views
from ._axes import Axis
from ._data import Array, unpack
from ._errors import InputError

if TYPE_CHECKING:
    from ._fits import Fit

GREY = "0.6"
MOST_COORDINATES = 5
MOST_LABELS = 25
# A picture reaches at most this many times the span of its centers beyond them, so that a far input cannot squeeze them to a line.
REACH = 3
LATITUDES, LONGITUDES = ("lat", "latitude"), ("lon", "lng", "long", "longitude")

# The inputs of one group, by input, atom and coordinate, with their colour.
Backdrop = list[tuple[Array, str]]


def draw(fits: Sequence[Fit], ax: Any, kind: str | None, inputs: bool, coordinates: Sequence[str] | None) -> Any:
    form = fits[0]._form
    # Between a few quantiles, the humps of a density would only show where the levels lie.
    kind = kind or ("quantile" if form["onLine"] and fits[0]._origin.of_quantiles else "density")
    if kind not in ("density", "quantile", "cdf") or (kind != "density" and not form["onLine"]):
        raise InputError(f'kind must be "density", or on the line "quantile" or "cdf", but is {kind!r}')
    if "shape" in form and not form["onLine"]:
        return image(fits[0], _views.axes(ax))
    # On axes that have centers already, the colours go on from theirs.
    first = len([name for name in ax.get_legend_handles_labels()[1] if not name.startswith("inputs")]) if ax is not None else 0
    colours = palette(first, len(fits))
    groups = {(id(fit._origin), fit._group): (fit, colour) for fit, colour in reversed(list(zip(fits, colours)))} if inputs else {}
    backdrop = [(fit._inputs(), colour if len(groups) > 1 else GREY) for fit, colour in groups.values()]
    if form["dimension"] > 1:
        return clouds(fits, colours, backdrop, ax, coordinates)
    ax = _views.axes(ax, subplot_kw={"projection": "polar"} if "period" in form else {})
    if "period" in form:
        rose(fits, colours, backdrop, ax)
    elif not form["onLine"]:
        bars(fits, colours, backdrop, ax)
    elif kind == "density":
        densities(fits, colours, backdrop, ax, 0)
    else:
        steps(fits, colours, backdrop, ax, kind)
    legend(ax)
    return ax


def palette(first: int, count: int) -> list[str]:
    """Matplotlib's ten colours and then twenty more, or for many centers at once a rainbow in their order."""
    library = _views.optional("matplotlib", "plot")
    if count > 10:
        return [library.colors.to_hex(colour) for colour in library.colormaps["turbo"](np.linspace(0.03, 0.97, count))]
    return [f"C{k}" if k < 10 else library.colors.to_hex(library.colormaps["tab20b"]((k - 10) * 9 % 20)) for k in range(first, first + count)]


def legend(ax: Any, holder: Any = None, **where: Any) -> None:
    """Each name once, with the inputs last. A long list stands beside the picture, and a very long one is thinned. The holder is where it goes, if not on the axes themselves."""
    handles = {name: handle for handle, name in zip(*ax.get_legend_handles_labels())}
    names = sorted(handles, key=lambda name: str(name).startswith("inputs"))
    if len(names) > MOST_LABELS:
        where["title"] = f"{MOST_LABELS} of {len(names)}"
        names = [names[k] for k in np.linspace(0, len(names) - 1, MOST_LABELS).round().astype(int)]
    if holder is None and (ax.name == "polar" or len(names) > 8):
        where.update(loc="upper left", bbox_to_anchor=(1, 1.05 if ax.name == "polar" else 1))
    (holder or ax).legend([handles[name] for name in names], names, fontsize=None if len(names) <= 8 else "small" if len(names) <= 18 else "x-small", **where)


def even(count: int) -> Array:
    return np.full(count, 1 / count)


def atoms_of(fits: Sequence[Fit]) -> list[tuple[Array, Array]]:
    return [(fit._rows(), fit.masses) for fit in fits]


def window(centers: list[tuple[Array, Array]], backdrop: Backdrop, axis: int) -> tuple[float, float]:
    """The range of one coordinate that holds the centers, and the inputs that are near enough."""
    ends = np.array([_smoothing.quantiles(points[:, axis], masses, np.array([0.01, 0.99])) for points, masses in centers])
    low, high = ends.min(), ends.max()
    spans = np.array([np.quantile(each[:, axis], [0.05, 0.95]) for sketch, _ in backdrop for each in sketch]).reshape(-1, 2)
    reach = REACH * max(high - low, np.median(np.abs(spans - (low + high) / 2)) if spans.size else 0)
    near = spans[(spans[:, 0] >= low - reach) & (spans[:, 1] <= high + reach)]
    return float(near.min(initial=low)), float(near.max(initial=high))


def inputs_label(backdrop: Backdrop, windows: dict[int, tuple[float, float]]) -> str:
    middles = [np.median(each, axis=0) for sketch, _ in backdrop for each in sketch]
    beyond = sum(any(not low <= middle[axis] <= high for axis, (low, high) in windows.items()) for middle in middles)
    return f"inputs ({beyond} beyond the picture)" if beyond else "inputs"


def shared_bandwidth(own: Sequence[float], sketched: Sequence[Array], least: float, most: float) -> float:
    """One bandwidth for all curves, so that their heights compare. The few atoms of a sketch need some smoothing too, and the rule alone would blur two humps."""
    of_inputs = [_smoothing.bandwidth(values, even(values.size)) for values in sketched]
    return min(max(float(np.median(own)), 0.6 * float(np.median(of_inputs or [0])), least), most)


def curve(values: Array, masses: Array, places: Array, width: float, period: float | None = None) -> Array:
    if values.size > 2000:
        values, masses = _smoothing.quantiles(values, masses, (np.arange(2000) + 0.5) / 2000), even(2000)
    return _smoothing.density(values[:, None], masses, places[:, None], np.array([width]), period)


def center_curve(fit: Fit, axis: int, places: Array, width: float) -> Array:
    """A normal law is smoothed as a whole, since the points that stand for it would give it humps."""
    values = fit._rows()[:, axis]
    if fit.details["diagnostics"].get("question") == "location-scatter":
        return curve(np.array([fit.masses @ values]), np.ones(1), places, math.hypot(width, _smoothing.deviation(values, fit.masses)))
    return curve(values, fit.masses, places, width)


def densities(fits: Sequence[Fit], colours: list[str], backdrop: Backdrop, ax: Any, axis: int) -> None:
    low, high = window(atoms_of(fits), backdrop, axis)
    own = [_smoothing.line_bandwidth(fit._rows()[:, axis], fit.masses) for fit in fits]
    width = shared_bandwidth(own, [each[:, axis] for sketch, _ in backdrop for each in sketch], (high - low) / 150, (high - low) / 20) or abs(low) / 100 or 1
    places = np.linspace(low - 3 * width, high + 3 * width, 400)
    label = inputs_label(backdrop, {axis: (places[0], places[-1])})
    peaks = []
    for sketch, colour in backdrop:
        for each in sketch:
            heights = curve(each[:, axis], even(len(each)), places, width)
            peaks.append(heights.max())
            ax.plot(places, heights, color=colour, alpha=0.45 if colour == GREY else 0.25, linewidth=0.7, label=label)
    top = float(np.quantile(peaks or [0], 0.9))
    for fit, colour in zip(fits, colours):
        heights = center_curve(fit, axis, places, width)
        top = max(top, heights.max())
        ax.plot(places, heights, color=colour, linewidth=2, label=fit.label)
    ax.set(xlabel=fits[0].coordinates[axis], ylabel="density", ylim=(0, max(1.08 * top, ax.get_ylim()[1] * (not ax.get_autoscaley_on()))))


def steps(fits: Sequence[Fit], colours: list[str], backdrop: Backdrop, ax: Any, kind: str) -> None:
    low, high = window(atoms_of(fits), backdrop, 0)
    limits = (low - (high - low) / 10, high + (high - low) / 10)
    label = inputs_label(backdrop, {0: limits})
    lines = [(each[:, 0], even(len(each)), {"color": colour, "alpha": 0.45, "linewidth": 0.7, "label": label}) for sketch, colour in backdrop for each in sketch]
    lines += [(fit.points, fit.masses, {"color": colour, "linewidth": 2, "label": fit.label}) for fit, colour in zip(fits, colours)]
    for values, masses, look in lines:
        order = np.argsort(values)
        corners = np.repeat(np.concatenate([[0], np.cumsum(masses[order])]), 2)[1:-1], np.repeat(values[order], 2)
        ax.plot(*(corners if kind == "quantile" else corners[::-1]), **look)
    along, other = ("y", "x") if kind == "quantile" else ("x", "y")
    ax.set(**{f"{along}label": fits[0].coordinates[0], f"{other}label": "quantile level" if kind == "quantile" else "mass at or below"},
           **({f"{along}lim": limits} if high > low else {}))


def rose(fits: Sequence[Fit], colours: list[str], backdrop: Backdrop, ax: Any) -> None:
    period = fits[0]._form["period"]
    sketched = [_smoothing.unrolled(each[:, 0], even(len(each)), period) for sketch, _ in backdrop for each in sketch]
    width = shared_bandwidth([fit._bandwidths()[0] for fit in fits], sketched, period / 120, period / 36)
    places = np.linspace(0, period, 361)
    across = 2 * np.pi * places / period if ax.name == "polar" else places
    for sketch, colour in backdrop:
        for each in sketch:
            ax.plot(across, curve(each[:, 0], even(len(each)), places, width, period), color=colour, alpha=0.45, linewidth=0.7, label="inputs")
    for fit, colour in zip(fits, colours):
        ax.plot(across, curve(fit.points, fit.masses, places, width, period), color=colour, linewidth=2, label=fit.label)
    ax.set(xlabel=fits[0].coordinates[0])
    if ax.name == "polar":
        ax.set(theta_zero_location="N", theta_direction=-1, xticks=np.arange(8) * np.pi / 4, xticklabels=[f"{k * period / 8:.3g}" for k in range(8)], yticklabels=[])


def bars(fits: Sequence[Fit], colours: list[str], backdrop: Backdrop, ax: Any) -> None:
    """The heaviest labels, in the order of the space. A plugin's space may have numbers in their place."""
    points = np.unique(np.concatenate([fit.points for fit in fits]))
    shares = [np.bincount(np.searchsorted(points, fit.points), fit.masses, points.size) for fit in fits]
    shown = np.sort(np.argsort(-np.max(shares, axis=0), kind="stable")[:MOST_LABELS])
    rows, height = np.arange(shown.size), 0.8 / len(fits)
    for k, (fit, colour) in enumerate(zip(fits, colours)):
        ax.barh(rows - 0.4 + (k + 0.5) * height, shares[k][shown], height, color=colour, label=fit.label)
    for sketch, colour in backdrop:
        own = (sketch == points[shown]).mean(axis=1)
        ax.plot(own.ravel(), np.tile(rows, len(own)), "|", color="0.3" if colour == GREY else colour, alpha=0.5, label="inputs")
    ax.set_yticks(rows, [str(fits[0].labels[int(point)]) if fits[0].labels else f"{point:g}" for point in points[shown]])
    ax.set(xlabel="mass" if shown.size == points.size else f"mass of the {shown.size} heaviest of {points.size} labels", ylim=(shown.size - 0.4, -0.6))


def cells_along(axis: Axis, ruler: Any) -> Any:
    """Where the cells are drawn. Labels that Matplotlib has no scale for, or that wrap around, are written beside some of their cells."""
    if not axis.has_labels or (axis.message["numeric"] and "shift" not in axis.message):
        return axis.places
    if all(isinstance(label, datetime.date) for label in axis.labels):
        return axis.labels
    every = math.ceil(axis.places.size / (10 if axis.message["numeric"] else MOST_LABELS))
    ruler.set_ticks(axis.places[::every], [f"{float(label):g}" if axis.message["numeric"] else str(label) for label in axis.labels[::every]])
    return axis.places


def image(fit: Fit, ax: Any) -> Any:
    plane = fit.center.reshape(-1, *fit.center.shape[-2:]).sum(axis=0)
    if fit._has_named_axes:
        up, across = fit._axes[-2:]
        if up.message["axis"].lower() in LONGITUDES or across.message["axis"].lower() in LATITUDES:
            up, across, plane = across, up, plane.T
        ax.pcolormesh(cells_along(across, ax.xaxis), cells_along(up, ax.yaxis), plane, cmap="gray", shading="nearest")
        ax.set(title=fit.label, xlabel=across.message["axis"], ylabel=up.message["axis"])
        if across.has_labels and across.lacks_units:
            ax.tick_params("x", labelrotation=90)
        # Rows without labels go downward, as in a picture.
        if "texts" not in up.message:
            ax.set(aspect="auto" if "texts" in across.message else "equal", ylim=sorted(ax.get_ylim(), reverse=True))
        return ax
    spacing = unpack(fit._form["spacing"])
    ax.imshow(plane, cmap="gray", aspect=spacing[-2] / spacing[-1])
    ax.set(title=fit.label, xticks=[], yticks=[])
    return ax


def clouds(fits: Sequence[Fit], colours: list[str], backdrop: Backdrop, ax: Any, chosen: Sequence[str] | None) -> Any:
    """One pair of coordinates, or all pairs below a diagonal of densities. It returns the axes of the first pair."""
    names = fits[0].coordinates
    if chosen is not None and (len(chosen) < 2 or not set(chosen) <= set(names)):
        raise InputError(f"coordinates must be two or more of {', '.join(names)}")
    axes = [names.index(name) for name in chosen or names[:MOST_COORDINATES]]
    if len(axes) == 2 or ax is not None:
        ax = _views.axes(ax)
        turned = chosen is None and (fits[0]._is_on_sphere() or (names[0].lower() in LATITUDES and names[1].lower() in LONGITUDES))
        pair(fits, colours, backdrop, ax, *(axes[1::-1] if turned else axes[:2]))
        legend(ax)
        return ax
    count = len(axes)
    panels = _views.axes(None, nrows=count, ncols=count, sharex="col", figsize=(1.9 * count + 1, 1.9 * count + 0.5))
    for row, up in enumerate(axes):
        densities(fits, colours, backdrop, panels[row, row], up)
        panels[row, row].set(yticks=[])
    for (row, column), panel in np.ndenumerate(panels):
        if column > row:
            panel.set_axis_off()
        elif column < row:
            pair(fits, colours, backdrop, panel, axes[column], axes[row], size=8)
            panel.tick_params(labelleft=column == 0)
        panel.set(**({"xlabel": ""} if row < count - 1 else {}), **({"ylabel": ""} if column else {}))
    legend(panels[0, 0], holder=panels[0, 0].figure, loc="upper right")
    if chosen is None and count < len(names):
        panels[1, -1].text(1, 0, f"The first {count} of {len(names)} coordinates;\ncoordinates= picks others.", ha="right", transform=panels[1, -1].transAxes, in_layout=False)
    return panels[1, 0]


def pair(fits: Sequence[Fit], colours: list[str], backdrop: Backdrop, ax: Any, across: int, up: int, size: float = 24) -> None:
    first, centers = fits[0], atoms_of(fits)
    if first._is_on_sphere():
        # The map is cut opposite the center.
        middle = float(np.degrees(np.angle(_smoothing.direction(first.points[:, 1], first.masses, 360))))
        for points, _ in [*centers, *backdrop]:
            points[..., 1] = _smoothing.around(points[..., 1], middle, 360)
    windows = {axis: (low - (high - low) / 6, high + (high - low) / 6) for axis in (across, up) for low, high in [window(centers, backdrop, axis)]}
    ax.set(xlabel=first.coordinates[across], ylabel=first.coordinates[up],
           **{name: windows[axis] for name, axis in (("xlim", across), ("ylim", up)) if windows[axis][1] > windows[axis][0]})
    # Like scales are drawn alike, so that a round cloud looks round. A degree of longitude is as long as it is at the center.
    widths = [high - low for low, high in windows.values()]
    if first._form["dimension"] == 2 and 0 < max(widths) < 3 * min(widths):
        squeeze = max(0.2, math.cos(math.radians(first.masses @ first.points[:, 0]))) if first._is_on_sphere() else 1
        ax.set_aspect(1 / squeeze if across == 1 else squeeze)
    label = inputs_label(backdrop, windows)
    for sketch, colour in backdrop:
        ax.scatter(sketch[..., across], sketch[..., up], size / 5, colour, alpha=0.35 if colour == GREY else 0.15, linewidths=0, label=label)
    for (points, masses), fit, colour in zip(centers, fits, colours):
        held = masses > 1e-3 * masses.max()
        areas = size * min(1, math.sqrt(200 / held.sum())) * masses[held] / masses.max()
        ax.scatter(points[held, across], points[held, up], areas, colour, linewidths=0, label=fit.label)
