"""What the plots draw."""
import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from scipy import stats

import huberot

matplotlib.use("Agg")
RANDOM = np.random.default_rng(4)
DAYS = stats.norm.ppf((np.arange(200) + 0.5) / 200) + np.append(np.linspace(-0.5, 0.5, 39), 1000)[:, None]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_a_density_stands_in_front_of_its_inputs_and_a_far_one_is_counted():
    fit = huberot.fit(samples=DAYS, cutoff=1)
    ax = fit.plot()
    x, y = ax.lines[-1].get_data()
    assert legend(ax) == ["huber c=1", "inputs (1 beyond the picture)"] and len(ax.lines) == 25 and ax.get_xlim()[1] < 10
    assert y == pytest.approx(stats.norm.pdf(x, fit.mean), abs=0.025)
    levels, values = fit.plot(kind="quantile", inputs=False).lines[0].get_data()
    assert values[1::2] == pytest.approx(fit.quantile(levels[1::2].clip(0, 1)))
    with pytest.raises(huberot.InputError, match="kind must be"):
        fit.plot(kind="violin")


@pytest.mark.parametrize("count", [12, 40])
def test_many_groups_have_colours_of_their_own_and_a_legend(count):
    ax = huberot.fit(samples=DAYS[:count], groups=range(count), estimator="mean").plot(inputs=False)
    assert len({matplotlib.colors.to_hex(line.get_color()) for line in ax.lines}) == count and len(legend(ax)) == min(count, 25)


def test_a_fit_to_quantiles_shows_its_quantile_function():
    table = pd.DataFrame({"q10": [1, 2], "q50": [3, 4], "q90": [8, 9]}, index=["a", "b"])
    for data in (dict(quantiles=table), dict(frame=table)):
        fit = huberot.fit(**data, estimator="mean")
        assert fit.plot().get_xlabel() == "quantile level" and fit.plot(kind="density").get_ylabel() == "density"


def test_clouds_show_pairs_of_named_coordinates():
    table = pd.DataFrame(RANDOM.normal([0, 10, 20], 1, (30, 3)), columns=list("abc")).assign(id=np.repeat(list("pqr"), 10))
    fit = huberot.fit(frame=table, id="id", value=list("abc"), cutoff=1)
    panels = np.reshape(fit.plot().figure.axes, (3, 3))
    assert (panels[2, 0].get_ylabel(), panels[2, 1].get_xlabel()) == ("c", "b")
    assert np.array_equal(panels[2, 1].collections[-1].get_offsets(), fit.points[:, 1:])
    assert fit.plot(coordinates=["c", "a"]).get_xlabel() == "c"


def test_longitude_runs_across_and_over_the_date_line():
    ax = huberot.fit(clouds=[[[40, 179], [41, -179]]] * 2, space="sphere", estimator="mean", mesh=200).plot()
    across, up = ax.collections[-1].get_offsets().T
    assert ax.get_xlabel() == "longitude" and np.ptp(across) < 3 and 39 < up.min() < up.max() < 42


def test_outliers_are_flagged_and_bands_are_labelled():
    assert "flagged: 1 of 40" in legend(huberot.analyze("outliers", samples=DAYS).plot())
    assert len(legend(huberot.analyze("outliers", samples=DAYS[:-1]).plot())) == 1
    bands = huberot.analyze("bands", samples=DAYS, cutoff=1, confidence=0.9, interval="sandwich")
    assert legend(bands.plot())[:3] == ["estimate", "90% band, at each level", "90% band, at all levels at once"]
