"""What large arrays cost, and the Java that takes them."""
import os
import re
import subprocess
import sys
import tracemalloc

import numpy as np
import pandas as pd
import pytest

import huberot


@pytest.fixture
def java_options(monkeypatch):
    def restart(options):
        huberot.stop()
        monkeypatch.setenv("JAVA_OPTS", options)

    yield restart
    huberot.stop()


def test_an_array_is_neither_copied_here_nor_held_twice_by_java(java_options):
    java_options("-Xmx100m")
    # These 64 MB become as many bytes of distributions.
    images = np.asfortranarray(np.random.default_rng(1).random((2000, 40, 100)))
    images[-1] = 0
    tracemalloc.start()
    # The last image has no mass, which is noticed only once all have been read. The solver then refuses them, which keeps the test short.
    with pytest.warns(huberot.HuberOtWarning, match="no mass.*1999"), pytest.raises(huberot.InputError, match="lp solver does not take"):
        huberot.fit(images=images, cutoff=1, solver="lp")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < images.nbytes / 10


def test_histograms_fit_into_the_heap_that_their_file_needs(java_options, tmp_path):
    # A fit holds these 8 MB four times over if they come from a file. Spelled as text, they would take 68 MB.
    java_options("-Xmx48m")
    counts = np.random.default_rng(1).random((250, 4000))
    table = pd.DataFrame(counts, columns=np.arange(4000) + 0.5)
    np.save(tmp_path / "counts.npy", counts)
    expected = huberot.fit(file=tmp_path / "counts.npy", spacing=1, cutoff=0).mean + 0.5
    for data in (dict(histograms=counts, bins=np.arange(4001)), dict(histograms=list(counts), bins=table.columns), dict(histograms=table), dict(frame=table, layout="wide")):
        assert huberot.fit(**data, cutoff=0).mean == pytest.approx(expected)


def test_a_lack_of_memory_is_a_memory_error_and_the_next_call_works(java_options):
    java_options("-Xmx48m")
    too_much = [dict(images=np.ones((30, 500, 500))), dict(samples=[[1]], ids=["long" * 20_000_000]), dict(clouds=np.random.default_rng(1).random((2, 9000, 2)), solver="sinkhorn")]
    for arguments in too_much:
        with pytest.raises(MemoryError, match="-Xmx"):
            huberot.fit(**arguments, cutoff=1)
        assert huberot.fit(samples=[[1], [3]], estimator="mean").quantile(0.5) == 2


@pytest.mark.parametrize("bad", ["-Xbad", "-XX:+Nonsense"])
def test_an_unknown_option_of_java_is_named_by_a_call_and_by_the_command(java_options, bad):
    java_options(bad)
    with pytest.raises(huberot.HuberOtError, match=re.escape(f"JAVA_OPTS='{bad}'; correct")):
        huberot.plugins()
    command = subprocess.run([sys.executable, "-m", "huberot", "--version"], capture_output=True, text=True)
    assert command.returncode == 2 and f"JAVA_OPTS='{bad}'; correct" in command.stderr and "Unrecognized" in command.stderr


def test_a_temporary_folder_that_cannot_take_large_data_is_named(java_options, tmp_path):
    java_options(f"-Djava.io.tmpdir={tmp_path / 'absent'}")
    with pytest.raises(huberot.InputError, match="java.io.tmpdir"):
        huberot.fit(samples=np.ones((2, 200_000)))
    assert huberot.fit(samples=[[1], [3]], estimator="mean").quantile(0.5) == 2


def test_a_path_that_is_not_ascii_opens_under_a_locale_that_is_missing(tmp_path):
    (tmp_path / "Umeå.csv").write_text("id,value\na,1\nb,3\n")
    environment = {**{name: value for name, value in os.environ.items() if not name.startswith("LC_")}, "LANG": "xx_XX.UTF-8"}
    code = "import huberot, sys; print(huberot.fit(file=sys.argv[1], estimator='mean').quantile(0.5))"
    assert subprocess.run([sys.executable, "-c", code, tmp_path / "Umeå.csv"], env=environment, capture_output=True, text=True).stdout == "2.0\n"
