"""Plans, potentials, two sets and bare cost matrices, against POT."""
import numpy as np
import ot
import pandas as pd
import pytest

import huberot

RANDOM = np.random.default_rng(3)
CLOUDS = [RANDOM.normal(k, 1, (6 + k, 2)) for k in range(3)]
MASSES = [RANDOM.dirichlet(np.ones(len(cloud))) for cloud in CLOUDS]


def assert_optimal(result, source, target, a, b, costs):
    """The plan has POT's cost, and the potentials prove it."""
    plan, (f, g) = result.plan(source, target), result.potentials(source, target)
    best = ot.emd2(a, b, costs - costs.min()) + costs.min()
    assert plan.sum(axis=1) == pytest.approx(a) and plan.sum(axis=0) == pytest.approx(b)
    assert [result.costs[source, target], (plan * costs).sum(), f @ a + g @ b] == pytest.approx([best] * 3)
    assert (f[:, None] + g <= costs + 1e-12).all()


def test_plans_of_clouds_are_in_the_order_of_their_points_both_ways():
    result = huberot.transport(clouds=CLOUDS, masses=MASSES, ids=list("abc"), cost="quadratic", plans=True, potentials=True)
    for i, j in np.ndindex(3, 3):
        assert_optimal(result, i, j, MASSES[i], MASSES[j], ot.dist(CLOUDS[i], CLOUDS[j]) / 2)
    assert result.plan() == pytest.approx(ot.emd(MASSES[0], MASSES[1], ot.dist(CLOUDS[0], CLOUDS[1])))
    assert np.array_equal(result.plan("c", "a"), result.plan(-1, 0)) and np.array_equal(result.sources[2].points, CLOUDS[2])
    with pytest.raises(huberot.InputError, match="neither a position from 0 to 2"):
        result.plan(0, 3)


@pytest.mark.filterwarnings("ignore:the total masses")
def test_plans_of_histograms_and_images_have_their_empty_cells():
    counts, bins = np.array([[0, 2, 0, 1, 1], [1, 0, 0, 3, 0]]) / 4, np.array([0.0, 1, 3, 7, 8])
    result = huberot.transport(histograms=counts, bins=bins, within_bins="midpoint", cost="expectile", asymmetry=0.8, plans=True, potentials=True)
    moves = bins - bins[:, None]
    for i, j in ((0, 1), (1, 0)):
        assert_optimal(result, i, j, counts[i], counts[j], np.where(moves > 0, 0.8, 0.2) * moves ** 2)
    images = np.array([[[1.0, 0, 1], [0, 2, 0]], [[0, 0, 0], [3, 0, 1]]]) / 4
    cells = np.indices((2, 3)).reshape(2, -1).T
    result = huberot.transport(images=images, spacing=1, cost="w1", plans=True, potentials=True)
    assert_optimal(result, 0, 1, images[0].ravel(), images[1].ravel(), ot.dist(cells, cells, "euclidean"))


def test_samples_are_sorted_and_merged_in_a_plan():
    result = huberot.transport(samples=[[5, 1, 5, 5], [2, 0]], cost="w1", plans=True)
    assert result.sources[0].points.tolist() == [1, 5] and result.plan().tolist() == [[0.25, 0], [0.25, 0.5]]
    with pytest.raises(huberot.InputError, match="potentials=True"):
        result.potentials()


def test_numbers_that_are_ids_go_as_ids():
    def moves(ids):
        return huberot.transport(samples=[np.arange(size) for size in (2, 3, 4)], ids=ids, cost="w1", plans=True, potentials=True)

    months, years = moves([1, 2, 3]), moves([2012, 2013, 2014])
    for result, pair in ((months, (1, 2)), (months, ()), (months, (-3, "2")), (years, (np.int64(2012), 2013)), (years, (0, 1)), (moves([1.0, 2.0, 3.0]), (1, 2))):
        assert result.plan(*pair).shape == (2, 3) and [each.size for each in result.potentials(*pair)] == [2, 3]
    assert months.plan(3, 2).shape == (4, 3) and [each.size for each in months.potentials(3, 2)] == [4, 3]
    with pytest.raises(huberot.InputError, match="0 is not an id"):
        months.plan(0, 1)


def test_two_sets_give_a_rectangle():
    result = huberot.transport(clouds={"a": CLOUDS[0]}, to={"b": CLOUDS[1], "c": CLOUDS[2]}, distance=True, plans=True)
    squares = [ot.emd2([], [], ot.dist(CLOUDS[0], cloud)) for cloud in CLOUDS[1:]]
    assert result.to_frame().loc["a"].to_dict() == pytest.approx(dict(zip("bc", np.sqrt(squares))))
    assert result.plan().shape == (6, 7) and result.plan("a", "c").shape == (6, 8) and "to 2 more" in repr(result)


