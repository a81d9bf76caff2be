"""What the calls return. These run against the installed package, with the clone's launcher to compare with."""
import json
import math
import subprocess
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest

import huberot

matplotlib.use("Agg")
ROOT = Path(__file__).resolve().parents[3]
DATA = ROOT / "examples" / "data"
THREE = [[1, 2], [1, 2], [90, 91]]
DAYS = np.random.default_rng(1).normal(np.arange(12)[:, None] % 3, 1, (12, 40))


@pytest.mark.parametrize("data", [
    dict(samples=THREE),
    dict(samples=np.array(THREE)),
    dict(samples={"a": [1, 2], "b": [2, 2, 1, 1], "c": (90, 91)}),
    dict(samples=[[1, 2], [1, 1, 2], [90, 91]], masses=[[1, 1], [1, 1, 2], [3, 3]]),
    dict(histograms=[[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1]], bins=[1, 2, 90, 91]),
    dict(histograms=[[1, 1, 0, 0, 0], [1, 1, 0, 0, 0], [0, 0, 0, 1, 1]], bins=[0.5, 1.5, 2.5, 89.5, 90.5, 91.5], within_bins="midpoint"),
    dict(histograms=pd.DataFrame([[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1]], columns=[1, 2, 90, 91])),
    dict(frame=pd.DataFrame({"day": list("aabbcc"), "depth": np.ravel(THREE)})),
    dict(frame=pd.DataFrame({"v": np.ravel(THREE)}, index=pd.DatetimeIndex(["2024-01-01", "2024-01-09", "2024-02-01", "2024-02-02", "2024-03-01", "2024-03-01"], name="t")), id="t:month"),
    dict(frame={"k": [7, 7, 8, 8, 9, 9, 9], "v": [1, 2, 1, 2, 90, 91, 5], "ok": [1, 1, 1, 1, 1, 1, 0]}, id="k", value="v", where={"ok": 1}),
])
def test_every_kind_of_data_gives_the_center_worked_out_by_hand(data):
    fit = huberot.fit(**data, cutoff=1)
    assert fit.center.tolist() == [[1.5, 0.5], [2.5, 0.5]]
    assert fit.quantile([0, 0.5, 0.6, 1]).tolist() == [1.5, 1.5, 2.5, 2.5]
    assert fit.converged and fit.cutoff == 1


@pytest.mark.parametrize("data", [
    dict(histograms=[[1, 1, 0, 0], [0, 0, 16, 16]], bins=[0, 1, 9, 10]),
    dict(samples=[[0, 1], [9, 10]], masses=[[1, 1], [16, 16]]),
    dict(images=np.array([[[1.0, 1], [0, 0]], [[0, 0], [16, 16]]]), spacing=9),
])
def test_totals_reach_an_unbalanced_estimator(data):
    """Inputs that are too far apart to trade mass keep shares in proportion to their totals."""
    fit = huberot.fit(**data, estimator="unbalanced", totals="keep", relaxation=0.1, epsilon=0.001)
    assert np.max(fit.masses) == pytest.approx(8 / 17, abs=0.0025)


def command(folder, *arguments):
    run = subprocess.run([ROOT / "bin" / "huberot", "fit", *arguments, "--out", folder / "center.npy", "--json"], capture_output=True, check=True)
    return np.load(folder / "center.npy"), json.loads(run.stdout)["fits"]


def test_results_equal_those_of_the_command_to_the_bit(tmp_path):
    centers, said = command(tmp_path, DATA / "mnist-ones-and-zeros.npy", "--cutoff", "inf,0.12,0")
    fits = huberot.path(images=np.load(DATA / "mnist-ones-and-zeros.npy"), cutoffs=[math.inf, 0.12, 0])
    assert np.array_equal([fit.center for fit in fits], centers)
    assert [(fit.cutoff, fit.objective) for fit in fits] == [(float(each["cutoff"]), each["objective"]) for each in said]
    center, said = command(tmp_path, DATA / "flight-delays.csv")
    flights = pd.read_csv(DATA / "flight-delays.csv")
    for data in (dict(frame=flights), dict(samples=flights.groupby("day").delay.apply(list)), dict(file=DATA / "flight-delays.csv")):
        fit = huberot.fit(**data)
        assert np.array_equal(fit.center, center) and fit.cutoff == said[0]["cutoff"] and fit.ids[0] == "2001-01-01"


@pytest.mark.filterwarnings("ignore::huberot.HuberOtWarning")
def test_every_result_has_a_text_a_notebook_view_a_frame_and_a_plot(tmp_path):
    groups = ["x", "y"] * 6
    config = {"replicates": 2, "data": {"generator": "gaussian", "points": np.int64(5)}, "splits": {"train": {"size": 5}},
              "estimators": ["median", {"name": "huber", "cutoff": math.inf}], "metrics": ["squared-error"]}
    results = [
        huberot.fit(samples=DAYS), huberot.fit(samples=DAYS, groups=groups), huberot.path(samples=DAYS, cutoffs=[1, 0], groups=groups),
        huberot.path(images=np.abs(DAYS).reshape(12, 5, 8), cutoffs=[0.1, 0]), huberot.fit(clouds=DAYS.reshape(12, 20, 2), cutoff=1),
        huberot.fit(samples=100 * DAYS[:3], space="circle", mesh=24, cutoff=30),
        huberot.fit(file=DATA / "routes.csv", space="matrix", distances=DATA / "airport-distances.csv"),
        huberot.transport(samples=THREE, distance=True), huberot.study(config, out=tmp_path / "study"),
        huberot.analyze("compare", samples=DAYS, groups=groups), huberot.analyze("bands", samples=DAYS, groups=groups, replicates=20),
        huberot.analyze("influence", samples=DAYS, contaminant=[50, 60]),
        *(huberot.analyze(name, samples=DAYS) for name in ("outliers", "efficiency", "breakdown")),
    ]
    for result in results:
        assert "object at" not in repr(result) and "<table>" in result._repr_html_()
        assert len(result.to_frame()) > 0
        assert result.plot() is not None
        matplotlib.pyplot.close("all")
    assert list(results[1]) == ["x", "y"] and results[1]["y"].ids[0] == "1"
    assert results[6].to_frame().value[0] == "SFO"
    assert results[7].distances[0, 2] == 89
    assert results[8].converged and results[8].report.exists()
    assert results[9].p_value > 0.05 and (results[9].lower < results[9].upper).all()


