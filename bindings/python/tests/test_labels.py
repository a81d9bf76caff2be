"""Whatever has labels is matched by them."""
import contextlib

import numpy as np
import pandas as pd
import pytest

import huberot

pytestmark = pytest.mark.filterwarnings("error::huberot.HuberOtWarning")
NAMES = {"text": list("pqrstu"), "integers": list(range(6)), "days": list(pd.date_range("2024-01-01", periods=6))}


def mean(**arguments):
    return huberot.fit(estimator="mean", **arguments)


def average(fit):
    return fit.masses @ fit.points


@pytest.mark.parametrize("names", NAMES.values(), ids=NAMES)
@pytest.mark.parametrize("kind", ["samples", "histograms", "quantiles", "clouds", "images", "frame"])
def test_shuffling_all_that_has_labels_leaves_the_center(kind, names):
    random = np.random.default_rng(29)

    def shuffled(value):
        if isinstance(value, dict):
            keys = list(value)
            return {keys[k]: shuffled(value[keys[k]]) for k in random.permutation(len(keys))}
        for axis in range(value.ndim):
            value = value.take(random.permutation(value.shape[axis]), axis=axis)
        return value

    values, masses = random.normal(size=(6, 4, 3)), random.uniform(1, 2, (6, 4))
    weights, groups = random.uniform(1, 3, 6), list("xyxyxy")
    each = lambda make: {name: make(k) for k, name in enumerate(names)}
    rows = pd.DataFrame({"id": pd.Series(names).repeat(4).to_numpy(), "group": np.repeat(groups, 4), "value": values[:, :, 0].ravel(), "mass": masses.ravel()})
    levels, cells = [0.1, 0.3, 0.6, 0.9], np.abs(values)
    plain, labelled = {
        "samples": (dict(samples=values[:, :, 0], masses=masses), dict(samples=each(lambda k: pd.Series(values[k, :, 0])), masses=each(lambda k: pd.Series(masses[k])))),
        "histograms": (dict(histograms=masses, bins=[0, 1, 2, 7]), dict(histograms=each(lambda k: pd.Series(masses[k], [0, 1, 2, 7])))),
        "quantiles": (dict(quantiles=np.sort(masses), levels=levels), dict(quantiles=pd.DataFrame(np.sort(masses), names, levels))),
        "clouds": (dict(clouds=values, masses=masses), dict(clouds=each(lambda k: pd.DataFrame(values[k], columns=list("abc"))), masses=pd.DataFrame(masses, names))),
        "images": (dict(images=cells), dict(images=each(lambda k: pd.DataFrame(cells[k])))),
        "frame": (dict(samples=values[:, :, 0], masses=masses), dict(frame=rows)),
    }[kind]
    labelled.update(weights=pd.Series(weights, names), **({} if kind == "frame" else {"groups": pd.Series(groups, names)}))
    options = {"frame": dict(group_by="group")}.get(kind, {})
    # On a grid, the exact center is not unique, and the entropic one is.
    method = {"clouds": dict(solver="lp"), "images": dict(epsilon=0.01, tolerance=1e-12)}.get(kind, {})
    expected = mean(**plain, weights=weights, groups=groups, **method)
    for _ in range(3):
        fits = mean(**{name: shuffled(value) for name, value in labelled.items()}, **options, **method)
        for group in "xy":
            got, want = fits[group].to_frame(), expected[group].to_frame()
            if kind == "clouds":
                got = got[["a", "b", "c", "mass"]]
            got, want = (sorted(table[table.mass > 1e-9].to_numpy().round(9).tolist()) for table in (got, want))
            assert np.array(got) == pytest.approx(np.array(want), abs=1e-8)


def test_counts_may_each_have_bins_of_their_own():
    counts = [pd.Series(values).value_counts() for values in ([1, 1, 1, 9], [9, 9, 9, 1], [5])]
    for bins in (None, [1, 5, 9], range(12)):
        assert mean(histograms=counts, bins=bins).center.tolist() == [[pytest.approx(7 / 3), 0.25], [5, 0.5], [pytest.approx(23 / 3), 0.25]]
    assert average(mean(histograms=[{0: 1, 4: 1}, {4: 1}])) == 3
    cut = [pd.cut(pd.Series(values), [0, 10, 20]).value_counts() for values in ([15, 15, 15, 5], [15, 15, 15, 5])]
    for bins in (None, [0, 10, 20]):
        assert average(mean(histograms=cut, bins=bins, within_bins="midpoint")) == 12.5


