"""The containers of pandas, polars, Arrow and xarray. Those of a library that is not installed are skipped."""
import datetime
import decimal
import glob

import numpy as np
import pandas as pd
import pytest

import huberot

pytestmark = pytest.mark.filterwarnings("error::huberot.HuberOtWarning")
LIBRARIES = {
    "pandas": pd.DataFrame,
    "nullable": lambda columns: pd.DataFrame({name: pd.array(values) for name, values in columns.items()}),
    "arrow-backed": lambda columns: pytest.importorskip("pyarrow").table(columns).to_pandas(types_mapper=pd.ArrowDtype),
    "polars": lambda columns: pytest.importorskip("polars").DataFrame(columns),
    "arrow": lambda columns: pytest.importorskip("pyarrow").table(columns),
}
tables = pytest.mark.parametrize("table", LIBRARIES.values(), ids=LIBRARIES)


def mean(**arguments):
    return huberot.fit(estimator="mean", **arguments)


@tables
def test_a_long_table_keeps_its_ids_and_missing_values(table):
    big, days = 2**60, [datetime.datetime(2024, 1, day) for day in (5, 5, 6, 6)]
    frame = table({"name": ["a", "a", "b", "b"], "big": [big, big, big + 1, big + 1], "day": days, "value": [1, None, 3, 3]})
    for column, ids in (("name", ["a", "b"]), ("big", [str(big), str(big + 1)]), ("day", ["2024-01-05", "2024-01-06"])):
        with pytest.warns(huberot.HuberOtWarning, match="1 missing value"):
            fit = mean(frame=frame, id=column, value="value")
        assert [str(each) for each in fit.ids] == ids and fit.quantile(0.5) == 2


@tables
def test_tables_serve_as_histograms_clouds_and_spaces_and_their_columns_as_lists(table):
    assert mean(histograms=table({"10": [2, 2], "0": [1, 1], "5": [1, 1]}), bins=[0, 5, 10]).center.tolist() == [[0, 0.25], [5, 0.25], [10, 0.5]]
    assert mean(clouds=[table({"x": [0.0], "y": [10.0]}), table({"y": [10.0], "x": [2.0]})]).points.tolist() == [[1, 10]]
    about = table({"name": ["a", "b"], "weight": [3, 1], "group": ["g", "g"], "value": [0.0, 8.0]})
    fit = mean(samples=[about["value"], [8]], ids=about["name"], weights=about["weight"], groups=about["group"])["g"]
    assert fit.ids == ["a", "b"] and fit.points.tolist() == [2, 8]
    edges = table({"from": ["a", "b"], "to": ["b", "c"], "length": [1, 2]})
    assert huberot.transport(histograms=[{"a": 1}, {"c": 1}], space="graph", edges=edges, cost="w1").costs[0, 1] == 3
    with pytest.raises(huberot.InputError, match="each row or each column"):
        mean(samples=about)


def test_the_other_types_of_pandas_and_numpy():
    frame = pd.DataFrame({"id": pd.Categorical(["b", "a", "a"]), "value": [decimal.Decimal("1.5"), 2, 3]})
    assert mean(frame=frame).points.tolist() == [1.75, 2.25]
    assert mean(samples=frame.astype({"id": str}).groupby("id").value).ids == ["a", "b"]
    assert mean(frame=np.array([("a", 1.0), ("b", 3.0)], dtype=[("id", "U1"), ("value", "f4")])).quantile(0.5) == 2
    with pytest.warns(huberot.HuberOtWarning, match="2 missing values"):
        assert mean(samples=[[1, pd.NA], np.ma.array([3, 99], mask=[False, True])]).quantile(1) == 2


