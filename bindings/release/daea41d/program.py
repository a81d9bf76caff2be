"""A program written against the Python package of release daea41d, which must keep working unchanged.

It uses every public function, argument, attribute and method, and compares what it gets with python.json.
With --record, under the package of that release, it writes that file.
"""
from __future__ import annotations

import json
import math
import pathlib
import sys
import tempfile
import warnings
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib import pyplot

import huberot

HERE = pathlib.Path(__file__).resolve().parent
FIXTURES = HERE.parents[2] / "cli/src/test/resources/release"
PLUGIN = FIXTURES / "daea41d/plugin.jar"
LINE = FIXTURES / "inputs/line.csv"
SAMPLES = {"a": [0.1, 1.3, 2.2], "b": [0.6, 1.1, 3.4], "c": [-0.4, 0.9, 1.8], "d": [0.3, 2.1, 2.7], "e": [9.2, 11.5, 12.1], "f": [1.0, 1.7, 3.9]}
GROUPS = ["x", "x", "x", "y", "y", "y"]
CLOUDS = [[[0, 0.1], [1, 0.4]], [[0.2, 0], [1.3, 0.6]], [[4, 3], [5, 3.7]]]
IMAGES = np.array([[[9, 2, 1], [3, 1, 1]], [[2, 8, 1], [1, 4, 1]], [[1, 1, 3], [1, 2, 7]]])
VISITS = pd.DataFrame({"id": list("ppqqrr"), "value": ["mill", "ford", "mill", "bridge", "ford", "harbour"], "count": [3, 1, 2, 5, 4, 1]})

seen: dict[str, Any] = {}