def test_bins_rename_labels_that_are_no_bins():
    for columns in (["few", "many"], None, [1, 2]):
        assert average(mean(histograms=pd.DataFrame([[1, 3]], columns=columns), bins=[2, 6])) == 5


def test_an_index_that_only_counts_goes_by_position_unless_it_is_the_names():
    weights = pd.Series([8, 1, 1])
    assert average(mean(samples={2: [100], 0: [0], 1: [10]}, weights=weights)) == pytest.approx(11)
    assert average(mean(samples={"c": [100], "a": [0], "b": [10]}, weights=weights)) == pytest.approx(81)
    assert average(mean(samples=[[100], [0], [10]], weights={2: 8, 0: 1, 1: 1})) == pytest.approx(18)
    table = pd.DataFrame({"name": list("abc"), "weight": [8, 1, 1], "group": list("xxy")}, index=[7, 3, 5])
    assert average(mean(samples=[[100], [0], [10]], ids=table.name, weights=table.weight.sort_index())) == pytest.approx(81)
    assert mean(samples=[[100], [0], [10]], ids=list(table.name), groups=table.group)["y"].ids == ["c"]


def test_named_weights_reach_a_frame_a_file_a_selection_and_a_study(tmp_path):
    table = pd.DataFrame({"id": list("zak"), "value": [100.0, 0, 7], "site": list("nns")})
    table[["id", "value"]].to_csv(tmp_path / "rows.csv", index=False)
    weights = {"a": 9, "k": 0, "z": 1}
    for data in (dict(frame=table, where={"site": "n"}), dict(file=tmp_path / "rows.csv"), dict(samples={"z": [100], "k": [7], "a": [0]}, select=["a", "z"])):
        assert average(mean(**data, weights=weights)) == pytest.approx(10)
    by_both = pd.Series([1, 9, 1], pd.MultiIndex.from_tuples([("s", "k"), ("n", "a"), ("n", "z")]))
    assert average(mean(frame=table, group_by="site", weights=by_both)["n"]) == pytest.approx(10)
    config = {"splits": {"train": {"size": 3}}, "estimators": ["mean"]}
    studies = [huberot.study(config, **data, no_report=True) for data in (dict(frame=table[["id", "value"]], weights=weights), dict(samples=[[100], [0], [7]], weights=[1, 9, 0]))]
    assert len({(study.folder / "centers.csv").read_text() for study in studies}) == 1


@pytest.mark.parametrize("ids, doubted", [(list("cabcad"), True), ([10, 9, 100, 10, 9, 2], True), (pd.Categorical(list("cabcad"), list("dbca")), True),
                                          (pd.Categorical(list("cabcad"), list("cabd")), False)])
def test_a_list_of_sums_by_id_is_doubted_unless_it_weighs_as_their_series_does(ids, doubted):
    table = pd.DataFrame({"id": ids, "value": [1.0, 20, 300, 2, 21, 4000], "n": [1, 2, 3, 4, 5, 6]})
    by_id = table.groupby("id", observed=False)
    with pytest.warns(huberot.HuberOtWarning, match="name each weight") if doubted else contextlib.nullcontext():
        fit = mean(frame=table[["id", "value"]], weights=list(by_id.n.sum()))
    right = pytest.approx(np.average(by_id.value.mean(), weights=by_id.n.sum()))
    assert (average(fit) != right) == doubted
    assert average(mean(frame=table[["id", "value"]], weights=by_id.n.sum())) == right


def test_further_data_and_a_covariance_follow_the_coordinates_of_the_input():
    clouds = [pd.DataFrame({"y": [0.0], "x": [0.0]}), pd.DataFrame({"x": [6.0], "y": [4.0]})]
    rows = pd.concat(clouds).assign(id=["a", "b"])
    covariance = pd.DataFrame([[0, 4], [1, 0]], index=["x", "y"], columns=["y", "x"])
    for data in (dict(clouds=clouds), dict(frame=rows, value=["x", "y"]), dict(frame=rows, value="y,x")):
        assert huberot.transport(**data, space="mahalanobis", covariance=covariance, cost="w1").costs[0, 1] == pytest.approx(5)
        for to in ([pd.DataFrame({"x": [6.0], "y": [5.0]})], pd.DataFrame({"x": [6.0], "y": [5.0]}).assign(id="c")):
            assert huberot.transport(**data, to=to, cost="w1").costs[1, 0] == pytest.approx(1)


