"""What a center tells, against NumPy, SciPy and POT, and the types of its groups and nodes."""
import datetime
import pickle

import numpy as np
import ot
import pandas as pd
import pytest
from scipy import stats

import huberot

pytestmark = pytest.mark.filterwarnings("ignore:the mesh is coarse", "ignore:clouds. took the column 'mass'")
RANDOM = np.random.default_rng(2)
DAYS = RANDOM.gamma(3, 1, (7, 30)) + RANDOM.normal(0, 0.3, (7, 1))
CLOUDS = RANDOM.normal(0, 1, (4, 15, 3)) @ [[1, 0.5, 0], [0, 2, 0], [0, 0, 3]]
PATH = pd.DataFrame({"from": [30, 10, 20], "to": [40, 20, 30], "length": [4.0, 1, 2]})


def test_on_the_line_the_mean_center_has_the_figures_of_the_averaged_order_statistics():
    fit, atoms = huberot.fit(samples=DAYS, estimator="mean"), np.sort(DAYS).mean(axis=0)
    x = np.array([[-1, 2.5], [4, 99]])
    assert (fit.mean, fit.covariance) == pytest.approx((atoms.mean(), atoms.var()))
    assert fit.cdf(x) == pytest.approx((atoms <= x[..., None]).mean(axis=2))
    assert fit.cdf(fit.quantile(0.5)) == pytest.approx(0.5) and fit.cdf(np.inf) == 1 and np.isnan(fit.cdf(np.nan))
    assert fit.density(x.ravel(), bandwidth=0.4) == pytest.approx(stats.gaussian_kde(atoms, 0.4 / atoms.std(ddof=1))(x.ravel()))
    quartiles = np.quantile(atoms, [0.25, 0.75], method="inverted_cdf")
    silverman = 0.9 * min(atoms.std(), np.diff(quartiles)[0] / 1.34) * 30 ** -0.2
    assert fit.density(3) == pytest.approx(stats.norm.pdf(3, atoms, silverman).mean())


def test_a_variance_keeps_its_digits_far_from_zero():
    assert huberot.fit(samples=[[1e12, 1e12 + 1]] * 2, estimator="mean").covariance == 0.25


def test_a_cloud_has_joint_figures_and_takes_columns_by_name():
    fit = huberot.fit(clouds=[pd.DataFrame(cloud, columns=["cd4", "mass", "cd8"]) for cloud in CLOUDS], cutoff=2)
    assert list(fit.to_frame()) == ["cd4", "mass", "cd8", "mass_"] and fit.coordinates == ["cd4", "mass", "cd8"]
    assert fit.mean == pytest.approx(np.average(fit.points, axis=0, weights=fit.masses))
    assert fit.covariance == pytest.approx(np.cov(fit.points.T, aweights=fit.masses, ddof=0))
    place = pd.DataFrame({"cd8": [1.0], "cd4": [0.5], "mass": [2.0]})
    assert fit.cdf(place) == pytest.approx([sum(mass for (a, b, c), mass in zip(fit.points, fit.masses) if a <= 0.5 and b <= 2 and c <= 1)])
    assert fit.density(place, [1, 2, 3]) == pytest.approx([fit.masses @ stats.multivariate_normal([0.5, 2, 1], [1, 4, 9]).pdf(fit.points)])
    assert fit.cdf(place.iloc[0]) == fit.cdf([0.5, 2, 1])
    with pytest.raises(huberot.InputError, match="must have the columns cd4, mass, cd8"):
        fit.cdf(place.rename(columns={"cd4": "cd3"}))
    with pytest.raises(huberot.InputError, match="3 coordinates"):
        fit.density([1, 2])


