"""Runs the sh, java, python, r and yaml blocks of the README and the manual, each page in a fresh folder.

A `text` block right after one of those is its output: each of its lines must be among the lines printed.
A Java class that implements a plugin interface is built into my-plugins.jar, for the blocks after it.
The blocks in Python and R use the packages that .ci/check-bindings has installed.
"""
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JARS = f"{ROOT}/target/launcher/lib/*"
BLOCK = re.compile(r"^```(sh|java|python|r|yaml)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.M | re.S)
PLUGIN = re.compile(r"public final class (\w+) implements (\w+)")
LINK = re.compile(r"\]\((?!https?:)([^)#]+)")
IMPORTS = "".join(f"import {name}.*;\n" for name in "java.nio.file java.util org.huberot org.huberot.api org.huberot.io org.huberot.robustness".split())


def write(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


def command(language: str, code: str, folder: Path) -> list[str]:
    if language == "sh":
        return ["bash", "-euo", "pipefail", "-c", code]
    if language == "python":
        return [sys.executable, "-c", code]
    if language == "r":
        return ["Rscript", "-e", f"source({str(write(folder / 'example.R', code))!r}, print.eval = TRUE)"]
    if language == "yaml":
        (folder / "study.yaml").write_text(code)
        return ["huberot", "run", "study.yaml", "--out", tempfile.mkdtemp(dir=folder), "--set", "replicates=2"]
    if plugin := PLUGIN.match(code):
        name, kind = plugin.groups()
        (folder / f"{name}.java").write_text(f"import java.util.*;\nimport org.huberot.api.*;\n{code}")
        services = folder / "classes" / "META-INF" / "services"
        services.mkdir(parents=True, exist_ok=True)
        with (services / f"org.huberot.api.{kind}").open("a") as listing:
            print(name, file=listing)
        return command("sh", f"javac -J-XX:TieredStopAtLevel=1 -proc:none -cp '{JARS}' -d classes {name}.java && jar --create --file my-plugins.jar -C classes .", folder)
    (folder / "Example.java").write_text(f"{IMPORTS}class Example {{ public static void main(String[] args) throws Exception {{\n{code}}} }}")
    return ["java", "-Dfile.encoding=UTF-8", "-XX:+UseSerialGC", "--add-modules", "jdk.incubator.vector", "-cp", JARS, "Example.java"]


def check(page: Path) -> int:
    text = page.read_text()
    for target in LINK.findall(text):
        if not (page.parent / target).exists():
            sys.exit(f"{page}: the link to {target} is broken")
    environment = dict(os.environ, PATH=f"{ROOT / 'bin'}:{os.environ['PATH']}", MPLBACKEND="Agg",
                       PYTHONPATH=str(ROOT / "target" / "bindings" / "python"), R_LIBS=str(ROOT / "target" / "bindings" / "r"))
    blocks = BLOCK.findall(text)
    began = time.monotonic()
    with tempfile.TemporaryDirectory() as name:
        for shared in ("bin", "examples"):
            Path(name, shared).symlink_to(ROOT / shared)
        for language, code, shown in blocks:
            run = subprocess.run(command(language, code, Path(name)), cwd=name, env=environment, capture_output=True, text=True)
            absent = [line for line in shown.splitlines() if line and line not in run.stdout.splitlines()]
            if run.returncode != 0 or absent:
                sys.exit(f"{page}: this block exits with {run.returncode} and does not print {absent}:\n{code}\n{run.stdout}\n{run.stderr}")
    if blocks:
        print(f"{page.name}: {time.monotonic() - began:.0f} s", flush=True)
    return len(blocks)


if __name__ == "__main__":
    pages = [Path(argument) for argument in sys.argv[1:]] or [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
    subprocess.run([ROOT / "bin" / "huberot", "--version"], check=True)
    with ThreadPoolExecutor(2) as pool:
        print(f"{sum(pool.map(check, pages))} blocks of the manual work.")
