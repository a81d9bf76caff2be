"""Regression on covariates, against least squares on the sorted samples."""
import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import huberot

matplotlib.use("Agg")
RANDOM = np.random.default_rng(8)
X = RANDOM.uniform(0, 1, 24)
SEX = np.array(["m", "f"] * 12)
IDS = [f"p{k}" for k in range(24)]
SAMPLES = np.linspace(-2, 2, 9) * (1 + X[:, None]) + (3 * X + (SEX == "f") + RANDOM.normal(0, 0.1, 24))[:, None]
TABLE = pd.DataFrame({"x": X, "sex": pd.Categorical(SEX, ["m", "f"])}, index=IDS)
LONG = pd.DataFrame({"name": np.repeat(IDS, 9), "value": SAMPLES.ravel()})
# The coefficients of the median: the intercept, x and sex=f.
EXPECTED = np.linalg.lstsq(np.column_stack([np.ones(24), X, SEX == "f"]), SAMPLES[:, 4], rcond=None)[0]
SHUFFLED = TABLE.sample(frac=1, random_state=1)
pytestmark = pytest.mark.filterwarnings("error::huberot.HuberOtWarning")


@pytest.fixture(scope="module")
def model():
    return huberot.regress(samples=SAMPLES, ids=IDS, covariates=TABLE, estimator="mean")


@pytest.mark.parametrize("data", [
    dict(samples=SAMPLES, covariates=TABLE.reset_index(drop=True)),
    dict(samples=dict(zip(IDS, SAMPLES)), covariates=SHUFFLED),
    dict(samples=SAMPLES, ids=IDS, covariates=SHUFFLED.rename_axis("patient").reset_index()),
    dict(quantiles=pd.DataFrame(SAMPLES, IDS, np.arange(1, 10) / 10), covariates=SHUFFLED),
    dict(frame=LONG, covariates=SHUFFLED),
    dict(frame=LONG, covariates=SHUFFLED.rename_axis("name").reset_index().astype({"name": "category"})),
    dict(frame=LONG.join(TABLE, on="name"), covariates=["x", "sex"]),
    dict(frame=LONG, covariate_table=SHUFFLED.assign(other=1), covariates=["x", "sex"]),
])
def test_covariates_are_matched_by_their_labels_and_keep_their_baseline(data):
    found = huberot.regress(**data, estimator="mean")
    assert list(found.coefficients) == ["(intercept)", "x", "sex=f"]
    assert [values[list(found.levels).index(0.5)] for values in found.coefficients.values()] == pytest.approx(EXPECTED)


@pytest.mark.parametrize("covariates", [X, X[:, None], list(X), TABLE.x[::-1], dict(zip(IDS[::-1], X[::-1])), {"x": X}, {"x": dict(zip(IDS, X))}, [{"x": x} for x in X]])
def test_one_covariate_comes_in_any_container(covariates):
    found = huberot.regress(samples=SAMPLES, ids=IDS, covariates=covariates, no_inference=True)
    assert np.array_equal(found.covariates["x"], X)


@pytest.mark.parametrize("at", [[[0.5, "f"]], [0.5, "f"], {"sex": "f", "x": [0.5]}, [{"sex": "f", "x": 0.5}], pd.DataFrame({"sex": ["f"], "other": 1, "x": 0.5}),
                                pd.Series({"sex": "f", "x": 0.5})])
def test_points_come_in_any_container(model, at):
    (fit,) = model.predict(at)
    assert fit.quantile(0.5) == pytest.approx(EXPECTED @ [1, 0.5, 1]) and fit.label == "x=0.5, sex=f"


def test_tables_and_text(model):
    bands = model.bands(x=[0.2, 0.8], sex="m").to_frame()
    assert list(bands)[:5] == ["x", "sex", "level", "value", "standard_error"] and len(bands) == 38
    assert (bands.lower < bands.value).all() and (bands.value < bands.upper).all()
    assert bands.value[28] == pytest.approx(EXPECTED @ [1, 0.8, 0])
    assert list(model.tests.covariate) == ["x", "sex"] and (model.tests.p_value < 0.01).all()
    assert list(model.to_frame("residuals").id) == IDS and len(model.to_frame()) == 57
    assert list(model.predict(x=0.5, sex=["m", "f"]).to_frame()) == ["x", "sex", "value", "mass"]
    assert "linear regression on x, sex" in repr(model) and "sex=f" in model._repr_html_()


def test_later_changes_to_the_data_or_the_file_do_not_reach_the_model(tmp_path):
    samples, x, path = SAMPLES.copy(), X.copy(), tmp_path / "data.csv"
    LONG.join(TABLE.x, on="name").to_csv(path, index=False)
    models = [huberot.regress(samples=samples, covariates=x, local=True, at=[0.5]), huberot.regress(file=path, covariates="x", at="x=0.5")]
    samples += 100
    x *= 2
    path.unlink()
    for each in models:
        (fit,) = each.predict([[0.5]])
        assert fit.cutoff == each.cutoff and fit.quantile(0.9) == pytest.approx(each.predictions[0].quantile(0.9), abs=1e-6)
    assert list(models[0].bandwidth) == ["x"]


def test_dates_are_a_trend():
    days = pd.Timestamp("2024-03-01") + pd.to_timedelta(np.arange(24), "D")
    found = huberot.regress(samples=SAMPLES, covariates={"day": days}, estimator="mean")
    line = np.polyfit(np.arange(24), SAMPLES[:, 4], 1)
    assert found.units == {"day": "days since 2024-03-01"}
    assert found.predict(day=days[10])[0].quantile(0.5) == pytest.approx(np.polyval(line, 10))


