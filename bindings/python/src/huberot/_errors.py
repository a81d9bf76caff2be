"""What a call can raise or warn of."""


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
