"""Prints Markdown tables a row at a time, so that a row that fails loses no other."""
import sys
import time
import traceback
from typing import Callable, Iterable, Mapping, Sequence

# A measurement gives one or more lines of cells, without the first column.
Lines = Iterable[Sequence[str]]

failures: list[str] = []


def table(header: Sequence[str], rows: Mapping[str, Callable[[], Lines]]) -> None:
    print("\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|", flush=True)
    for name, measure in rows.items():
        start, first = time.perf_counter(), name
        try:
            for cells in measure():
                print_line([first, *cells])
                first = ""
        except Exception as failure:
            print_line([first, "failed: " + fail(name, failure), *[""] * (len(header) - 2)])
        print(f"    {name}: {time.perf_counter() - start:.0f} s", file=sys.stderr, flush=True)


def print_line(cells: Sequence[str]) -> None:
    print("|" + "|".join(f" {cell} " if cell else " " for cell in cells) + "|", flush=True)


def fail(name: str, failure: Exception) -> str:
    """Records the failure that is being handled, and gives the first line of its message."""
    failures.append(name)
    traceback.print_exc()
    return str(failure).partition("\n")[0]


def digits(number: float, count: int) -> str:
    """So many significant digits, with no exponent."""
    return f"{float(f'{number:.{count}g}'):,g}"


def duration(seconds: float) -> str:
    return f"{digits(seconds, 3)} s" if seconds >= 0.1 else f"{digits(1000 * seconds, 3)} ms"


def verdict(ours: float, theirs: float) -> str:
    ratio = max(theirs / ours, ours / theirs)
    shown = f"{ratio:.1f}" if ratio < 10 else digits(ratio, 2)
    return f"{shown} × faster" if ours <= theirs else f"**{shown} × slower**"
