"""Images whose axes have labels."""
import numpy as np
import pandas as pd
import pytest

import huberot

pytestmark = pytest.mark.filterwarnings("error::huberot.HuberOtWarning")
ORDERED = {"days": pd.date_range("2021-03-29", periods=5), "zoned": pd.date_range("2021-10-31 01:00", periods=5, freq="60min", tz="Europe/Berlin"),
           "durations": pd.to_timedelta([-6, 0, 6, 12, 18], unit="D"), "months": pd.period_range("2020-11", periods=5, freq="M"),
           "quarters": pd.period_range("2020-07", periods=5, freq="Q"), "intervals": pd.interval_range(8, 13)}
SEAMS = [([350, 355, 0, 5, 10], 360), ([170, 175, -180, -175, -170], 180), ([10, 11, 12, 1, 2], 12), ([10, 5, 0, 355, 350], 0), ([144, 216, 288, 0, 72], 288)]


def spot(labels, cell, name="lon"):
    cells = np.zeros((2, len(labels)))
    cells[1, cell] = 1
    return pd.DataFrame(cells, pd.Index([10, 20], name="lat"), pd.Index(labels, name=name))


def mean(images, **options):
    return huberot.fit(images=images, estimator="mean", solver="lp", **options)


def between_ends(labels):
    return mean([spot(labels, 0), spot(labels, -1)])


@pytest.mark.parametrize("labels", ORDERED.values(), ids=ORDERED)
def test_labels_with_an_order_are_sorted_and_drawn(labels):
    fit = mean([spot(labels, cell, "time").iloc[:, [3, 0, 4, 2, 1]] for cell in (0, 4)])
    assert fit.center == pytest.approx(spot(labels, 2).to_numpy()) and list(fit.to_frame().time[:5]) == list(labels)
    ax = pytest.importorskip("matplotlib.figure").Figure().subplots()
    fit.plot(ax)
    assert isinstance(labels, pd.DatetimeIndex) or [text.get_text() for text in ax.get_xticklabels()] == list(map(str, labels))


@pytest.mark.parametrize("labels, middle", SEAMS)
def test_numbers_that_wrap_around_keep_their_order(labels, middle):
    fit = between_ends(labels)
    assert fit.mean == pytest.approx([20, middle]) and list(fit.to_frame().lon[:5]) == labels
    assert fit.density([20, labels[3]]) == pytest.approx(fit.density([20, labels[1]]))
    assert fit.distance(images=[spot(labels, 2).sort_index(axis=1)]) == pytest.approx([0], abs=1e-6)
    with pytest.raises(huberot.InputError, match="'lon' wrap around"):
        fit.distance(clouds=[[[20, 0]]])


def test_tiles_that_were_joined_the_wrong_way_round_are_sorted():
    assert mean([spot([3, 4, 0, 1, 2], cell) for cell in (1, 2)]).mean == pytest.approx([20, 2])


@pytest.mark.parametrize("labels, doubt", [([0, 5, 10, 350, 355], "widest step from '10' to '350'"), ([20, 21, 22, 0, 1], "wrap around from '22' to '0'")])
def test_labels_that_an_even_grid_may_misrepresent_are_warned_of(labels, doubt):
    with pytest.warns(huberot.HuberOtWarning, match=doubt):
        between_ends(labels)


def test_resized_cells_lie_among_the_labels():
    image = spot([30, 20, 10, 0], 0)
    fit = mean([image], resize="2x2")
    assert fit.mean == pytest.approx([20, 25]) and fit.distance(clouds=[{"lon": [28], "lat": [24]}]) == pytest.approx([5])
    assert fit.distance(images=[image.iloc[:, ::-1]]) == pytest.approx([0], abs=1e-6)
    assert mean([image], resize="2x8").points[:8, 1] == pytest.approx(np.arange(32.5, -3, -5))


def test_dates_give_no_units():
    fit = between_ends(ORDERED["days"])
    for measure in (lambda: fit.mean, lambda: fit.cdf([20, 1])):
        with pytest.warns(huberot.HuberOtWarning, match="'lon' are not numbers.* to 1 at the last"):
            measure()
    with pytest.raises(huberot.InputError, match="'lon' are not numbers"):
        fit.distance(clouds=[[[20, 0]]])


def test_single_and_double_precision_match():
    labels = 30.1 + 0.1 * np.arange(5)
    assert mean([spot(labels, 0), spot(labels.astype("float32").astype(float), 4).iloc[:, ::-1]]).mean == pytest.approx([20, 30.3])
    with pytest.raises(huberot.InputError, match="they lack"):
        mean([spot(labels, 0), spot(labels + 0.001, 4)])


def test_a_stack_that_may_be_misread_is_warned_of():
    stack = pytest.importorskip("xarray").DataArray(np.ones((2, 2, 5)), dims=["time", "lat", "lon"])
    assert len(mean(stack).ids) == 2
    with pytest.warns(huberot.HuberOtWarning, match="one image for each 'lat'; put 'time' first"):
        mean(stack.transpose("lat", "lon", "time"))
    with pytest.warns(huberot.HuberOtWarning, match=r"single volume; give dataset\['rain'\]"):
        mean(stack.to_dataset(name="rain"))


def test_a_masked_cell_is_refused_with_its_remedy():
    with pytest.raises(huberot.InputError, match="fill missing or masked cells with 0 to give them no mass$"):
        mean([np.ma.masked_equal([[1, 2], [3, 4]], 2)])


def test_totals_that_are_close_are_told_apart():
    with pytest.warns(huberot.HuberOtWarning, match=r"from 1 to 1\.00001;"):
        huberot.transport(images=[[[1, 0]], [[0, 1.00001]]], cost="w1")
