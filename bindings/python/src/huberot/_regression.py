"""A regression of distributions on covariates."""
from __future__ import annotations

import copy
import os
import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _covariates, _regression_plots, _views
from ._containers import is_frame, is_pandas, is_path
from ._data import Array, unpack
from ._errors import InputError, warn
from ._findings import array, snake
from ._fits import Fit, Origin, Path, unused
from ._frames import sorting_of
from ._request import call, require_named, take_data
from ._views import Shown, Table

BAND = ("standardError", "lower", "upper", "simultaneousLower", "simultaneousUpper")
SHOWN_LEVELS = (0.1, 0.25, 0.5, 0.75, 0.9)
MOST_FLAGGED = 8


class Columns(Shown, dict[str, NDArray[Any]]):
    """A table as a dict of arrays, in which NaN is undefined. Each column is an attribute too."""

    def __getattr__(self, name: str) -> NDArray[Any]:
        if name not in self:
            raise AttributeError(f"this table has no column {name!r}; it has {', '.join(self) or 'none'}")
        return self[name]

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        return f"{len(next(iter(self.values()), []))} rows", self, []

    def to_frame(self) -> Any:
        """The table as a pandas DataFrame."""
        return _views.frame(self)


def columns(table: Mapping[str, Sequence[Any]]) -> Columns:
    return Columns({snake(name): plain(cells) if isinstance(cells, str) or name in ("id", "covariate", "term") else array(name, cells) for name, cells in table.items()})


def plain(cells: Sequence[Any]) -> NDArray[Any]:
    """One text stands for packed numbers."""
    return unpack(cells) if isinstance(cells, str) else np.array(cells)


class Predictions(Path):
    """A list of fits, one for each point. The covariates of a point are in `details["at"]` of its fit."""

    def to_frame(self) -> Any:
        """A pandas DataFrame with the atoms of all predictions, after the covariates of their point."""
        frames = [fit.to_frame() for fit in self]
        for fit, frame in zip(self, frames):
            for place, (name, value) in enumerate(fit.details["at"].items()):
                frame.insert(place, unused(name, frame.columns), value)
        return _views.optional("pandas", "to_frame").concat(frames, ignore_index=True)


