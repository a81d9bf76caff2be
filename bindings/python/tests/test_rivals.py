"""Functions as estimators, and studies of data in memory."""
import functools
import subprocess
import sys
import time
import warnings

import numpy as np
import pytest

import huberot
from huberot._identity import Identity

LINE = {"replicates": 3, "data": {"generator": "gaussian", "points": 5}, "splits": {"train": {"size": 4}, "test": {"size": 2}}}


def average(inputs, weights):
    return weights @ np.array([points for points, _ in inputs]), inputs[0][1]


def run(config, **arguments):
    return huberot.study(config, no_report=True, **arguments)


def values(study, estimator, metric):
    frame = study.to_frame()
    return frame[(frame.estimator == estimator) & (frame.metric == metric)].value.to_numpy()


def test_a_function_gets_the_same_draws_and_every_metric(tmp_path):
    metrics = ["w2", "squared-error", "exact-objective", "cross-validation", "objective", "iterations"]
    study = huberot.study({**LINE, "estimators": ["mean", {"label": "mine", "function": average}], "metrics": metrics}, out=tmp_path)
    for metric in ("test-w2", "squared-error", "exact-objective", "cross-validation"):
        assert values(study, "mine", metric) == pytest.approx(values(study, "mean", metric), rel=1e-9)
        assert len(set(values(study, "mine", metric))) == 3
    assert np.isnan([values(study, "mine", "objective"), values(study, "mine", "iterations")]).all()
    assert "mine (the function average)" in study.report.read_text(encoding="utf-8")


def test_data_in_memory_keep_their_axes_weights_and_empty_bins():
    images = np.random.default_rng(0).random((3, 2, 4))
    seen = []

    def first(inputs, weights):
        seen.append((inputs, weights))
        return inputs[0]

    study = run({"estimators": [first], "metrics": [{"name": "exact-objective", "cost": "w1"}]}, images=images, weights=[1, 0, 3])
    assert np.array(seen[0][0]) == pytest.approx(images / images.sum(axis=(1, 2), keepdims=True))
    assert values(study, "first", "exact-objective") == pytest.approx(0.75 * huberot.transport(images=seen[0][0], cost="w1").costs[0, 2])
    run({"estimators": [first]}, histograms=[[1, 0, 1], [0, 2, 0]], bins=[1, 2, 4])
    assert np.array(seen[1][0]).tolist() == [[[1, 2, 4], [0.5, 0, 0.5]], [[1, 2, 4], [0, 1, 0]]]
    clouds = [[[0, 1], [2, 3], [4, 9]], [[1, 1]]]
    assert values(run({"estimators": [first], "metrics": [{"name": "w1", "split": "train", "keep": 0.5}]}, clouds=clouds), "first", "train-w1") == [0]
    assert seen[2][0][0][0].tolist() == clouds[0]


def test_a_study_in_memory_equals_one_of_the_file_and_refuses_other_data(tmp_path):
    frame = {"id": list("aabbcc"), "value": [0, 1, 1, 3, 20, 22]}
    (tmp_path / "three.csv").write_text("id,value\n" + "".join(f"{name},{value}\n" for name, value in zip(*frame.values())))
    config = {"replicates": 3, "contamination": {"shift": 5}, "splits": {"train": {"clean": 2, "contaminated": 1}}, "estimators": ["huber"], "metrics": ["squared-error"]}
    assert run(config, frame=frame, out=tmp_path / "run").to_frame().equals(run(config, file=tmp_path / "three.csv").to_frame())
    with pytest.raises(huberot.InputError, match="input data differ"):
        run(config, frame={**frame, "value": [0, 1, 1, 3, 20, 23]}, out=tmp_path / "run")
    with pytest.raises(huberot.InputError, match="data in memory"):
        run(tmp_path / "run" / "provenance.json")
    with pytest.raises(huberot.InputError, match="leave out 'path' and 'generator'"):
        run({**LINE, "estimators": ["mean"]}, frame=frame)


def test_arguments_are_swept_and_details_are_kept():
    def moved(inputs, weights, by, stopAt):
        points, masses = average(inputs, weights)
        return {"center": (points + by, masses), "iterations": 7, "objective": 0.25, "converged": stopAt == float("inf") and by > 1}

    config = {"estimators": [{"function": moved, "stopAt": float("inf")}], "metrics": ["mean", "iterations", "objective"], "sweep": {"estimators.0.by": [1, 2.5]}}
    with pytest.warns(huberot.HuberOtWarning):
        study = run(config, samples=[[0], [2]])
    assert study.to_frame().value.tolist() == [2, 7, 0.25, 3.5, 7, 0.25]
    assert study.to_frame(summary=True).unconverged.tolist() == [1, 1, 1, 0, 0, 0]


@pytest.mark.parametrize("function, text", [
    (lambda inputs, weights: 1 / 0, "ZeroDivisionError: division by zero"),
    (lambda inputs, weights: None, "it must return the points and the masses"),
    (lambda inputs, weights: inputs[0][0], "it returned one array"),
    (lambda inputs, weights: ([1, 2], [1]), "1 masses and points of the shape"),
    (lambda inputs, weights: ([1, np.nan], [0.5, 0.5]), "is NaN"),
    (lambda inputs, weights: ([1, 2], [1.5, -0.5]), "mass 2 is -0.5"),
])
def test_a_fault_of_a_function_fails_its_own_tasks_with_its_text(function, text):
    with pytest.warns(huberot.HuberOtWarning, match=text):
        study = run({**LINE, "estimators": [{"label": "bad", "function": function}, "mean"]})
    assert study.summary["failed"] == 3 and len(values(study, "mean", "test-w2")) == 3