def test_the_sphere_takes_latitude_and_longitude_by_name():
    places = [pd.DataFrame({"lon": [0.0], "lat": [60.0]}), pd.DataFrame({"lon": [80.0], "lat": [60.0]})]
    cost = lambda clouds: huberot.transport(clouds=clouds, space="sphere", cost="w1").costs[0, 1]
    assert cost(places) == cost([[[60, 0]], [[60, 80]]]) != cost([[[0, 60]], [[80, 60]]])


def test_integer_nodes_are_matched_whatever_their_type():
    edges = pd.DataFrame({"from": [3.0, 0, 1, 2], "to": [4, 1, 2, 3], "length": 1})
    assert huberot.transport(histograms=[{4.0: 2}, {1: 1, 0: 1}], space="graph", edges=edges, cost="w1").costs[0, 1] == pytest.approx(3.5)


def test_quantiles_give_what_a_file_of_them_gives(tmp_path):
    table = pd.DataFrame([[40, 55, 70], [45, 60, 80]], index=["A", "B"], columns=["10%", "50%", "90%"])
    table.to_csv(tmp_path / "quantiles.csv")
    expected = mean(file=tmp_path / "quantiles.csv")
    assert expected.quantile(0.5) == 57.5
    for data in (dict(quantiles=table), dict(quantiles=table.to_numpy(), levels=[0.1, 0.5, 0.9]), dict(quantiles=table.iloc[:, ::-1], levels=[0.1, 0.5, 0.9])):
        assert mean(**data).center == pytest.approx(expected.center)
    rows = np.sort(np.random.default_rng(1).normal(size=(30, 3)))
    bands = huberot.analyze("bands", quantiles=huberot.Data(quantiles=rows, levels=[0.1, 0.5, 0.9]), levels=[0.5], estimator="mean", replicates=200)
    assert bands.lower < rows[:, 1].mean() < bands.upper and bands.lower.size == 1


def test_counted_columns_beside_a_column_of_ids_are_a_long_table():
    for ids in (["a", "a", "b"], [7, 7, 8]):
        assert mean(frame=pd.DataFrame({0: ids, 1: [0, 2, 5]}), id=0).points.tolist() == [2.5, 3.5]


def test_a_data_keeps_the_numbers_that_it_was_made_of():
    rows = np.array([[1.0], [3.0]])
    data = huberot.Data(samples=rows)
    rows[:] = 0
    assert average(mean(samples=data)) == 2


@pytest.mark.parametrize("arguments, message", [
    (dict(samples={"a": [1], "b": [2]}, groups={"a": "x", "c": "y"}), "lack 'b' and they have 'c' besides"),
    (dict(samples={"a": [1], "b": [2]}, weights=pd.Series([1, 2, 3], list("aab"))), "stands twice"),
    (dict(samples=[[1], [2]], weights=pd.Series([1, 2], list("ab")), groups=pd.Series(["x", "y"], list("ba"))), "name them with ids"),
    (dict(samples=[pd.Series({"p": 1})], masses=[pd.Series({"q": 1})]), "masses of '0'"),
    (dict(samples=[[1, 2]], masses=[[1]]), "one number for each observation"),
    (dict(clouds=[{"x": [0], "y": [1]}, {"x": [0], "z": [1]}]), "coordinates of '1'"),
    (dict(clouds=[{"x": [0], "y": [1]}, {"y": [0], "x": [1]}, [[0, 1]]]), "'2' has no labels"),
    (dict(clouds=[{"u": [0], "v": [1]}], space="mahalanobis", covariance=pd.DataFrame(np.eye(2), list("uw"), list("uw"))), "labels of covariance"),
    (dict(histograms=[{1: 1, 5: 1}], bins=[1, 9]), "'5', which bins lacks"),
    (dict(histograms=[{1: 1, 5: 1}, {5: 1, 1: 2}, [1, 1]]), "label them all"),
    (dict(histograms=[pd.Series([1, None]).value_counts(dropna=False)]), "a label is missing"),
    (dict(quantiles=[[1, 2]]), "need levels="),
    (dict(quantiles=pd.DataFrame({"a": [1, 2, 3], "b": [2, 3, 4]}).quantile([0.25, 0.75])), "transpose"),
    (dict(frame={"id": pd.Series(["a", "b"]), "value": pd.Series([1, 2], [1, 0])}), "different indexes"),
])
def test_labels_that_cannot_be_matched_are_an_error(arguments, message):
    with pytest.raises(huberot.InputError, match=message):
        mean(**arguments)