def test_durations_are_days():
    spans = pd.to_timedelta(np.arange(24) * 12, "h")
    line = np.polyfit(np.arange(24) / 2, SAMPLES[:, 4], 1)
    for wait in (spans, spans.to_numpy(), pd.Series(spans), list(spans.to_pytimedelta())):
        found = huberot.regress(samples=SAMPLES, covariates={"wait": wait}, estimator="mean")
        assert found.units == {"wait": "days"} and found.predict(wait=wait[5])[0].quantile(0.5) == pytest.approx(np.polyval(line, 2.5))
    with pytest.raises(huberot.InputError, match="holds durations"):
        huberot.regress(frame=LONG.assign(wait=np.repeat(spans, 9)), covariates="wait")


@pytest.mark.parametrize("data", [dict(samples=SAMPLES), dict(samples=SAMPLES, covariates=np.empty((24, 0))), dict(frame=LONG, covariates=[])])
def test_without_covariates_the_model_is_the_center_of_fit(data):
    found, center = huberot.regress(**data), huberot.fit(samples=SAMPLES)
    (fit,) = found.predict()
    assert fit.quantile(found.levels) == pytest.approx(center.quantile(found.levels)) and found.cutoff == pytest.approx(center.cutoff)
    assert found.bands().value == pytest.approx(center.quantile(found.levels))
    assert "on no covariate" in repr(found) and len(found.plot().lines) == 1 and len(found.plot(kind="coefficients")) == 1
    pyplot.close("all")
    with pytest.raises(huberot.InputError, match="no covariates"):
        found.predict([1])


@pytest.mark.parametrize("options", [{}, dict(select="2-20"), dict(ids=IDS[::-1])])
def test_an_array_of_doubles_gives_the_model_that_its_text_gives(options):
    table = np.column_stack([X, np.arange(24) % 3 * 1e-9])
    quick, spelt = (huberot.regress(samples=SAMPLES, covariates=each, **options) for each in (table, table.tolist()))
    assert quick.ids == spelt.ids and quick.to_frame().equals(spelt.to_frame()) and quick.to_frame("residuals").equals(spelt.to_frame("residuals"))


def test_clouds_have_a_center_at_each_point():
    square = np.array([[0.0, 0], [0, 1], [1, 0], [1, 1]])
    found = huberot.regress(clouds=[square + [k, 0] for k in range(7)], covariates=np.arange(7), local=True, bandwidth=1, estimator="mean", at=[3])
    assert found.predictions[0].mean == pytest.approx([3.5, 0.5], abs=1e-3) and not found.coefficients
    with pytest.raises(huberot.InputError, match="no bands"):
        found.bands([3])


def test_bad_covariates_and_points_are_named(model):
    for covariates, text in [(X[:-1], "24 distributions, but has 23"), (np.where(X == X[3], np.nan, X), "missing for 1 distribution: 'p3'"), (TABLE[1:], "p0"), ("x", "no columns")]:
        with pytest.raises(huberot.InputError, match=text):
            huberot.regress(samples=SAMPLES, ids=IDS, covariates=covariates)
    for at, text in [({"x": 1}, "x, sex, but have x"), ([[1, "q"]], "category of sex"), ([[1]], "in this order"), ([[np.nan, "f"]], "missing")]:
        with pytest.raises(huberot.InputError, match=text):
            model.predict(at)
    with pytest.warns(huberot.HuberOtWarning, match="extrapolation"):
        model.predict(x=9, sex="f")


def test_plots_draw_the_model_over_inputs_that_are_adjusted_for_the_other_covariates(model):
    ax = model.plot(levels=[0.5])
    x, y = ax.lines[0].get_data()
    assert y == pytest.approx(EXPECTED[0] + EXPECTED[1] * x)
    dots = np.concatenate([np.asarray(each.get_offsets()) for each in ax.collections[:2]])
    assert np.sort(dots[:, 1]) == pytest.approx(np.sort(SAMPLES[:, 4] - EXPECTED[2] * (SEX == "f")))
    assert [label.get_text() for label in model.plot(covariate="sex").get_xticklabels()] == ["m", "f"]
    assert [panel.get_title() for panel in model.plot(kind="coefficients")] == list(model.coefficients)
    assert len(model.plot(kind="densities").lines) == len(model.predictions)
    pyplot.close("all")


def test_a_cut_date_goes_by_the_name_of_its_column_in_the_points():
    frame = LONG.assign(day=np.repeat([f"2021-{1 + k % 12:02}-15" for k in range(24)], 9))
    found = huberot.regress(frame=frame, id="name", covariates="day:month", estimator="mean", dependence="none")
    short, full = (found.predict({name: ["2021-03-01"]})[0] for name in ("day", "day:month"))
    assert short.points == pytest.approx(full.points)


def test_a_prediction_has_the_weight_of_each_input():
    model = huberot.regress(samples=[[0, 1], [1, 2], [2, 4], [3, 4]], covariates=[0.0, 1.0, 2.0, 3.0], weights=[1, 1, 2, 4], estimator="mean")
    prediction = model.predict([[1.5]])[0]
    assert list(prediction.weights) == prediction.details["weights"] == [0.125, 0.125, 0.25, 0.5]
