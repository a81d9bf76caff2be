"""Tells one function from another, so that a resumed study never mixes their results without a word."""
from __future__ import annotations

import dis
import functools
import hashlib
import importlib.util
import os
import pathlib
import pickle
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

LIBRARIES = (*{sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")}, os.path.dirname(__file__))
CONSTANTS = (type(None), type(...), bool, int, float, complex, str, bytes, range, np.generic, os.PathLike)
DEEPEST = 30


def name_of(function: Any) -> str:
    return str(getattr(getattr(function, "func", function), "__name__", type(function).__name__))


def is_library(module: Any) -> bool:
    file = getattr(module, "__file__", None)
    if file is None:
        return getattr(module, "__name__", None) in sys.builtin_module_names
    return bool(file.startswith(LIBRARIES) or "site-packages" in file or "dist-packages" in file)


def sources(name: str) -> list[bytes]:
    """The files of the user's package that has a module of this name, whether or not it has been imported."""
    try:
        spec = importlib.util.find_spec(name.partition(".")[0])
    except (ImportError, ValueError):
        return []
    if spec is None or name == "__main__":
        return []
    files = [file for folder in spec.submodule_search_locations or [] for file in sorted(pathlib.Path(folder).rglob("*.py"))]
    files = files or [pathlib.Path(spec.origin or "")]
    return [file.read_bytes() for file in files if file.is_file()] if not is_library(types.SimpleNamespace(__file__=str(files[0]))) else []


def instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from instructions(constant)


class Identity:
    """Two hashes of a function with all that it refers to.

    Attributes:
        key: The function's name and the hash of what makes it this function: its code, the user's other code that it calls, and
            the numbers, texts and arrays that these read.
        state: The hash of what may change while it stays the same function, such as a list that it logs to, or the version of a library.
    """

    def __init__(self, function: Any) -> None:
        self._fixed, self._changeable = hashlib.sha256(), hashlib.sha256()
        # Holding the values keeps their addresses from being used again.
        self._seen: dict[tuple[int, frozenset[str]], Any] = {}
        self._add(function, self._fixed, 0, set())
        self.key = f"{name_of(function)}@{self._fixed.hexdigest()[:16]}"
        self.state = self._changeable.hexdigest()[:16]

    def _add(self, value: Any, digest: Any, depth: int, names: set[str]) -> None:
        """`names` are those in the code that refers to the value, among which are the attributes that it takes from a module."""
        digest.update(type(value).__name__.encode())
        visit = (id(value), frozenset(names if isinstance(value, types.ModuleType) else ()))
        if isinstance(value, CONSTANTS):
            digest.update(repr(value).encode())
        elif isinstance(value, np.ndarray) and value.dtype != object:
            digest.update(repr((value.shape, value.dtype)).encode() + value.tobytes())
        elif depth < DEEPEST and (isinstance(value, tuple) or visit not in self._seen):
            self._seen[visit] = value
            fixed, changeable = self._parts(value, names)
            inner = {str(each.argval) for each in instructions(value.__code__)} if isinstance(value, types.FunctionType) else names
            for part in fixed:
                self._add(part, digest, depth + 1, inner)
            for part in changeable:
                self._add(part, self._changeable, depth + 1, inner)

    def _parts(self, value: Any, names: set[str]) -> tuple[list[Any], list[Any]]:
        """What a value is made of: the parts that are fixed, and those that may change."""
        if isinstance(value, types.ModuleType):
            own = [] if is_library(value) else [vars(value)[name] for name in sorted(names) if name in vars(value)]
            return [value.__name__, *own], [str(vars(value).get("__version__")), *([] if is_library(value) else sources(value.__name__))]
        if isinstance(value, types.CodeType):
            return [value.co_code, value.co_names, value.co_varnames, value.co_consts], []
        if isinstance(value, functools.partial):
            return [value.func, value.args, *sorted(value.keywords.items())], []
        if isinstance(value, types.MethodType):
            return [value.__func__, value.__self__], []
        if isinstance(value, (types.FunctionType, type)) and is_library(sys.modules.get(value.__module__)):
            return [value.__module__, value.__qualname__], [sys.modules.get(value.__module__.partition(".")[0])]
        if isinstance(value, types.FunctionType):
            return self._parts_of_function(value)
        if isinstance(value, type):
            members = [(name, getattr(member, "__func__", getattr(member, "fget", member))) for name, member in sorted(vars(value).items())]
            return [value.__bases__, *((name, member) for name, member in members if callable(member) or not name.startswith("_"))], []
        if isinstance(value, tuple):
            return list(value), []
        if isinstance(value, (set, frozenset)):
            return [], sorted(map(repr, value))
        if isinstance(value, (list, np.ndarray, Mapping)):
            return [], list(value.items() if isinstance(value, Mapping) else value)
        return self._parts_of_object(value)

    @staticmethod
    def _parts_of_function(function: types.FunctionType) -> tuple[list[Any], list[Any]]:
        code = function.__code__
        steps = list(instructions(code))
        used = {step.argval: function.__globals__.get(step.argval) for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        for name, cell in zip(code.co_freevars, function.__closure__ or ()):
            try:
                used[name] = cell.cell_contents
            except ValueError:
                used[name] = None
        assigned = {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}
        defaults = [function.__defaults__, *sorted((function.__kwdefaults__ or {}).items())]
        imported = [source for step in steps if step.opname == "IMPORT_NAME" for source in sources(step.argval or function.__module__)]
        changeable = [*(used[name] for name in used if name in assigned), *sorted(vars(function).items()), *imported]
        return [code, *defaults, *(used[name] for name in used if name not in assigned)], changeable

    @staticmethod
    def _parts_of_object(value: Any) -> tuple[list[Any], list[Any]]:
        if hasattr(value, "__wrapped__"):
            return [type(value), value.__wrapped__], []
        if hasattr(value, "__dict__") and not is_library(sys.modules.get(type(value).__module__)):
            return [type(value)], [vars(value)]
        # A library's wrapper, such as numpy.vectorize, holds the user's function.
        held = [each for each in getattr(value, "__dict__", {}).values() if isinstance(each, types.FunctionType)]
        try:
            return [type(value), getattr(value, "__name__", None), *held], [pickle.dumps(value, protocol=4)]
        except Exception:
            # An open file or a lock has no state that could be compared.
            return [type(value), *held], []