@pytest.mark.parametrize("arguments, message, center, remedy, remedied", [
    (dict(frame=pd.DataFrame([[40, 50, 60], [42, 52, 62]])), "only counted", 51, dict(layout="wide"), 346 / 306),
    (dict(frame={"id": ["z", "a"], "value": [100, 0]}, weights=[9, 1]), "first appear", 90, dict(weights={"a": 9, "z": 1}), 10),
    (dict(frame=pd.DataFrame({"id": ["z", "a"], "value": [100, 0]}), weights=[9, 1]), "first appear, 'z', 'a'", 90, dict(weights={"a": 9, "z": 1}), 10),
    (dict(frame=pd.DataFrame({"id": ["s9", "s10"], "value": [100, 0]}), weights=[9, 1]), "first appear, 's9'", 90, dict(weights={"s10": 9, "s9": 1}), 10),
    (dict(samples=[[100], [0]], weights=pd.Series([9, 1], [1, 0])), "by position", 90, dict(ids=[0, 1]), 10),
    (dict(histograms=pd.DataFrame([[1, 1]], columns=[10, 20]), bins=[10, 20, 30], within_bins="midpoint"), "for edges", 20, dict(bins=None), 15),
    (dict(histograms=[pd.Series([0, 0, 0, 1]).value_counts()], bins=[0, 1, 2], within_bins="midpoint"), "for edges", 0.75, dict(bins=None), 0.25),
])
def test_an_ambiguous_layout_is_warned_of_with_a_remedy_that_works(arguments, message, center, remedy, remedied):
    with pytest.warns(huberot.HuberOtWarning, match=message):
        assert average(mean(**arguments)) == pytest.approx(center)
    assert average(mean(**{**arguments, **remedy})) == pytest.approx(remedied, rel=1e-4)


@pytest.mark.parametrize("where, ids", [
    ({"town, as said": "Ash, North"}, ["a,b"]), ({"town, as said": ["Ash", 'x="1"']}, ["a", "b"]), ({"ok": True}, ["a,b"]), ({"ok": np.False_, "dose": 1e-5}, ["a"]),
    ({"dose": [2.0, 1e-5]}, ["a,b", "a"]), ({"day": pd.Timestamp("2024-01-02")}, ["a"]), ("dose>2", ["b"]),
])
def test_options_travel_as_values(where, ids):
    frame = pd.DataFrame({"name, short": ["a,b", "a", "b"], "value": [1, 50, 90], "town, as said": ["Ash, North", "Ash", 'x="1"'], "ok": [True, False, False],
                          "dose": [2, 1e-5, 3], "day": pd.date_range("2024-01-01", periods=3)})
    assert mean(frame=frame, id="name, short", value="value", where=where).ids == ids
    assert mean(frame=frame, id="name, short", value="value", select=["b", "a,b"]).ids == ["b", "a,b"]


def test_pairs_are_labels_beside_arrays_and_a_column_of_a_frame():
    subjects = ["a", "b", "c", "d", "e", "f", "f", "e", "d", "c", "b", "a"]
    groups = ["before"] * 6 + ["after"] * 6
    values = [100.0 * ord(subject) + (20 + k) * (k > 5) for k, subject in enumerate(subjects)]
    ids = [f"v{k}" for k in range(12)]
    table = pd.DataFrame({"visit": ids, "subject": subjects, "arm": groups, "value": values})
    arrays = dict(samples=[[value] for value in values], groups=groups)
    shuffled = pd.Series(subjects, index=ids).sort_values()
    for data in (dict(arrays, paired_by=subjects), dict(arrays, ids=ids, paired_by=shuffled), dict(frame=table, id="visit", group_by="arm", paired_by="subject")):
        assert huberot.analyze("compare", **data, estimator="mean", levels=0.5).p_value == 2 / 64
    with pytest.raises(huberot.InputError, match="paired_by must have one entry for each of the 12"):
        huberot.analyze("compare", **arrays, paired_by=subjects[1:])