def test_angles_and_places_have_a_mean_direction_and_no_covariance():
    clock = huberot.fit(samples=[[22, 23, 23, 3]] * 2, space="circle", period=24, mesh=48, estimator="mean", solver="lp")
    assert clock.mean == pytest.approx(stats.circmean([22, 23, 23, 3], high=24))
    assert clock.density(np.arange(240) / 10, bandwidth=5).sum() / 10 == pytest.approx(1)
    assert clock.density(0.5) == pytest.approx(clock.density(24.5))
    globe = huberot.fit(clouds=[[[40, 179], [40, -179]]] * 2, space="sphere", estimator="mean", mesh=200)
    assert (globe.mean[0], abs(globe.mean[1])) == pytest.approx((40, 180), abs=0.1)
    for fit in (clock, globe):
        with pytest.raises(huberot.InputError, match="has no covariance"):
            fit.covariance
    with pytest.raises(huberot.InputError, match="no mean direction"):
        huberot.fit(samples=[[0, 180]] * 2, space="circle", mesh=4, estimator="mean", solver="lp").mean


def test_a_single_atom_has_a_density_only_with_a_bandwidth():
    fit = huberot.fit(samples=[[1], [3]], estimator="mean")
    with pytest.raises(huberot.InputError, match="give bandwidth="):
        fit.density(2)
    assert fit.density(2, bandwidth=1) == pytest.approx(stats.norm.pdf(0))


def test_distances_to_new_distributions_are_those_of_pot_and_scipy():
    fit = pickle.loads(pickle.dumps(huberot.fit(samples=DAYS, cutoff=0.5, weights=range(1, 8))))
    new = [DAYS[0, :9] + 1, [7.0]]
    assert fit.distance(samples=new, cost="w1") == pytest.approx([stats.wasserstein_distance(fit.points, each, fit.masses) for each in new])
    assert fit.distance(samples=new) ** 2 == pytest.approx([ot.emd2_1d(fit.points, np.array(each), fit.masses) for each in new])
    covariance = np.diag([1.0, 4, 9])
    fit = huberot.fit(clouds=CLOUDS[:3], cutoff=1, space="mahalanobis", covariance=covariance)
    assert fit.distance(clouds=CLOUDS[3:]) ** 2 == pytest.approx([ot.emd2(fit.masses, ot.unif(15), ot.dist(fit.points / [1, 2, 3], CLOUDS[3] / [1, 2, 3]))])


def test_new_data_are_read_as_the_inputs_were_and_the_center_is_not():
    image = np.array([[0.0, 9, 9], [9, 9, 9]])
    fit = huberot.fit(images=[image, image], invert=True, spacing=[4, 1.5], estimator="mean", solver="lp")
    assert fit.distance(images=[image, image[::-1, ::-1]]) == pytest.approx([0, 5])
    table = pd.DataFrame({"day": list("aabb"), "t": [1.0, 50, 3, 70], "wind": [1.5, 2, 3, 4], "ok": ["y", "n", "y", "n"]})
    fit = huberot.fit(frame=table, id="day", value="t", where="ok=y", estimator="mean")
    assert fit.distance(frame=table.assign(t=[5.0, 0, 9, 0])).tolist() == [3, 7]
    assert fit.distance(frame=table.assign(t=[5.0, 5, 9, 2]), where=None, cost="w1").tolist() == [3, 3.5]
    assert fit.distance(samples=[[4]]).tolist() == [2]
    fit = huberot.fit(quantiles=[[1, 2, 3], [3, 4, 5]], levels=[0.1, 0.5, 0.9], estimator="mean")
    assert fit.distance(quantiles=[[2, 3, 4], [5, 6, 7]]) == pytest.approx([0, 3])
    fit = huberot.fit(histograms=[[1, 0, 0]] * 2, bins=[0, 1, 5], estimator="mean")
    assert [fit.distance(histograms=new)[0] for new in ([[0, 0, 1]], pd.DataFrame([[0, 0, 1]], columns=[10, 20, 30]))] == [5, 30]


@pytest.mark.parametrize("first, second", [("cd4", "cd8"), ("x", "y")])
def test_a_center_meets_other_coordinates_by_name(first, second):
    fit = huberot.fit(clouds=[{first: [0.0], second: [10.0]}] * 2, estimator="mean")
    assert fit.distance(clouds=[{second: [14.0], first: [3.0]}]).tolist() == fit.distance(clouds=[[[3, 14]]]).tolist() == [5]