@pytest.mark.parametrize("shape", [(3, 50_001), (4_001, 17), (3, 190, 190)])
def test_a_large_array_arrives_in_order_whatever_its_type_and_layout(shape):
    whole = np.random.default_rng(3).integers(1, 200, shape)
    kind = "images" if len(shape) == 3 else "samples"
    returned = []

    def first_and_last(inputs, weights):
        returned.append(inputs)
        return inputs[0]

    for array in (np.asfortranarray(whole, ">f4"), whole.astype("u1")[::-1].copy()[::-1]):
        huberot.study({"splits": {"train": {"size": 2}}, "estimators": [first_and_last], "data": {"select": f"0,{shape[0] - 1}"}}, **{kind: array}, no_report=True)
        got = sorted(each.ravel() @ np.arange(each.size) if kind == "images" else each[0] @ each[1] for each in returned[-1])
        want = sorted(each.ravel() @ np.arange(each.size) / each.sum() if kind == "images" else each.mean() for each in whole[[0, -1]])
        assert got == pytest.approx(want, rel=1e-12)


def test_polars_lazy_frames_and_columns_of_lists():
    polars = pytest.importorskip("polars")
    frame = polars.DataFrame({"id": ["a", "a", "b"], "value": [1.0, 3.0, 5.0]}, schema_overrides={"id": polars.Categorical})
    lists = frame.group_by("id", maintain_order=True).agg("value")
    for data in (dict(frame=frame.lazy()), dict(samples=lists["value"], ids=lists["id"]), dict(samples=lists["value"].to_arrow(), ids=["a", "b"])):
        fit = mean(**data)
        assert fit.ids == ["a", "b"] and fit.points.tolist() == [3, 4]


def test_xarray_is_matched_by_its_coordinates_and_the_names_of_its_axes():
    xarray = pytest.importorskip("xarray")
    array = xarray.DataArray([[0.0], [2], [10], [12]], dims=["s", "o"], coords={"s": list("pqrs"), "g": ("s", list("AABB"))})
    weights = xarray.DataArray([1, 1, 1, 3], coords={"s": list("srqp")})
    fits = mean(samples=array, groups=array.g[::-1], weights=weights)
    assert {group: fit.quantile(0.5) for group, fit in fits.items()} == {"A": 0.5, "B": 11} and fits["A"].ids == ["p", "q"]
    assert mean(samples=array, weights=xarray.DataArray([1, 1, 1, 1])).quantile(0.5) == 6
    assert mean(frame=array, id="s", value="value").quantile(0.5) == 6
    with pytest.raises(huberot.InputError, match="transpose"):
        mean(samples=array.T, weights=weights)
    image = xarray.DataArray([[0.0, 0, 1], [0, 0, 0]], coords={"lat": [50, 40], "lon": [1, 2, 3]})
    assert mean(images=[image, image.T], solver="lp").center == pytest.approx(image.values)
    assert mean(images=[image, image.sortby("lat")], solver="lp").center == pytest.approx(image.values[::-1])
    counts = xarray.DataArray([[1, 3]], dims=["day", "depth"], coords={"depth": [8, 4]})
    assert mean(histograms=counts).center.tolist() == [[4, 0.75], [8, 0.25]]


@pytest.mark.parametrize("library", ["pandas", "xarray"])
@pytest.mark.parametrize("up, across", [("lat", "lon"), ("y", "x")])
def test_images_keep_the_names_of_their_axes_and_the_labels_along_them(library, up, across):
    def image(columns):
        table = pd.DataFrame([[0.0, 0, 1], [0, 0, 0]], pd.Index([50, 40], name=up), pd.Index(columns, name=across))
        return table if library == "pandas" else pytest.importorskip("xarray").DataArray(table)

    place = image([1.5, 2.5, 3.5])
    fit = mean(images=[place, place.T], solver="lp")
    assert fit.coordinates == [up, across] and fit.mean == pytest.approx([50, 3.5]) and fit.cdf({across: [3.5, 3], up: [50, 50]}) == pytest.approx([1, 0])
    table = fit.to_frame()
    assert table[up].dtype.kind == "i" and table[table.mass > 0.5].values.tolist() == [[50, 3.5, pytest.approx(1)]]
    for images in ([place.T[::-1]], [np.asarray(place)]):
        assert fit.distance(images=images) == pytest.approx([0], abs=1e-6)
    assert huberot.transport(images=[place.T], to=fit.as_data(), cost="w1").costs[0, 0] == pytest.approx(0, abs=1e-9)
    assert fit.distance(clouds=[{across: [6.5], up: [54]}]) == pytest.approx([5])
    assert huberot.transport(images=[place, place], cost="w1", plans=True).sources[0].points[-1].tolist() == [40, 3.5]
    days = pd.date_range("2024-01-01", periods=3)
    assert list(mean(images=[image(days)], solver="lp").to_frame()[across][:3]) == list(days)
    assert mean(images=[place], resize="2x2", solver="lp").coordinates == [up, across]