def scaled(factor, log):
    def rival(inputs, weights):
        log.append(1)
        return factor * inputs[0][0], inputs[0][1]
    return rival


def test_resuming_calls_only_for_new_tasks_and_never_mixes_functions_silently(tmp_path):
    def resume(function, replicates):
        return run({**LINE, "replicates": replicates, "estimators": [{"label": "mine", "function": function}]}, out=tmp_path)

    resume(scaled(1, []), 2)
    log = []
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        resume(scaled(1, log), 3)
    assert log == [1]
    with pytest.warns(huberot.HuberOtWarning, match="a changeable value"):
        resume(scaled(1, log), 3)
    with pytest.warns(huberot.HuberOtWarning, match="before and after a change"):
        resume(scaled(1, log), 4)
    with pytest.warns(huberot.HuberOtWarning, match="before and after a change"):
        resume(scaled(1, []), 4)
    with pytest.raises(huberot.InputError, match="function rival differs"):
        resume(scaled(2, []), 4)


SOURCE = """
import functools, numpy as np
SCALE, GRID, OPTIONS = {scale}, np.arange({size}), dict(step={step})
def helper(x): return x + {constant}
class Rival:
    def __call__(self, x): return {method}
def rival(inputs, weights, power={default}): return [helper(SCALE * GRID) for _ in OPTIONS if "a" in {{"a", "b", "c"}}], Rival()
function = functools.partial(rival, power={bound})
"""
USUAL = dict(scale=1, size=2, step=3, constant=4, method=5, default=6, bound=7)


def identity(**changes):
    names = {"__name__": __name__}
    exec(SOURCE.format(**{**USUAL, **changes}), names)
    return Identity(names["function"])


@pytest.mark.parametrize("name", USUAL)
def test_every_part_of_a_function_is_in_its_identity(name):
    usual, changed = identity(), identity(**{name: 99})
    assert (changed.key != usual.key, changed.state != usual.state) == ((False, True) if name == "step" else (True, False))


def test_identity_is_the_same_in_another_process_and_after_moving_the_code():
    code = SOURCE.format(**USUAL) + "from huberot._identity import Identity; own = Identity(function); print(own.key, own.state)"
    assert len({subprocess.check_output([sys.executable, "-c", "\n" * blank + code]) for blank in range(3)}) == 1
    assert Identity(functools.partial(np.sort, axis=0)).key != Identity(functools.partial(np.cumsum, axis=0)).key


@pytest.mark.parametrize("code", [
    "import mine.core\ndef rival(inputs, weights): return mine.core.helper(0)",
    "def rival(inputs, weights):\n    from mine.core import helper\n    return helper(0)",
    "import numpy, mine.core\nmany = numpy.vectorize(mine.core.helper)\ndef rival(inputs, weights): return many(0)",
    "import mine.core\ndef rival(inputs, weights): return rival.shift\nrival.shift = mine.core.helper(0)",
])
def test_an_edit_behind_an_import_a_wrapper_or_an_attribute_is_seen(code, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "__init__.py").touch()
    (tmp_path / "race.py").write_text(code + "\nfrom huberot._identity import Identity\nprint(Identity(rival).key, Identity(rival).state)")
    seen = []
    for shift in (1, 1, 20):
        (tmp_path / "mine" / "core.py").write_text(f"def helper(x): return x + {shift}")
        seen.append(subprocess.check_output([sys.executable, "-B", tmp_path / "race.py"]))
    assert seen[0] == seen[1] != seen[2]


def test_a_function_may_ask_for_the_totals_a_seed_and_a_hyphenated_option():
    seen = []

    def rival(inputs, weights, seed, max_iterations):
        seen.append(([image.sum() for image in inputs], seed, max_iterations))
        return inputs[0]

    config = {"replicates": 2, "estimators": [{"function": rival, "totals": "keep", "max-iterations": 5}]}
    for _ in range(2):
        assert run(config, images=[[1, 2], [5, 3]], threads=1).summary["notes"] == []
    assert seen[0][0] == pytest.approx([3, 8]) and seen[0][2] == 5
    assert seen[0][1] == seen[2][1] != seen[1][1]


def test_seconds_are_those_of_the_warm_function_alone(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(time, "perf_counter", lambda: clock[0])

    def slow_at_first(inputs, weights):
        clock[0] += 8 if clock[0] else 64
        return inputs[0]

    assert values(run({**LINE, "estimators": [slow_at_first], "metrics": ["seconds"]}), "slow_at_first", "seconds").tolist() == [8, 8, 8]


def test_a_function_may_call_the_package_and_be_interrupted():
    def nested(inputs, weights):
        fit = huberot.fit(samples=[points for points, _ in inputs], estimator="median")
        return fit.points, fit.masses

    def interrupted(inputs, weights):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run({**LINE, "estimators": [interrupted]})
    study = run({**LINE, "estimators": ["median", nested]})
    assert values(study, "nested", "test-w2") == pytest.approx(values(study, "median", "test-w2"))
