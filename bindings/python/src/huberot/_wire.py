"""A message as bytes: one line of JSON, and then its arrays as little-endian doubles."""
from __future__ import annotations

import io
import json
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

NUMBERS_AT_ONCE = 1 << 15
# Up to so many arrays are converted faster one by one than joined.
FEW_ARRAYS = 16


class Parcel:
    """A part of a message with the arrays that belong to it. Its field `start` says where they begin among the numbers of the message."""

    def __init__(self, fields: dict[str, Any], arrays: list[NDArray[Any]], axes: Sequence[Sequence[Any]] = ()) -> None:
        self.fields = fields
        self.arrays = arrays
        # The labels of the arrays, which stay here.
        self.axes = axes


def pieces(message: dict[str, Any]) -> Iterator[bytes | memoryview]:
    """An array is converted piece by piece, so no copy of it is made, whatever its type and order."""
    arrays: list[NDArray[Any]] = []
    count = 0

    def place(parcel: Parcel) -> dict[str, Any]:
        nonlocal count
        start = count
        count += sum([array.size for array in parcel.arrays])
        arrays.extend(parcel.arrays)
        return {**parcel.fields, "start": start}

    line = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False, default=place).encode(message)
    waiting = bytearray(f'{line[:-1]},"numbers":{count}}}\n'.encode())
    if len(arrays) > FEW_ARRAYS and count <= NUMBERS_AT_ONCE:
        arrays = [np.concatenate(arrays, axis=None, dtype="<f8")]
    for array in arrays:
        for run in (array,) if array.size <= NUMBERS_AT_ONCE else runs(array):
            numbers = np.ascontiguousarray(run, dtype="<f8").reshape(-1).view(np.uint8).data
            if not waiting and run.size >= NUMBERS_AT_ONCE // 8:
                yield numbers
                continue
            waiting += numbers
            if len(waiting) >= NUMBERS_AT_ONCE:
                yield bytes(waiting)
                waiting.clear()
    yield bytes(waiting)


def with_numbers(message: dict[str, Any], stream: io.BufferedReader) -> dict[str, Any]:
    """A message of the worker, with the numbers that follow its line in place of their count."""
    if "numbers" in message:
        message["numbers"] = np.empty(message["numbers"], dtype="<f8")
        if stream.readinto(message["numbers"].data) < message["numbers"].nbytes:
            raise ValueError("the worker ended within a message")
    return message


def runs(array: NDArray[Any]) -> Iterator[NDArray[Any]]:
    """Small views that cover a large array in row-major order."""
    if array.size // len(array) > NUMBERS_AT_ONCE:
        for row in array:
            yield from runs(row)
    else:
        step = NUMBERS_AT_ONCE // (array.size // len(array))
        yield from (array[start:start + step] for start in range(0, len(array), step))
