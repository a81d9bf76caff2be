"""Builds the wheel and the source archive, with the jars in them (PEP 517).

It needs nothing from a package index, so `pip install` from a clone works with only Maven at hand.
"""
from __future__ import annotations

import base64
import hashlib
import io
import re
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent.parent
ROOT = HERE.parent.parent
PROJECT = (HERE / "pyproject.toml").read_text(encoding="utf-8")


def field(name: str, source: str = PROJECT) -> list[str]:
    """The quoted texts of one line, by default of pyproject.toml. Python has a TOML reader only from 3.11 on."""
    line = re.search(f"^{name} = (.*)$", source, re.M)
    return re.findall('"([^"]*)"', line.group(1) if line else "")


VERSION = field("__version__", (HERE / "src" / "huberot" / "__init__.py").read_text(encoding="utf-8"))[0]
STEM = f"{field('name')[0]}-{VERSION}"


def metadata() -> bytes:
    lines = ["Metadata-Version: 2.1", f"Name: {field('name')[0]}", f"Version: {VERSION}", f"Summary: {field('description')[0]}",
             f"License: {field('license')[0]}", f"Requires-Python: {field('requires-python')[0]}", "Description-Content-Type: text/markdown", "Provides-Extra: all",
             *(f"Requires-Dist: {need}" for need in field("dependencies")), *(f'Requires-Dist: {need}; extra == "all"' for need in field("all"))]
    return "\n".join([*lines, "", (HERE / "README.md").read_text(encoding="utf-8")]).encode()


def program() -> list[Path]:
    """The jars, Java's options and the licence: those of a source archive, or else built from the clone."""
    bundled = HERE / "src" / "huberot" / "java"
    if bundled.is_dir():
        return sorted(bundled.iterdir())
    maven = shutil.which("mvn")
    if maven is None or not (ROOT / "pom.xml").exists():
        raise RuntimeError("building huberot needs a whole clone, JDK 17 or newer and Maven; install them, or install a wheel")
    built = ROOT / "cli" / "target" / "launcher"
    shutil.rmtree(built, ignore_errors=True)
    subprocess.run([maven, "-B", "-q", "-Dlauncher", "-pl", "cli", "-am", "package"], cwd=ROOT, check=True, stdin=subprocess.DEVNULL)
    return [*sorted(built.glob("lib/*.jar")), *built.glob("cli-*.jar"), ROOT / "bin" / "jvm.options", ROOT / "LICENSE"]


def package() -> dict[str, bytes]:
    sources = HERE / "src" / "huberot"
    files = {f"huberot/{path.name}": path for path in [*sorted(sources.glob("*.py")), sources / "py.typed"]}
    files.update({f"huberot/java/{path.name}": path for path in program()})
    return {name: path.read_bytes() for name, path in files.items()}


def build_wheel(wheel_directory: str, config_settings: dict[str, Any] | None = None, metadata_directory: str | None = None) -> str:
    info = f"{STEM}.dist-info"
    files = {**package(), f"{info}/METADATA": metadata(), f"{info}/WHEEL": b"Wheel-Version: 1.0\nGenerator: huberot\nRoot-Is-Purelib: true\nTag: py3-none-any\n"}
    files[f"{info}/entry_points.txt"] = f"[console_scripts]\nhuberot = {field('huberot')[0]}\n".encode()
    digests = {name: base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode() for name, content in files.items()}
    files[f"{info}/RECORD"] = ("".join(f"{name},sha256={digest},{len(files[name])}\n" for name, digest in digests.items()) + f"{info}/RECORD,,\n").encode()
    wheel = f"{STEM}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: dict[str, Any] | None = None) -> str:
    files = {f"src/{name}": content for name, content in package().items()}
    files.update({name: (HERE / name).read_bytes() for name in ("pyproject.toml", "README.md", "build_support/backend.py")}, **{"PKG-INFO": metadata()})
    with tarfile.open(Path(sdist_directory, f"{STEM}.tar.gz"), "w:gz", compresslevel=1) as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{STEM}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{STEM}.tar.gz"