class Source:
    """The request that fits a model, with copies of its data and files, so that it can be made again whatever becomes of the caller's."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        options = dict(arguments)
        self.fields: dict[str, Any] = {"folder": os.getcwd()}
        frame, given = options.get("frame"), options.pop("covariates", None)
        if "weights" in options and is_pandas(frame) and is_frame(frame):
            self.fields["sorting"] = sorting_of(frame)
        if _covariates.is_empty(given) and "covariate_table" not in options:
            given = None
        self.units: dict[str, str] = {}
        data = take_data(options)
        data._parcel.arrays = [each.copy() for each in data._parcel.arrays]
        if given is not None and _covariates.are_names(given) and (data.kind in ("frame", "file") or "covariate_table" in options):
            options["covariates"] = given
            if isinstance(frame, Mapping) or is_frame(frame):
                own = _covariates.named_columns(frame)
                self.fields["categories"] = _covariates.categories(own)
                wanted = given.split(",") if isinstance(given, str) else list(given)
                for name in _covariates.units([column for column in own if column[0] in wanted]):
                    raise InputError(f"the covariate {name!r} holds durations; make it numbers, as by dividing it by numpy.timedelta64(1, 'D')")
        elif given is not None and "covariate_table" in options:
            raise InputError("beside covariate_table, covariates must be the names of its columns")
        elif isinstance(given, str):
            raise InputError(f"{data.kind}= has no columns to name; give covariates as a table or an array, or the path of one as covariate_table")
        elif given is not None:
            options["covariate_table"] = given
        if "covariate_table" in options and not is_path(options["covariate_table"]):
            own, labels = _covariates.table_of(options.pop("covariate_table"))
            table = _covariates.table_fields(own, labels, as_numbers=data.kind not in ("frame", "file") and "categorical" not in options)
            self.units = _covariates.units(own)
            self.fields.update(table, categories={**self.fields.get("categories", {}), **table["categories"]})
        self.data = data
        self.options: dict[str, Any] = {name: list(value) if isinstance(value, Iterator) else copy.deepcopy(value) for name, value in options.items()}

    def ask(self, quiet: bool = False, options: Mapping[str, Any] | None = None, **fields: Any) -> dict[str, Any]:
        return call("regress", {**self.options, self.data.kind: self.data, **(options or {})}, quiet=quiet, **self.fields, **fields)

    def settle(self, settings: Mapping[str, str]) -> None:
        """Fixes what the first fit chose, and stops writing its files."""
        self.options = {name: value for name, value in self.options.items() if name not in ("out", "report", "at", "no_inference")}
        self.options.update({name: settings[name] for name in ("cutoff", "bandwidth") if name in settings})
        self.data._files = [self._kept(file) for file in self.data._files]
        if "covariate_table" in self.options:
            self.options["covariate_table"] = self._kept(os.fspath(self.options["covariate_table"]))

    def _kept(self, path: str) -> str:
        """A copy keeps the name of its file, which may be an id."""
        folder = tempfile.mkdtemp(prefix="huberot-")
        weakref.finalize(self, remove, folder, os.getpid())
        kept = os.path.join(folder, os.path.basename(os.path.abspath(path)))
        return str(shutil.copytree(path, kept) if os.path.isdir(path) else shutil.copyfile(path, kept))


def remove(folder: str, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Regression(Shown):
    """A fitted regression. It keeps a copy of its data, from which it predicts with the cutoff and the bandwidth that it chose.

    Attributes:
        levels: The quantile levels of the coefficients and bands. Off the line there are none.
        coefficients: For each term, its coefficient at each level. A term is "(intercept)", a numeric covariate or "NAME=CATEGORY". A local regression has none.
        coefficient_bands: A row for each `term` and `level`, with the `estimate`, `standard_error`, `lower`, `upper`, `simultaneous_lower` and `simultaneous_upper`.
        tests: For each `covariate`, the `statistic` and `p_value` of the test that it has no effect at any level.
        residuals: For each `id`, its `distance` from the model, its `score`, whether it is `flagged`, and its `covariate_weight`.
        cross_validation: If a bandwidth was chosen, the `loss` of each `bandwidth` that was tried.
        predictions: Those at `at`, or else at a few points across the first numeric covariate.
        ids, covariates: The name of each input, and for each covariate its value at each.
        categories: For each categorical covariate, its categories with the baseline first.
        units: For each covariate of dates or durations, what its numbers count, such as "days since 2024-01-31".
        cutoff, bandwidth: The cutoff or None, and for a local regression the bandwidth of each covariate.
        converged, notes: Whether every iteration ended within its tolerance, and what to know about the model.
        details: The other single values of `huberot regress --json`, such as "regressor" and "dependence".
    """

    def __init__(self, source: Source, result: dict[str, Any], arguments: Mapping[str, Any]) -> None:
        self._source = source
        self._origin = Origin({**result, "fits": result["predictions"]}, arguments)
        # What holds at some points only is said again when those are asked for.
        self._warnings = set.intersection(*(set(each["warnings"]) for each in result["predictions"]))
        self.ids: list[str] = result["ids"]
        self.levels: Array = np.array(result["levels"], dtype=float)
        self.covariates = Columns({name: plain(values) for name, values in result["covariates"].items()})
        self.categories: dict[str, list[str]] = result["categories"]
        self.units: dict[str, str] = {**{name: unit for name, unit in source.units.items() if name in self.covariates and name not in self.categories}, **result["covariateUnits"]}
        self.coefficients: dict[str, Array] = {term: array("", values) for term, values in result.get("coefficients", {}).items()}
        terms = [({"term": term}, {"estimate": result["coefficients"][term], **band}) for term, band in result.get("coefficientBands", {}).items()]
        self.coefficient_bands = self._by_level(terms)
        tests = result.get("tests", [])
        self.tests = columns({name: [test[name] for test in tests] for name in (tests[0] if tests else [])})
        self.residuals = columns({"id": self.ids, **result["residuals"]} if "residuals" in result else {})
        self.cross_validation = columns(result.get("crossValidation", {}))
        self.predictions = self._fits(result)
        settings = self.predictions[0].settings
        self.cutoff: float | None = self.predictions[0].cutoff
        self.bandwidth: dict[str, float] = dict(zip(self.covariates, map(float, settings["bandwidth"].split(",")))) if "bandwidth" in settings else {}
        self.converged: bool = result["converged"]
        self.notes: list[str] = [note for note in result["notes"] if note not in result["pointNotes"]]
        self.details = {snake(key): _views.number(value) for key, value in result.items() if not isinstance(value, (list, dict)) and key != "inputQuantiles"}
        self._input_quantiles = unpack(result["inputQuantiles"]).reshape(len(self.ids), -1)
        source.settle(settings)

    def _fits(self, result: dict[str, Any]) -> Predictions:
        return Predictions(Fit(each, self.ids, self._origin, 0) for each in result["predictions"])

    def _by_level(self, groups: Sequence[tuple[Mapping[str, Any], Mapping[str, Sequence[Any]]]]) -> Columns:
        """A row for each group and level, from the labels of each group and its columns by level."""
        if not groups:
            return Columns()
        table = Columns({name: np.repeat([labels[name] for labels, _ in groups], self.levels.size) for name in groups[0][0]})
        table[unused("level", table)] = np.tile(self.levels, len(groups))
        for name in groups[0][1]:
            table[unused(snake(name), table)] = array("", [cell for _, own in groups for cell in own[name]])
        return table

    def _at(self, at: Any, values: Mapping[str, Any], inference: bool, quiet: bool = False) -> Predictions:
        if not self.covariates and (at is not None or values):
            raise InputError("this model has no covariates, so give no points")
        if self.covariates and (at is None) == (not values):
            raise InputError(f"give the points either as one table or array, or by name, as in {next(iter(self.covariates))}=...")
        if not set(values) <= set(self.covariates):
            raise InputError(f"the covariates are {', '.join(self.covariates)}, and not {', '.join(set(values) - set(self.covariates))}")
        points = _covariates.points(values or at, list(self.covariates)) if self.covariates else None
        result = self._source.ask(quiet=True, options={"no_inference": not inference}, at=points)
        own = [warning for each in result["predictions"] for warning in each["warnings"] if warning not in self._warnings]
        for warning in dict.fromkeys([*own * (not quiet), *["not converged, so do not rely on the result; raise max_iterations"] * (not result["converged"])]):
            warn(warning)
        return self._fits(result)

    def predict(self, at: Any = None, /, **values: Any) -> Predictions:
        """The center at each of some points, as a list of `Fit`.

        The points are a frame or a dict of columns, a list of dicts, or rows with the covariates in their order. They may also be given by name, as in
        `predict(year=[1990, 2000], sex="f")`, where a single value serves every point. A model without covariates takes no points, and gives its one center.
        """
        return self._at(at, values, inference=False)

    def bands(self, at: Any = None, /, **values: Any) -> Columns:
        """Confidence bands for the predicted quantiles at points given as for `predict`.

        It has a row for each point and level, with the covariates, `level`, `value`, `standard_error`, `lower`, `upper`, `simultaneous_lower` and `simultaneous_upper`.
        """
        fits = self._at(at, values, inference=True) if self.levels.size else Predictions()
        if not fits or "lower" not in fits[0].details:
            raise InputError("this model has no bands; the built-in regressors have them for data on the line")
        return self._by_level([(fit.details["at"], {"value": fit.details["quantiles"], **{name: fit.details[name] for name in BAND}}) for fit in fits])

    def to_frame(self, table: Literal["coefficients", "tests", "residuals", "cross_validation"] = "coefficients") -> Any:
        """One of the model's tables as a pandas DataFrame. The coefficients come with their bands, and the residuals with the covariates."""
        tables = {"coefficients": self.coefficient_bands, "tests": self.tests, "residuals": self.residuals, "cross_validation": self.cross_validation}
        if not tables.get(table):
            raise InputError(f"this model has no table {table!r}; it has {', '.join(name for name, own in tables.items() if own) or 'none'}")
        beside = {unused(name, self.residuals): values for name, values in self.covariates.items()} if table == "residuals" else {}
        return _views.frame({**tables[table], **beside})

    def _nearest(self, levels: ArrayLike) -> list[int]:
        return list(dict.fromkeys(int(np.abs(self.levels - level).argmin()) for level in np.ravel(levels)))

    def _view(self) -> tuple[str, Table, Sequence[str]]:
        named = ", ".join(f"{name} ({self.units[name]})" if name in self.units else name for name in self.covariates)
        chosen = {"estimator": self.details.get("estimator"), "cost": self.details.get("cost"), "cutoff": self.cutoff,
                  **{f"bandwidth of {name}": width for name, width in self.bandwidth.items()}}
        title = (f"A {self.details['regressor']} regression on {named or 'no covariate'} of {self._origin.description}\n"
                 + ", ".join(f"{name}: {_views.cell(value)}" for name, value in chosen.items() if value is not None))
        table: Table = self.predictions._view()[1]
        if self.coefficients:
            table = {"term": list(self.coefficients), **{f"{100 * self.levels[k]:.5g}%": [values[k] for values in self.coefficients.values()] for k in self._nearest(SHOWN_LEVELS)}}
        flagged = [str(self.residuals.id[k]) for k in np.argsort(-self.residuals.score, kind="stable") if self.residuals.flagged[k]] if self.residuals else []
        remarks = [f"Flagged, {len(flagged)} of {len(self.ids)}: {', '.join(flagged[:MOST_FLAGGED])}{', ...' * (len(flagged) > MOST_FLAGGED)}"] * bool(flagged)
        return title, table, [*remarks, *(f"Note: {note}." for note in self.notes), *["It did not converge."] * (not self.converged)]

    def _details(self) -> list[Sequence[str]]:
        return _views.rows(self.tests) if self.tests else []

    def plot(self, ax: Any = None, *, kind: Literal["quantiles", "coefficients", "densities"] | None = None, covariate: str | None = None,
             levels: ArrayLike = (0.1, 0.5, 0.9), at: Any = None) -> Any:
        """Draws the model with Matplotlib, and returns the axes. Off the line it draws the predictions as `Path.plot` does.

        Args:
            ax: The axes to draw on; for coefficients, one for each term.
            kind: "quantiles", the default, draws some quantiles against a covariate with their bands, over those of the inputs. The other covariates are held at
                their medians or commonest categories. "coefficients" draws each term by level, and "densities" the predictions in ordered colours.
                Without covariates the default is the density of the center.
            covariate: The covariate along the axis, by default the first numeric one.
            levels: The quantiles to draw. The nearest of the model's levels are taken.
            at: For densities, the points as for `predict`. By default they are those of `predictions`.
        """
        if kind not in (None, "quantiles", "coefficients", "densities"):
            raise InputError(f'kind must be "quantiles", "coefficients" or "densities", but is {kind!r}')
        if kind == "coefficients":
            return _regression_plots.coefficients(self, ax)
        if kind == "quantiles" or (kind is None and at is None and self.levels.size and self.covariates):
            return _regression_plots.quantiles(self, ax, covariate, levels)
        fits = self.predictions if at is None else self.predict(at)
        return _regression_plots.densities(fits, ax) if self.levels.size else fits.plot(ax)


def regress(arguments: dict[str, Any], *unnamed: Any) -> Regression:
    require_named(unnamed)
    at = arguments.get("at")
    typed = at is None or isinstance(at, str) or (_covariates.are_names(at) and all("=" in each for each in at))
    source = Source(arguments if typed else {name: value for name, value in arguments.items() if name != "at"})
    if typed:
        return Regression(source, source.ask(), arguments)
    names = source.ask(quiet=True, namesOnly=True)["covariates"]
    if not names:
        raise InputError("at needs covariates; give them, or leave it out")
    return Regression(source, source.ask(at=_covariates.points(at, names)), arguments)