@pytest.mark.parametrize("home", glob.glob("/usr/lib/jvm/*-2[4-9]-*"))
def test_a_recent_java_reads_parquet_without_a_word(home, tmp_path, monkeypatch, capfd):
    pytest.importorskip("polars").DataFrame({"id": list("aabb"), "value": [1, 2, 3, 4]}).write_parquet(tmp_path / "rows.parquet", compression="snappy")
    huberot.stop()
    monkeypatch.setenv("JAVA_HOME", home)
    try:
        assert mean(file=tmp_path / "rows.parquet").quantile(1) == 3
    finally:
        huberot.stop()
    assert capfd.readouterr() == ("", "")


YEARS = pd.DataFrame({"year": np.repeat([2012, 2013], 6), "month": np.tile([1, 1, 2, 2, 3, 3], 2), "heat": np.arange(12.0) ** 2, "rain": np.arange(12.0) % 5})


def test_an_index_of_numbers_labels_the_rows():
    table = YEARS.pivot_table(index="year", columns="month", values="heat")
    twice = YEARS.assign(day=[1, 2] * 6).pivot(index=["year", "month"], columns="day", values="heat")
    years, months = ["2012", "2013"], [f"{year} / {month}" for year in (2012, 2013) for month in (1, 2, 3)]
    for arguments, ids in ((dict(frame=table, layout="rows"), years), (dict(frame=table, layout="columns"), ["1", "2", "3"]),
                           (dict(frame=table, layout="rows", id="year"), years), (dict(frame=twice, layout="rows"), months),
                           (dict(frame=YEARS.set_index("heat"), id="year", value="heat"), years),
                           (dict(frame=YEARS.set_index(["year", "month"]).heat, id=["year", "month"]), months),
                           (dict(frame=YEARS.astype({"year": str}).replace({"2012": "a", "2013": "b"}).set_index("month")[["year", "heat"]]), ["a", "b"])):
        fit = mean(**arguments)
        assert fit.ids == ids and fit.mean == pytest.approx(YEARS.heat.mean())
    for doubtful in (table, YEARS.rain.value_counts().rename("rain").rename_axis(None)):
        with pytest.raises(huberot.InputError, match="cannot tell"):
            mean(frame=doubtful)


@pytest.mark.filterwarnings("ignore:.*length 1 tuple")
def test_the_keys_of_a_groupby_are_no_coordinates():
    table = pd.DataFrame({"year": [2000, 2000, 2020, 2020], "a": [0.0, 1, 0, 1], "b": [5.0, 7, 5, 7]})
    for grouped in (table.groupby("year"), table.groupby(["year"]), table.groupby("year", as_index=False), table.groupby(table.year),
                    table.set_index("year").groupby("year"), table.groupby("year")[["a", "b"]]):
        result = huberot.transport(clouds=grouped, distance=True)
        assert result.ids == ["2000", "2020"] and result.distances[0, 1] == 0
    dated = table.assign(year=pd.to_datetime(["2000-01-01"] * 2 + ["2000-01-02"] * 2))
    assert mean(clouds=dated.groupby(pd.Grouper(key="year", freq="D"))).coordinates == ["a", "b"]
    assert huberot.transport(clouds=table.groupby("year")[["year", "a"]], distance=True).distances[0, 1] == pytest.approx(20)


