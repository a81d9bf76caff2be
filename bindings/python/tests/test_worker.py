"""The life of the worker."""
import concurrent.futures
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import huberot
from huberot import _worker

PLUGIN = """
import java.io.*;
import org.huberot.api.*;

public final class Unruly implements CostFamily {
    public String name() { return "unruly"; }
    public String description() { return "Prints, reads, hangs or exits."; }
    public java.util.List<Parameter<?>> parameters() { return java.util.List.of(Parameter.text("deed", "What it does.")); }
    public Cost create(Settings settings) {
        try {
            System.out.println("@huberot {\\"id\\": 1, \\"result\\": {}}");
            new FileOutputStream(FileDescriptor.out).write("half a line".getBytes());
            System.in.read();
            switch (settings.asText().get("deed")) {
                case "exit" -> System.exit(7);
                case "hang" -> Thread.sleep(1_000_000);
                default -> {}
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return Cost.convex(r -> r * r, r -> 2 * r);
    }
}
"""


def mean_of(value):
    return huberot.fit(samples=[[value], [value + 2]], estimator="mean").quantile(0.5)


def pid():
    return _worker._worker.process.pid


def has_ended(process):
    for _ in range(300):
        stat = Path(f"/proc/{process}/stat")
        if not stat.exists() or ") Z" in stat.read_text():
            return True
        time.sleep(0.1)
    return False


@pytest.fixture(scope="module")
def plugin(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugin")
    (folder / "Unruly.java").write_text(PLUGIN)
    (folder / "META-INF" / "services").mkdir(parents=True)
    (folder / "META-INF" / "services" / "org.huberot.api.CostFamily").write_text("Unruly")
    subprocess.run(["javac", "-proc:none", "-cp", Path(huberot.__file__).parent / "java" / "*", "Unruly.java"], cwd=folder, check=True)
    subprocess.run(["jar", "--create", "--file", "unruly.jar", "Unruly.class", "META-INF"], cwd=folder, check=True)
    return dict(samples=[[1], [3]], plugins=folder / "unruly.jar", cost="unruly")


def interrupted(call):
    # A shell starts a background job with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call()


def test_a_worker_starts_without_a_word_and_is_replaced_when_it_dies(capfd):
    huberot.stop()
    assert mean_of(1) == 2 and capfd.readouterr() == ("", "")
    os.kill(pid(), signal.SIGKILL)
    _worker._worker.process.wait()
    assert mean_of(2) == 3


def test_a_long_call_shows_progress_and_ctrl_c_leaves_the_same_worker_usable(capsys):
    mean_of(0)
    before = pid()
    interrupted(lambda: huberot.analyze("bands", samples=[range(k, k + 50) for k in range(200)], replicates=10**6, progress=True))
    assert "bootstrap: " in capsys.readouterr().err
    assert mean_of(5) == 6 and pid() == before


def test_a_plugin_cannot_corrupt_the_exchange_by_printing_exiting_or_hanging(plugin):
    assert huberot.fit(**plugin, deed="print").quantile(0.5) == pytest.approx(2)
    interrupted(lambda: huberot.fit(**plugin, deed="hang"))
    with pytest.raises(huberot.HuberOtError, match="code 7"):
        huberot.fit(**plugin, deed="exit")
    assert mean_of(1) == 2


def test_threads_and_forks_get_their_own_replies():
    with concurrent.futures.ThreadPoolExecutor(8) as threads:
        busy = threads.map(mean_of, range(300))
        with multiprocessing.get_context("fork").Pool(2) as forks:
            assert forks.map(mean_of, range(20)) == list(range(1, 21))
        assert list(busy) == list(range(1, 301))


def test_no_worker_outlives_a_parent_that_is_killed():
    code = "import huberot, os; huberot.plugins(); print(huberot._worker._worker.process.pid, flush=True); os.kill(os.getpid(), 9)"
    assert has_ended(int(subprocess.run([sys.executable, "-c", code], capture_output=True).stdout))


def test_a_missing_or_unfit_java_is_named_with_what_to_install(monkeypatch, tmp_path):
    huberot.stop()
    monkeypatch.setenv("JAVA_OPTS", "-Xmx1k")
    with pytest.raises(huberot.HuberOtError, match="(?s)JAVA_OPTS='-Xmx1k'; correct.*heap"):
        mean_of(1)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(huberot.HuberOtError, match="install a JDK"):
        mean_of(1)