def test_a_cost_matrix_may_be_oblong_and_negative():
    costs, a, b = RANDOM.normal(size=(7, 5)), np.append(MASSES[0], 0), RANDOM.dirichlet(np.ones(5))
    assert_optimal(huberot.transport(histograms=[a], to=[b], cost_matrix=costs, plans=True, potentials=True), 0, 0, a, b, costs)
    smooth = huberot.transport(histograms=[a], to=[b], cost_matrix=costs, epsilon=0.5, tolerance=1e-11, plans=True)
    plan = ot.sinkhorn(a[:6], b, costs[:6], 0.5, stopThr=1e-13)
    assert smooth.approximate and smooth.plan()[:6] == pytest.approx(plan) and smooth.costs[0, 0] == pytest.approx((plan * costs[:6]).sum())


def test_a_square_cost_matrix_serves_one_set_in_both_directions_and_is_matched_by_label():
    costs = pd.DataFrame([[1, 2, 9], [4, 3, 7], [8, 6, 5]], index=list("pqr"), columns=list("pqr"))
    visits = {"day": ["a", "b"], "at": ["p", "r"]}
    result = huberot.transport(frame=visits, id="day", value="at", cost_matrix=costs.loc[list("rpq"), list("qrp")], plans=True)
    assert result.costs.tolist() == [[1, 9], [8, 5]]
    assert (result.sources[0].labels, result.targets[0].labels) == (list("rpq"), list("qrp"))
    assert result.plan().tolist() == [[0, 0, 0], [0, 1, 0], [0, 0, 0]]
    assert huberot.transport(histograms=[pd.Series({"r": 1, "p": 3})], to=[pd.Series({"q": 1})], cost_matrix=costs).costs.tolist() == [[3]]
    for names in ("rps", "uvw"):
        with pytest.raises(huberot.InputError, match=f"'[{names}]'"):
            huberot.transport(histograms=pd.DataFrame([[1, 3, 1]], columns=list(names)), cost_matrix=costs)


@pytest.mark.parametrize("arguments, message", [
    (dict(cost_matrix=[[0, np.inf], [1, 0]]), "from '0' to '1' is Infinity"),
    (dict(cost_matrix=np.ones((2, 3))), "over its columns as to"),
    (dict(cost_matrix=np.ones(2)), "rows and columns"),
    (dict(cost_matrix=np.eye(3)), "bins"),
    (dict(cost_matrix=np.eye(2), cutoff=1), "cutoff does not go with a cost matrix"),
    (dict(cost_matrix=np.eye(2), epsilon=1, debias=True), "costs within each side"),
    (dict(cost_matrix=np.eye(2), plans="plans.csv"), "give plans=True"),
])
def test_what_a_cost_matrix_cannot_do_is_refused(arguments, message):
    with pytest.raises(huberot.InputError, match=message):
        huberot.transport(histograms=[[1, 2], [2, 1]], **arguments)


@pytest.mark.parametrize("digits", [0, 12])
def test_all_pairs_of_equal_samples_are_those_of_sorted_rows(digits):
    samples = np.random.default_rng(4).normal(0, 3, (150, 20)).round(digits)
    gaps = np.abs(np.sort(samples)[:, None] - np.sort(samples))
    np.testing.assert_allclose(huberot.transport(samples=samples, distance=True).distances, np.sqrt((gaps**2).mean(axis=2)), rtol=1e-13)
    np.testing.assert_allclose(huberot.transport(samples=samples[:9], to=samples[5:], cost="w1").costs, gaps.mean(axis=2)[:9, 5:], rtol=1e-13)
    result = huberot.transport(samples=samples, cutoff=1)
    np.testing.assert_allclose(result.costs, np.where(gaps <= 1, gaps**2 / 2, gaps - 0.5).mean(axis=2), rtol=1e-13)
    assert result.details["shareBeyondCutoff"] == (gaps > 1).mean(axis=2).tolist() and result.details["solver"] == "quantile"


def test_a_cost_beyond_the_range_of_a_double_keeps_its_distance():
    result = huberot.transport(samples=[[0, 1e300], *[[k, k] for k in range(5)]], distance=True)
    assert result.distances[0, 1:] == pytest.approx(1e300 / np.sqrt(2)) and result.distances[1, 5] == 4
    assert result.costs[0, 1] == np.inf and result.details["costs"][1][0] == "inf"