def test_a_groupby_of_xarray_has_a_sample_in_each_group():
    array = pytest.importorskip("xarray").DataArray([1.0, 3, 11, 13], dims="time", coords={"year": ("time", [2012, 2012, 2013, 2013])})
    fit = mean(samples=array.groupby("year"))
    assert fit.ids == ["2012", "2013"] and fit.points.tolist() == [6, 8]


@pytest.mark.parametrize("kind, layout, labels, median", [("quantiles", "quantiles", [0.1, 0.5, 0.9], 3), ("histograms", "wide", [10, 20, 30], 20)])
def test_the_advice_on_a_stray_column_can_be_followed(kind, layout, labels, median):
    table = pd.DataFrame([[2012, 2, 3, 4], [2013, 2, 3, 4]], columns=["y", *labels])
    advice = f'make it the index .* as frame with layout="{layout}", id="y"; otherwise leave it out$'
    with pytest.raises(huberot.InputError, match=advice):
        mean(**{kind: table})
    with pytest.raises(huberot.InputError, match="^to: every column must be .* make it the index or the row names; otherwise"):
        huberot.transport(**{kind: table.set_index("y")}, to=table, cost="w1")
    assert huberot.transport(**{kind: table.set_index("y")}, to=table.set_index("y"), cost="w1").target_ids == ["2012", "2013"]
    for fit in (mean(**{kind: table.set_index("y")}), mean(frame=table, layout=layout, id="y")):
        assert fit.ids == ["2012", "2013"] and fit.quantile(0.5) == pytest.approx(median, abs=0.02)


def test_the_advice_on_samples_in_a_frame_and_on_numpy_histograms_can_be_followed():
    days = pd.DataFrame({2012: [1.0, 3], 2013: [11.0, 13]}, index=pd.Index([1, 2], name="day"))
    with pytest.raises(huberot.InputError, match='frame= with layout="columns" or layout="rows"'):
        mean(samples=days)
    assert mean(frame=days, layout="columns").points.tolist() == [6, 8]
    counted = [np.histogram(days[year], [0, 4, 10, 14]) for year in days]
    for histograms in (counted, counted[0], dict(zip("ab", counted))):
        with pytest.raises(huberot.InputError, match="counts as histograms= and the edges as bins="):
            mean(histograms=histograms)
    assert mean(histograms=[counts for counts, _ in counted], bins=counted[0][1]).mean == pytest.approx(7)


@tables
def test_numbers_alone_are_one_sample_for_a_distance(table):
    fit = mean(samples=[[0, 2], [0, 2]])
    for sample in ([3, 5], np.array([3, 5]), table({"value": [3, 5]})["value"]):
        assert fit.distance(samples=sample) == pytest.approx([3])


def test_means_and_covariances_of_xarray_are_matched_by_their_coordinates():
    xarray = pytest.importorskip("xarray")
    means = xarray.DataArray([[0, 0], [2, 4]], coords={"chain": ["p", "q"], "name": ["a", "b"]})
    covariances = xarray.DataArray([np.diag([36, 9]), np.diag([4, 1])], coords={"chain": ["q", "p"], "name": ["b", "a"], "other": ["b", "a"]})
    fit = huberot.fit(means=means, covariances=covariances, estimator="mean", weights={"p": 3, "q": 1})
    assert fit.coordinates == ["a", "b"]
    np.testing.assert_allclose(fit.covariance, np.diag([1.5 ** 2, 3 ** 2]), atol=1e-9)
    with pytest.raises(huberot.InputError, match="run along 'chain'"):
        huberot.fit(means=means, covariances=covariances.transpose("name", "other", "chain"))
