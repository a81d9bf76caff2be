"""The named arguments, their types, and the package as it is installed."""
import importlib.metadata
import inspect
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import huberot

ROOT = Path(__file__).resolve().parents[3]


def test_the_generated_files_are_those_of_the_programs_options():
    run = subprocess.run([sys.executable, ROOT / "bindings" / "generate.py", "--check"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize("function, kinds", [
    (huberot.fit, ["estimator", "cost", "cutoff rule", "barycenter solver", "space"]),
    (huberot.transport, ["cost", "transport solver", "space"]),
    (huberot.analyze, ["analysis", "estimator"]),
    (huberot.regress, ["regressor", "estimator"]),
])
def test_every_parameter_of_a_built_in_plugin_is_a_documented_argument(function, kinds):
    names = {each["name"].replace("-", "_") for plugin in huberot.plugins() if plugin["kind"] in kinds for each in plugin["parameters"]}
    assert len(names) > 10 and names <= set(inspect.signature(function).parameters)
    assert all(f"\n    {name}: " in inspect.getdoc(function) for name in names)


def test_a_type_checker_knows_the_results_and_refuses_wrong_arguments(tmp_path):
    (tmp_path / "user.py").write_text("""import huberot
one: huberot.Fit = huberot.fit(samples=[[1]], cutoff=1, ties="lower", a_plugins_option=3)
own: huberot.Fit = huberot.path(samples=[[1]], cutoffs=[1, "auto"], groups=["a"])["a"][0]
test: huberot.Findings = huberot.analyze("compare", samples=[[1]], groups=["a"])
wrong: huberot.Fit = huberot.fit(file="a.csv", group_by="site")
huberot.fit(samples=[[1]], max_iterations="many")
huberot.fit(samples=[[1]], ties="middle")
huberot.fit(samples=[[1]]).quantiles(0.5)
""")
    run = subprocess.run([sys.executable, "-m", "mypy", "--strict", "--cache-dir", ROOT / "target" / "mypy", "user.py"], cwd=tmp_path, capture_output=True, text=True,
                         env={**os.environ, "MYPYPATH": str(ROOT / "bindings" / "python" / "src")})
    assert [line.split(":")[1] for line in run.stdout.splitlines() if ": error:" in line] == ["5", "6", "7", "8"], run.stdout + run.stderr


@pytest.mark.parametrize("theirs, ours", [("reg", "'epsilon'.*twice"), ("tol", "'tolerance'"), ("max_iter", "'max_iterations'"), ("numItermax", "'max_iterations'"),
                                          ("sample_weight", "'weights'.*'masses'")])
def test_the_names_of_other_libraries_point_to_ours(theirs, ours):
    with pytest.raises(huberot.InputError, match=f"'{theirs}'; here it is {ours}"):
        huberot.fit(samples=[[1], [2]], **{theirs: 1})


def test_the_wheel_has_a_version_and_the_command(tmp_path):
    assert huberot.__version__ == importlib.metadata.version("huberot")
    command = Path(sys.executable).with_name("huberot")
    (tmp_path / "två.csv").write_text("id,value\na,1\nb,3\n")
    run = subprocess.run([command, "transport", "två.csv", "--distance", "--json"], cwd=tmp_path, capture_output=True, env={**os.environ, "LC_ALL": "C"})
    assert json.loads(run.stdout)["distances"][0][1] == 2, run.stderr
    assert subprocess.run([command, "fit", "none.csv"], cwd=tmp_path, capture_output=True).returncode == 2
