"""Functions as the estimators of a study: the worker calls them with its draws."""
from __future__ import annotations

import contextlib
import importlib
import inspect
import os
import time
import traceback
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._data import Array, numbers, pack, unpack
from ._errors import InputError
from ._identity import Identity

FIELDS = ("center", "converged", "iterations", "objective")


def decode(form: dict[str, Any], total: float) -> Any:
    """An array on a grid, or else the points and the masses."""
    masses = total * unpack(form["masses"])
    if "shape" in form:
        return masses.reshape(form["shape"])
    points = unpack(form["points"])
    return (points if form["dimension"] == 1 else points.reshape(-1, form["dimension"])), masses


def encode(returned: Any) -> dict[str, Any]:
    details = dict(returned) if isinstance(returned, Mapping) else {"center": returned}
    if details.get("center") is None or set(details) - set(FIELDS):
        raise InputError(f"it must return the points and the masses, an array on the grid, or a dict with some of the keys {', '.join(FIELDS)}")
    center = details["center"]
    reply: dict[str, Any] = {"converged": bool(details.get("converged", True)), "objective": pack(np.array([float(details[name]) for name in details if name == "objective"]))}
    if "iterations" in details:
        reply["iterations"] = int(details["iterations"])
    if isinstance(center, tuple) and len(center) == 2:
        points, masses = numbers(center[0], "its points"), numbers(center[1], "its masses")
        if masses.ndim != 1:
            raise InputError(f"its masses must have one axis, but have the shape {masses.shape}")
        return {**reply, "shape": points.shape, "points": pack(points), "masses": pack(masses)}
    cells: Array = numbers(center, "its center")
    return {**reply, "shape": cells.shape, "masses": pack(cells)}


def one_thread() -> Any:
    """Holds NumPy's linear algebra to one thread, if threadpoolctl is installed."""
    try:
        return importlib.import_module("threadpoolctl").threadpool_limits(1)
    except ImportError:
        return contextlib.nullcontext()


def argument(value: Any) -> Any:
    """JSON has no infinity, so a config holds it as text."""
    if isinstance(value, dict):
        return {key: argument(each) for key, each in value.items()}
    if isinstance(value, list):
        return [argument(each) for each in value]
    return float(value) if value in ("inf", "-inf") else None if value == "null" else value


def wants_seed(function: Callable[..., Any]) -> bool:
    """A seed that the user has bound, or given a default, is left alone."""
    try:
        parameter = inspect.signature(function).parameters.get("seed")
    except (TypeError, ValueError):
        return False
    return parameter is not None and parameter.default is inspect.Parameter.empty


class Rivals:
    """The functions in a config, by the key that stands for each."""

    def __init__(self) -> None:
        self.functions: dict[str, Callable[..., Any]] = {}
        self.states: dict[str, str] = {}

    def enter(self, function: Callable[..., Any]) -> str:
        """Two callable objects of one class differ only in their state, so later ones are numbered."""
        identity = Identity(function)
        key = identity.key
        while self.functions.setdefault(key, function) != function:
            key += "+"
        self.states[key] = identity.state
        return key

    def answer(self, call: dict[str, Any]) -> dict[str, Any]:
        """Only the function itself is timed. Its exception goes back as text."""
        inputs, weights = list(map(decode, call["inputs"], unpack(call["totals"]))), unpack(call["weights"])
        function = self.functions[call["function"]]
        arguments = {**({"seed": call["seed"]} if wants_seed(function) else {}), **argument(call["arguments"])}
        try:
            with one_thread() if call["timed"] else contextlib.nullcontext():
                processor, clock = time.process_time(), time.perf_counter()
                returned = function(inputs, weights, **arguments)
                seconds, processor = time.perf_counter() - clock, time.process_time() - processor
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)[1:]
            return {"error": f"{type(error).__name__}: {error}" + "".join(f" (line {frame.lineno} of {os.path.basename(frame.filename)})" for frame in frames[:1])}
        try:
            return {**encode(returned), "seconds": pack(np.array([seconds])), "processorSeconds": processor}
        except (TypeError, ValueError, OverflowError) as error:
            return {"error": str(error)}