def plain(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        return plain(value.to_dict("list"))
    if isinstance(value, dict):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist())
    if isinstance(value, (list, tuple)):
        return [plain(each) for each in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def see(name: str, value: Any, *attributes: str) -> None:
    """Notes a value, or some of its attributes."""
    assert name not in seen, name
    seen[name] = plain({attribute: getattr(value, attribute) for attribute in attributes} if attributes else value)


def shown(result: Any, word: str) -> None:
    """The text, the notebook view and the plot exist and have content. Their wording and looks may change."""
    assert word in repr(result) and word in result._repr_html_(), repr(result)
    assert all(axes.has_data() for axes in np.ravel(result.plot()))
    pyplot.close("all")


def draws_on_given_axes(result: Any) -> None:
    axes = pyplot.subplots()[1]
    assert result.plot(ax=axes) is axes and axes.has_data()
    pyplot.close("all")


def fits() -> None:
    fit = huberot.fit(samples=SAMPLES, weights={"f": 2, "a": 1, "b": 1, "c": 1, "d": 1, "e": 1}, progress=False)
    assert isinstance(fit, huberot.Fit) and isinstance(fit.iterations, int) and fit.residual < 1e-6 and fit.details["cutoffChoice"]["reason"]
    see("fit", fit, "center", "points", "masses", "labels", "label", "cutoff", "converged", "objective", "ids", "weights", "settings")
    see("fit details", {key: fit.details[key] for key in ("estimator", "cost", "cutoff", "solver", "epsilon", "blur", "gap", "keptMass", "warnings")})
    see("fit views", [fit.quantile(0.5), fit.quantile(levels=[0, 0.4, 1]), fit.to_frame()])
    shown(fit, "huber")
    draws_on_given_axes(fit)

    path = huberot.path(samples=SAMPLES, cutoffs=[math.inf, "auto", 0])
    assert isinstance(path, huberot.Path) and issubclass(huberot.Path, list)
    see("path", [[each.label for each in path], path.to_frame()])
    shown(path, "median")
    draws_on_given_axes(path)

    groups = huberot.fit(samples=SAMPLES, groups=GROUPS, cutoff=1)
    assert isinstance(groups, huberot.Groups) and issubclass(huberot.Groups, dict)
    see("groups", [list(groups), groups["y"].ids, groups.to_frame()])
    shown(groups, "y: huber")
    draws_on_given_axes(groups)
    see("paths by group", huberot.path(samples=SAMPLES, groups=GROUPS, cutoffs=[2, 1]).to_frame())

    see("plugin", huberot.fit(samples=SAMPLES, plugins=[PLUGIN], cost="log-cosh", cutoff=1, solver="bisection", steps=50), "center", "objective")
    see("no cutoff", huberot.fit(samples=SAMPLES, estimator="huber-levelwise", scale_multiple=1.1), "center", "cutoff")
    listed = {(each["kind"], each["name"]): each for each in huberot.plugins(plugins=PLUGIN)}
    see("plugins", {parameter["name"]: parameter["default"] for parameter in listed["barycenter solver", "bisection"]["parameters"]})
    assert listed["cost", "log-cosh"]["description"] and "log-cosh" not in [each["name"] for each in huberot.plugins()]


def kinds_of_data() -> None:
    counts = [[3, 9, 6], [5, 11, 4], [1, 2, 7]]
    kinds: dict[str, dict[str, Any]] = {
        "samples": {"samples": [[1, 2], [1.5, 4], [8, 9]], "masses": [[1, 3], [1, 1], [2, 1]], "ids": ["u", "v", "w"], "groups": ["g"] * 3},
        "positions": {"histograms": counts, "bins": [1, 2, 4]},
        "edges": {"histograms": counts, "bins": [0, 2, 4, 8]},
        "labels": {"histograms": pd.DataFrame(counts, index=list("uvw"), columns=["0-2", "2-4", "4-6"])},
        "clouds": {"clouds": CLOUDS, "masses": [[1, 2], [1, 2], [1, 2]]},
        "images": {"images": IMAGES},
        "frame": {"frame": pd.read_csv(LINE)},
        "file": {"file": LINE},
    }
    for name, data in kinds.items():
        assert huberot.Data(**data).kind in data
        see(name, huberot.fit(**data, cutoff=0.7, **({"solver": "lp"} if name == "images" else {})).to_frame())
    image = huberot.fit(images=IMAGES, cutoff=0.7, eta=0.05)
    see("image", image, "center", "points", "settings")
    shown(image, "huber")
    table = pd.DataFrame({"day": list("aabbccdd"), "site": list("nnnnssss"), "t": [1, 2, 2, 4, 5, 7, 6, 9], "n": [1, 2] * 4})
    see("frame options", huberot.fit(frame=table, id="day", value="t", mass="n", group_by="site", cutoff=1).to_frame())
    see("run of columns", huberot.fit(file=[FIXTURES / "inputs/wide.csv"], bins="0-10..30-40", cutoff=5).center)
    held = [[0.2, 1.2, 2.5], [0.5, 1.6, 2.9]]
    for name, validation in (("list", held), ("Data", huberot.Data(samples=held)), ("path", LINE)):
        see(f"validation as {name}", huberot.fit(samples=SAMPLES, cutoff="validation", validation=validation, candidates=[0.2, 1, 5]).details["cutoffChoice"]["losses"])


def spaces() -> None:
    graph = huberot.fit(frame=VISITS, space="graph", edges=pd.read_csv(FIXTURES / "inputs/edges.csv"), cutoff=1, solver="lp")
    see("graph", [graph.labels, graph.points, graph.to_frame()])
    shown(graph, "huber")
    distances = pd.read_csv(FIXTURES / "inputs/distances.csv", index_col=0)
    see("matrix", huberot.fit(frame=VISITS, space="matrix", distances=distances, cutoff=1, solver="lp"), "objective")
    cloud = huberot.fit(clouds=CLOUDS, space="mahalanobis", covariance=np.array([[2, 0.5], [0.5, 1]]), cutoff=1)
    see("mahalanobis", cloud, "center", "objective")
    shown(cloud, "huber")
    circle = huberot.fit(samples=[[23.2], [0.9], [1.4]], space="circle", period=24, mesh=12, estimator="mean", solver="lp")
    see("circle", circle, "center")
    shown(circle, "mean")


def transports(folder: pathlib.Path) -> None:
    costs = huberot.transport(clouds=CLOUDS, cutoff=1, plans=folder / "plans.csv", potentials=folder / "potentials.csv")
    assert isinstance(costs, huberot.Transport)
    see("transport", costs, "costs", "distances", "ids", "cutoff", "converged", "approximate")
    see("transport details", {key: costs.details[key] for key in ("cost", "solver", "shareBeyondCutoff", "epsilon", "blur")})
    see("transport files", [pd.read_csv(folder / "plans.csv"), pd.read_csv(folder / "potentials.csv")])
    shown(costs, "huber")
    draws_on_given_axes(costs)
    distances = huberot.transport(samples=SAMPLES, select="0-2", distance=True)
    see("distances", [distances.distances, distances.to_frame(), list(distances.to_frame().index)])
    see("entropic", huberot.transport(clouds=CLOUDS, cost="quadratic", epsilon=0.5), "costs", "approximate")


def analyses() -> None:
    center = huberot.fit(samples=SAMPLES, estimator="median")
    asked: dict[str, dict[str, Any]] = {
        "bands": {"levels": [0.25, 0.5], "confidence": 0.9, "replicates": 40},
        "breakdown": {},
        "certificate": {"center": center},
        "compare": {"groups": GROUPS, "levels": [0.25, 0.5], "replicates": 40},
        "efficiency": {"levels": [0.25, 0.5], "replicates": 20},
        "influence": {"contaminant": [20, 30], "levels": [0.25, 0.5]},
        "outliers": {},
        "theory": {"jump": 5, "contaminated_share": 0.2},
    }
    for name, arguments in asked.items():
        found = huberot.analyze(name, samples=SAMPLES, cutoff=1, **arguments)
        assert isinstance(found, huberot.Findings) and all(isinstance(note, str) for note in found.notes)
        assert all(getattr(found, key) == value and key in dir(found) for key, value in found.values.items())
        tables = {table: found.to_frame(table=table).drop(columns="where", errors="ignore") for table in found.tables}
        see(name, [found.name, found.converged, found.values, tables])
        if found.tables:
            shown(found, name)
            draws_on_given_axes(found)
    bands = huberot.analyze("bands", samples=SAMPLES, cutoff=1, levels=0.5, interval="sandwich")
    see("columns", [bands.standard_error, bands.tables["bands"]["lower"], bands.to_frame()])
    assert isinstance(center.as_data(), huberot.Data)
    see("center as data", huberot.analyze("certificate", samples=SAMPLES, cutoff=1, center=center.as_data()).to_frame())
    by_group = huberot.analyze("influence", samples=SAMPLES, groups=GROUPS, cutoff=2, levels=[0.25, 0.5])
    see("findings by group", by_group.to_frame())
    shown(by_group, "influence")


def studies(folder: pathlib.Path) -> None:
    config = {"replicates": 5, "data": {"generator": "gaussian", "points": 4}, "contamination": {"shift": 10}, "splits": {"train": {"size": 5, "share": 0.2}},
              "estimators": [{"name": "huber", "cutoff": 1}, "mean"], "metrics": [{"name": "w2", "split": "clean-mean"}]}
    study = huberot.study(config, out=folder / "run", set=["replicates=2"], threads=1, plugins=PLUGIN, progress=False)
    assert isinstance(study, huberot.Study) and study.folder == folder / "run" and "<svg" in study.report.read_text(encoding="utf-8")
    see("study", [study.converged, study.summary["tasks"], study.summary["cells"], study.to_frame(), study.to_frame(summary=True)])
    shown(study, "huber")
    draws_on_given_axes(study)
    assert study.plot(figure="quantiles").has_data()
    see("study from a file", huberot.study(study.folder / "provenance.json", plugins=PLUGIN).to_frame())


def faults() -> None:
    assert issubclass(huberot.InputError, ValueError) and issubclass(huberot.HuberOtError, RuntimeError)
    assert issubclass(huberot.ConvergenceWarning, huberot.HuberOtWarning) and issubclass(huberot.HuberOtWarning, UserWarning)
    try:
        huberot.fit(samples=SAMPLES, cutoff=-1)
        raise AssertionError("a negative cutoff was taken")
    except huberot.InputError as error:
        assert "cutoff" in str(error)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert not huberot.fit(images=IMAGES, cutoff=0.7, max_iterations=1).converged
        huberot.fit(samples=SAMPLES, cutoff=1, trim=0.1)
    assert any(each.category is huberot.ConvergenceWarning for each in caught)
    assert any(each.category is huberot.HuberOtWarning and "trim" in str(each.message) for each in caught)
    huberot.stop()
    see("after stop", huberot.fit(samples=SAMPLES, cutoff=1).quantile(0.5))


def losses(released: Any, now: Any, place: str) -> list[str]:
    """Added keys are no loss, and nor is what depends on the processor: last digits, and the name of a kernel."""
    # A correction: outliers are now ranked by their score, and the outside weight is the one that outside-huber gives.
    if place == "/outliers/3/outliers":
        released, now = ({key: dict(zip(table["ids"], table[key])) for key in ("distance", "clipped_share")} for table in (released, now))
    if isinstance(released, dict) and isinstance(now, dict):
        return [loss for key in released for loss in losses(released[key], now.get(key, "(absent)"), f"{place}/{key}")]
    if isinstance(released, list) and isinstance(now, list) and len(released) == len(now):
        return [loss for k, pair in enumerate(zip(released, now)) for loss in losses(*pair, f"{place}/{k}")]
    try:
        close = isinstance(released, str) == isinstance(now, str) and math.isclose(float(released), float(now), rel_tol=1e-6, abs_tol=1e-9)
    except (TypeError, ValueError):
        close = place.endswith("/kernel") and released == str(now).replace("-scalar", "-vector")
    return [] if close or released == now else [f"{place} was {released!r} and is {now!r}"]


def main() -> None:
    matplotlib.use("Agg")
    warnings.simplefilter("ignore", huberot.HuberOtWarning)
    with tempfile.TemporaryDirectory() as folder:
        tempfile.tempdir = folder
        fits()
        kinds_of_data()
        spaces()
        transports(pathlib.Path(folder))
        analyses()
        studies(pathlib.Path(folder))
        faults()
    record = HERE / "python.json"
    if sys.argv[1:] == ["--record"]:
        record.write_text("{\n" + ",\n".join(f"{json.dumps(name)}: {json.dumps(value)}" for name, value in seen.items()) + "\n}\n", encoding="utf-8")
    released = json.loads(record.read_text(encoding="utf-8"))
    # A correction: compare now studentises its test, which rejected too often under unequal spreads.
    released["compare"][2]["p_value"] = 0.173347255
    lost = losses(released, seen, "")
    if lost:
        sys.exit("\n".join(lost))
    print(f"The Python program of daea41d got its {len(seen)} results.")


if __name__ == "__main__":
    main()
