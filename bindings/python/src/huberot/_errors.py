"""What a call can raise or warn of."""
from __future__ import annotations

import sys
import warnings
from types import FrameType


class HuberOtError(RuntimeError):
    """Java is missing, the worker died, or huberot or a plugin has a bug."""


class InputError(ValueError):
    """Data or arguments that cannot be used. The message gives the cause and the remedy."""


class TooLargeError(MemoryError, InputError):
    """The work was refused before it began, since Java's heap cannot hold it."""


class HuberOtWarning(UserWarning):
    """Something was left out, or calls a result into doubt."""


class ConvergenceWarning(HuberOtWarning):
    """A result was returned although its iteration did not converge."""


def warn(text: str) -> None:
    """The warning names the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, ConvergenceWarning if text.startswith("not converged") else HuberOtWarning, stacklevel=level)