def test_coordinates_that_cannot_be_matched_to_a_center_are_refused():
    for own, new in ((dict(cd4=[0], cd8=[1]), dict(cd4=[0], cd3=[1])), (dict(y=[0], x=[1]), [[0, 1]])):
        with pytest.raises(huberot.InputError, match="cannot be matched"):
            huberot.fit(clouds=[own] * 2, estimator="mean").distance(clouds=[new])


def test_a_center_as_data_keeps_its_names():
    fit = huberot.fit(clouds=[dict(cd4=[0.0], cd8=[10.0])] * 2, estimator="mean")
    assert huberot.transport(clouds=[dict(cd8=[14.0], cd4=[3.0])], to=fit.as_data(), cost="w1").costs.tolist() == [[5]]


def test_a_center_is_not_compared_in_another_space():
    clock = huberot.fit(samples=[[21, 23]] * 2, space="circle", period=24, mesh=24, estimator="mean", solver="lp")
    assert clock.distance(samples=[[0, 2]]) == pytest.approx([3])
    with pytest.raises(huberot.InputError, match="give the fit's space"):
        huberot.transport(samples=[[2]], to=clock)


def test_nodes_keep_their_type():
    visits = {"day": ["a", "b"], "at": [10, 40]}
    fit = huberot.fit(frame=visits, id="day", value="at", space="graph", edges=PATH, estimator="mean", solver="lp")
    assert fit.labels == [10, 20, 30, 40] and fit.masses.argmax() == 2
    assert fit.to_frame().set_index("value").mass.idxmax() == 30
    assert fit.distance(frame=visits) == pytest.approx([3, 4])
    for center in (fit, fit.as_data()):
        assert huberot.transport(frame=visits, id="day", value="at", space="graph", edges=PATH[::-1], to=center, cost="w1").costs[:, 0] == pytest.approx([3, 4])


@pytest.mark.parametrize("names", [[2020, 2021], [0.5, 2.0], [True, False], ["007", "NA"], [datetime.date(2024, 1, 1), datetime.date(2024, 2, 1)],
                                   list(pd.to_datetime(["2024-01-01", "2024-02-01"]))])
def test_groups_keep_their_type_and_are_found_by_their_text(names):
    groups = [names[0]] * 4 + [names[1]] * 3
    table = pd.DataFrame({"id": np.repeat(list("abcdefg"), 30), "v": DAYS.ravel(), "g": pd.Series(groups).repeat(30).values})
    for data in (dict(samples=DAYS, groups=groups), dict(frame=table, id="id", value="v", group_by="g")):
        fits = huberot.fit(**data, estimator="mean")
        assert [(key, type(key)) for key in fits] == [(name, type(name)) for name in names]
        assert fits[str(names[1])] is fits[names[1]] is fits.get(str(names[1])) and "other" not in fits
        assert fits[names[1]].mean == pytest.approx(DAYS[4:].mean())
        assert list(dict.fromkeys(fits.to_frame().group)) == names
        assert list(huberot.analyze("outliers", **data, cutoff=1)) == names
    assert huberot.analyze("compare", samples=DAYS, groups=groups, cutoff=1, levels=0.5, replicates=20).to_frame().group.tolist() == names[1:]


@pytest.mark.parametrize("names", [["NA", "007"], ["1", "2"], [1, 2]])
def test_a_study_keeps_the_names_of_its_groups_and_estimators(names, tmp_path):
    config = {"estimators": [{"name": "mean", "label": "null"}, {"name": "huber-levelwise", "label": "NA"}], "metrics": ["mean"]}
    study = huberot.study(config, samples=DAYS[:6], groups=names * 3, out=tmp_path, no_report=True)
    for frame in (study.to_frame(), study.to_frame(summary=True)):
        assert list(dict.fromkeys(frame.group)) == names and set(frame.estimator) == {"null", "NA"}
    assert study.to_frame().cutoff.dtype == float and study.to_frame().value[0] == pytest.approx(DAYS[:6:2].mean())
