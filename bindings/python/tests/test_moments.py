"""Means and covariances as inputs, and the moments of a center of clouds."""
import numpy as np
import pandas as pd
import pytest

import huberot

pytestmark = pytest.mark.filterwarnings("error::huberot.HuberOtWarning")
NAMES = ["alpha", "beta", "gamma"]
RANDOM = np.random.default_rng(31)
DRAWS = pd.DataFrame(RANDOM.normal(size=(120, 3)) @ RANDOM.normal(size=(3, 3)), columns=NAMES).assign(chain=np.repeat(list("pqrs"), 30))
MEANS, STACKED = DRAWS.groupby("chain").mean(), DRAWS.groupby("chain").cov()
MATRICES = {chain: STACKED.loc[chain] for chain in MEANS.index}


def mean(**arguments):
    return huberot.fit(estimator="mean", **arguments)


def root(matrix):
    values, vectors = np.linalg.eigh(matrix)
    return vectors * np.sqrt(values) @ vectors.T


def test_mean_of_two_laws_lies_on_their_bures_geodesic():
    first, second = MATRICES["p"].to_numpy(), MATRICES["q"].to_numpy()
    back = np.linalg.inv(root(first))
    step = 0.75 * np.eye(3) + 0.25 * back @ root(root(first) @ second @ root(first)) @ back
    fit = mean(means=[[0, 0, 0], [4, 8, 12]], covariances=[first, second.tolist()], weights=[3, 1])
    assert fit.details["solver"] == "gaussian"
    np.testing.assert_allclose(fit.mean, [1, 2, 3], atol=1e-12)
    np.testing.assert_allclose(fit.covariance, step @ first @ step, atol=1e-8)
    np.testing.assert_allclose(fit.covariance, np.cov(fit.points.T, bias=True), atol=1e-12)


def test_on_the_line_numbers_do_and_standard_deviations_are_averaged():
    fits = mean(means=[0, 2, 10, 20], covariances=np.array([1, 9, 4, 4]), groups=[1, 1, 2, 2])
    assert [fits[1].mean, fits[1].covariance, fits[2].mean, fits[2].covariance] == pytest.approx([1, 4, 15, 4])


def test_labels_of_laws_and_of_coordinates_are_matched():
    plain = mean(means=MEANS.to_numpy(), covariances=np.array([each.to_numpy() for each in MATRICES.values()]), weights=[1, 2, 3, 4])
    shuffled = {chain: MATRICES[chain].iloc[RANDOM.permutation(3), RANDOM.permutation(3)] for chain in "sqpr"}
    for covariances in (STACKED, STACKED.iloc[::-1], shuffled):
        fit = mean(means=MEANS, covariances=covariances, weights={"s": 4, "r": 3, "q": 2, "p": 1})
        assert fit.coordinates == NAMES and fit.ids == list("pqrs")
        np.testing.assert_allclose(fit.covariance, plain.covariance, atol=1e-10)
        np.testing.assert_allclose(fit.mean, plain.mean, atol=1e-10)


@pytest.mark.parametrize("covariances, message", [
    (None, "needs covariances"),
    ({**MATRICES, "r": -MATRICES["r"]}, "distribution 'r': variance 1"),
    ({**MATRICES, "q": MATRICES["q"] + np.triu(np.ones((3, 3)))}, "distribution 'q': the covariance is not symmetric"),
    ({**MATRICES, "s": MATRICES["s"].rename(columns={"beta": "b"})}, "the covariance of 's' must be .* lack 'beta'"),
    ({**MATRICES, "p": np.eye(2)}, "the mean of 'p' has 3 coordinates"),
    ({"p": MATRICES["p"]}, "they lack 'q'"),
    (np.ones((4, 3)), "one whole matrix for each"),
])
def test_errors_name_the_input_at_fault(covariances, message):
    with pytest.raises(huberot.InputError, match=message):
        mean(means=MEANS, covariances=covariances)


def test_other_solvers_say_that_points_stood_in():
    assert "stood in for by points" in repr(mean(means=[0, 2], covariances=[1, 9], solver="quantile"))
    with pytest.warns(huberot.HuberOtWarning, match="stood in for by points"):
        distances = huberot.transport(means=[0, 4], covariances=[1, 16], distance=True).distances
    assert distances[0, 1] == pytest.approx(5)


def test_analysis_finds_the_far_law():
    means = np.vstack([RANDOM.normal(size=(11, 2)) / 10, [30, 0]])
    found = huberot.analyze("outliers", means=means, covariances=[np.eye(2)] * 12, cutoff=1)
    assert found.to_frame().ids[0] == "11"


def test_summary_gives_each_coordinate_by_name():
    corners = pd.DataFrame({"height": [0.0, 0, 2, 2], "weight": [0.0, 10, 0, 10]})
    fits = huberot.path(clouds=[corners, corners + 2], cutoffs=[np.inf, 0])
    assert fits[0].spread_ratio == pytest.approx(1)
    np.testing.assert_allclose(fits[0].marginals([0.25, 0.75]).loc["weight"], [6, 5, 1, 11])
    assert list(fits.marginals().index) == [(name, center) for name in corners for center in ("mean", "median")]
    assert "spread ratio" in repr(fits) and "weight 6 5 1 1 1 11 11" in " ".join(repr(fits[0]).split())
    assert mean(samples=[[1, 2]]).spread_ratio is None
