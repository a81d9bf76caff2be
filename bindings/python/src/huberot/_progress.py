"""A line of progress on standard error that leaves nothing behind."""
from __future__ import annotations

import sys
import time


class Progress:
    """Unless it is told, it shows only in a terminal or a notebook."""

    def __init__(self, wanted: bool | None) -> None:
        self.wanted = wanted
        self.task = ""
        self.start = (0.0, 0.0)
        self.width = 0

    def show(self, task: str, fraction: float) -> None:
        """The time left comes from the pace since this task was first seen."""
        if self.wanted is None:
            self.wanted = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if not self.wanted:
            return
        now = time.monotonic()
        if task != self.task or fraction < self.start[1]:
            self.task, self.start = task, (now, fraction)
        gained = fraction - self.start[1]
        left = f", about {(now - self.start[0]) * (1 - fraction) / gained:.0f} s left" if gained > 0.01 else ""
        self.write(f"{task}: {fraction:.0%}{left}")

    def clear(self) -> None:
        if self.width:
            self.write("")
            print(end="\r", file=sys.stderr, flush=True)

    def write(self, line: str) -> None:
        print("\r" + line.ljust(self.width), end="", file=sys.stderr, flush=True)
        self.width = len(line)