def test_further_distributions_and_formulas_reach_their_options():
    fit = huberot.fit(samples=THREE, cutoff=1)
    assert huberot.analyze("certificate", samples=THREE, cutoff=1, center=fit).gap == 0
    assert huberot.analyze("certificate", samples=THREE, cutoff=1, center=[1, 2]).gap == pytest.approx(1 / 12)
    assert huberot.analyze("theory", samples=THREE, cutoff=1).to_frame().shape[0] == 1
    with pytest.warns(huberot.HuberOtWarning):
        assert huberot.fit(samples=THREE, cutoff="validation", validation=[[6, 7]], candidates=[1, 10]).cutoff == 10
    assert huberot.fit(samples=THREE, cutoff=1, cost="formula", formula="if(r < c, r^2 / 2, c * r - c^2 / 2)").center == pytest.approx(fit.center)


@pytest.mark.parametrize("arguments, message", [
    (dict(), "exactly one of samples="),
    (dict(images=np.ones((4, 4))), "as one image has"),
    (dict(samples={"a": [1], "b": [2]}, weights={"a": 1, "c": 2}), "names in weights"),
    (dict(frame={"k": ["a"], "v": [1]}, weights={"b": 1}), "weight_column="),
    (dict(samples=THREE, plugins="none.jar"), "plugins.*none.jar"),
    (dict(clouds=[[[0, 1]]], space="mahalanobis", covariance=[[1, 0], [0, "x"]]), "^covariance"),
    (dict(samples=[1, 2]), r"samples\[0\] has 0 axes"),
    (dict(samples=[["a"]]), "real numbers"),
    (dict(histograms=THREE), "need bins="),
    (dict(histograms=THREE, bins=[1]), "or 3 edges"),
    (dict(samples=THREE, cutof=1), "did you mean 'cutoff'"),
    (dict(samples=THREE, max_iterations=0), "max_iterations must be"),
    (dict(samples=THREE, cutoff=[1, 2]), "call path"),
    (dict(samples=THREE, ids=["a"]), "one name for each"),
    (dict(images=[[[1, -1]]]), "not a finite mass"),
    (dict(images=[np.ones((2, 2)), np.ones((3, 3))]), 'give resize="2x2" to'),
    (dict(frame={"a": [1, 2], "b": [3, 4]}), "id=COLUMN, value=COLUMN"),
])
def test_bad_input_is_a_value_error_in_terms_of_the_arguments(arguments, message):
    with pytest.raises(ValueError, match=message) as caught:
        huberot.fit(**arguments)
    assert "--" not in str(caught.value)


def test_data_without_a_name_are_refused():
    with pytest.raises(huberot.InputError, match="such as samples="):
        huberot.fit(THREE)


def test_named_weights_masses_and_groups_are_matched_by_name():
    samples = {"a": [0], "b": [4, 8]}
    fit = huberot.fit(samples=samples, weights=pd.Series({"b": 3, "a": 1}), masses={"b": [1, 3], "a": [1]}, estimator="mean")
    assert fit.center.tolist() == [[3, 0.25], [6, 0.75]]
    assert huberot.fit(samples=samples, groups={"b": "y", "a": "x"}, estimator="mean")["x"].ids == ["a"]


def test_a_space_takes_its_table_from_memory():
    visits = {"day": ["monday", "tuesday"], "value": ["mill", "harbour"]}
    names = ["mill", "bridge", "harbour"]
    distances = pd.DataFrame([[0, 1, 3], [1, 0, 2], [3, 2, 0]], index=names, columns=names)
    edges = pd.DataFrame({"from": names[:2], "to": names[1:], "length": [1, 2]})
    for space in (dict(space="matrix", distances=distances), dict(space="graph", edges=edges)):
        assert huberot.transport(frame=visits, id="day", value="value", cost="w1", **space).costs[0, 1] == 3
    stretched = huberot.transport(clouds=[[[0, 0]], [[6, 4]]], space="mahalanobis", covariance=np.diag([4, 1]), cost="w1")
    assert stretched.costs[0, 1] == pytest.approx(5)


def test_beside_a_frame_bins_picks_the_columns():
    table = {"town": ["a", "b"], "0": [1, 0], "2": [0, 1], "9": [5, 5]}
    with pytest.warns(huberot.HuberOtWarning, match="left out the numeric columns 9"):
        assert huberot.fit(frame=table, bins="0..2", estimator="mean", within_bins="midpoint").center.tolist() == [[1, 1]]


def test_warnings_are_pythons_and_an_unconverged_fit_is_returned():
    with pytest.warns(huberot.HuberOtWarning, match="1 missing value") as caught:
        huberot.fit(samples=[[1, math.nan], np.ma.array([3])], estimator="mean")
    assert caught[0].filename == __file__
    with pytest.warns(huberot.ConvergenceWarning, match="max_iterations"):
        assert not huberot.fit(samples=DAYS, solver="sinkhorn", cutoff=1, max_iterations=2).converged
