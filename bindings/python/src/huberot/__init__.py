"""Robust averages of probability distributions.

Each observation is a whole distribution, and the name of the argument says what its numbers are:

>>> import huberot
>>> huberot.fit(samples=[[1, 2], [1, 2], [90, 91]], cutoff=1).quantile(0.25)
1.5

The work is done by one Java process, which starts with the first call and ends with Python.
"""
from ._atoms import Atoms
from ._calls import plugins
from ._data import Data
from ._errors import ConvergenceWarning, HuberOtError, HuberOtWarning, InputError
from ._findings import Findings, Study
from ._fits import Fit, Groups, Path
from ._regression import Regression
from ._signatures import analyze, fit, path, regress, study, transport
from ._transport import Transport
from ._worker import stop

__version__ = "0.1.0.dev0"
__all__ = ["Atoms", "ConvergenceWarning", "Data", "Findings", "Fit", "Groups", "HuberOtError", "HuberOtWarning", "InputError", "Path", "Regression", "Study",
           "Transport", "analyze", "fit", "path", "plugins", "regress", "stop", "study", "transport"]
