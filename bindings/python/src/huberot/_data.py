"""Arrays, lists and frames as the worker takes them."""
from __future__ import annotations

import base64
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Array = NDArray[np.float64]
KINDS = ("samples", "histograms", "clouds", "images", "frame", "file")
AXES = {"samples": (1,), "histograms": (1,), "clouds": (2,), "images": (1, 2, 3)}
SHAPES = {"samples": "a list of numbers; give clouds= for points", "histograms": "a list of counts; give images= for grids",
          "clouds": "an array of points by coordinates; give samples= for numbers", "images": "an array of one to three axes"}


def pack(numbers: Array) -> str:
    return base64.b64encode(np.ascontiguousarray(numbers, dtype="<f8").tobytes()).decode()


def unpack(text: str) -> Array:
    return np.frombuffer(base64.b64decode(text), dtype="<f8").astype(np.float64)


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def numbers(value: Any, role: str) -> Array:
    """Masked and missing values become NaN."""
    try:
        if hasattr(value, "to_numpy") and hasattr(value, "isna"):
            kinds = [dtype.kind for dtype in (value.dtypes if is_frame(value) else [value.dtype])]
            value = value.to_numpy() if set(kinds) & set("mMc") else value.to_numpy(dtype=float, na_value=np.nan)
        array = np.asanyarray(value)
        if array.dtype.kind in "biufO":
            floats: Any = array.astype(float, copy=False)
            return np.asarray(floats.filled(np.nan) if hasattr(floats, "mask") else floats)
        cause = "text; give labels in a frame=" if array.dtype.kind in "US" else f"values of the type {array.dtype}"
    except (TypeError, ValueError) as error:
        cause = f"something else ({error})"
    raise InputError(f"{role} must hold real numbers, but holds {cause}")


def texts(values: Iterable[Any]) -> list[str]:
    """None and NaN are missing."""
    return ["" if value is None or str(value) in ("nan", "NaT", "<NA>") and not isinstance(value, str) else str(value) for value in values]


def aligned(value: Any, ids: list[str] | None, role: str) -> Any:
    """One entry for each distribution. A dict, or a Series with labels, is matched by name if the distributions have names."""
    series = hasattr(value, "iloc") and not is_frame(value)
    if not series and not isinstance(value, Mapping):
        return value
    names, entries = texts(value.keys()), [entry for _, entry in value.items()]
    if ids is None or names == ids or (series and names == texts(range(len(names)))):
        return entries
    if sorted(names) != sorted(ids) or len(set(ids)) < len(ids):
        raise InputError(f"the names in {role} must be those of the distributions, each once; give a plain list to go by position")
    return list(map(dict(zip(names, entries)).get, ids))


def columns(frame: Any) -> list[dict[str, Any]]:
    """An index counts as columns, unless it only numbers the rows."""
    if not is_frame(frame):
        if not isinstance(frame, Mapping):
            raise InputError(f"frame must be a pandas DataFrame or a dict of columns, but is a {type(frame).__name__}")
        return [column(name, values if hasattr(values, "dtype") else np.array(values)) for name, values in frame.items()]
    levels = [(name or "index", frame.index.get_level_values(k)) for k, name in enumerate(frame.index.names)]
    index = [(name, level) for name, level in levels if (name != "index" or level.dtype.kind not in "iu") and name not in frame.columns]
    return [column(name, values) for name, values in [*index, *((name, frame.iloc[:, k]) for k, name in enumerate(frame.columns))]]


def column(name: Any, values: Any) -> dict[str, Any]:
    if values.dtype.kind in "iuf":
        array = numbers(values, f"the column {name!r}")
        # Whole numbers that a double cannot hold are ids, and must stay apart.
        if values.dtype.kind == "f" or not (np.abs(array) >= 1e15).any():
            return {"name": str(name), "numbers": pack(array)}
    if values.dtype.kind == "M":
        return {"name": str(name), "texts": [text.removesuffix(" 00:00:00") for text in texts(values)]}
    return {"name": str(name), "texts": texts(values)}


class Data:
    """Some distributions. Every call takes these arguments itself; make a `Data` only for a further set, such as `validation=`.

    Give exactly one of the first six. A dict in place of a list names its distributions.

    Args:
        samples: Raw observations, one list or row for each distribution. They may differ in length, and NaN is missing.
        histograms: Counts or masses, one row for each distribution.
        clouds: One array of points by coordinates for each distribution.
        images: One array of masses for each distribution, with one to three axes.
        frame: A pandas DataFrame or a dict of columns, which is read as a table in a file is. See `id`, `value`, `mass` and `group_by`.
        file: The path of a file or folder, or a list of them.
        bins: For histograms, the position or label of each bin, or their edges as `numpy.histogram` gives them. A DataFrame has them as its columns.
        masses: For samples and clouds, the mass of each observation.
        ids: A name for each distribution. By default they are counted from 0.
        groups: The group of each distribution.
    """

    def __init__(self, *, samples: Any = None, histograms: Any = None, clouds: Any = None, images: Any = None, frame: Any = None, file: Any = None,
                 bins: Any = None, masses: Any = None, ids: Any = None, groups: Any = None) -> None:
        given = {kind: value for kind, value in zip(KINDS, (samples, histograms, clouds, images, frame, file)) if value is not None}
        if len(given) != 1:
            raise InputError("give exactly one of samples=, histograms=, clouds=, images=, frame= and file=")
        ((self.kind, value),) = given.items()
        self.bins = list(value.columns) if bins is None and self.kind == "histograms" and is_frame(value) else bins
        for name, extra, kinds in (("bins", bins, ["histograms"]), ("masses", masses, ["samples", "clouds"]), ("ids", ids, AXES), ("groups", groups, AXES)):
            if extra is not None and self.kind not in kinds:
                raise InputError(f"{name}= goes with {' or '.join(kinds)}, not with {self.kind}")
        self.files = [os.fspath(each) for each in ([value] if is_path(value) else value)] if self.kind == "file" else []
        self.message: dict[str, Any] = {"kind": self.kind}
        if self.kind == "frame":
            self.message["columns"] = columns(value)
        elif self.kind != "file":
            self.add_arrays(value, masses)
            own = self.message.get("ids")
            self.message.update({name: texts(aligned(names, own, name)) for name, names in (("ids", ids), ("groups", groups)) if names is not None})

    def add_arrays(self, value: Any, masses: Any) -> None:
        if is_frame(value) and self.kind != "histograms":
            raise InputError(f"a DataFrame as {self.kind}= could hold a distribution in each row or each column; give frame=, or a dict such as dict(table.items())")
        if is_path(value) or not hasattr(value, "__iter__"):
            raise InputError(f"{self.kind} must be a list or array of distributions; give file= for a path")
        if self.kind == "images" and getattr(value, "ndim", 0) == 2:
            raise InputError("images has two axes, as one image has; give several, or list(array) if each row is a grid of one axis")
        if is_frame(value):
            self.message["ids"], value = texts(value.index), numbers(value, self.kind)
        elif isinstance(value, Mapping) or hasattr(value, "iloc"):
            self.message["ids"], value = texts(value.keys()), [each for _, each in value.items()]
        items = list(value)
        arrays = list(numbers(value, self.kind)) if isinstance(value, np.ndarray) and value.dtype != object else [numbers(item, self.kind) for item in items]
        for k, array in enumerate(arrays):
            if array.ndim not in AXES[self.kind]:
                raise InputError(f"{self.kind}[{k}] has {array.ndim} axes, but each distribution must be {SHAPES[self.kind]}")
        self.message.update(shapes=[array.shape for array in arrays], values=pack(np.concatenate([np.zeros(0), *(array.ravel() for array in arrays)])))
        if self.kind == "images" and items and getattr(items[0], "dtype", None) in ("uint8", "uint16"):
            self.message["white"] = int(np.iinfo(items[0].dtype).max)
        if self.kind == "histograms":
            self.add_bins(arrays)
        if masses is not None:
            rows = [numbers(each, "masses") for each in aligned(masses, self.message.get("ids"), "masses")]
            if [row.shape for row in rows] != [array.shape[:1] for array in arrays]:
                raise InputError(f"masses must have one number for each observation in {self.kind}")
            self.message["masses"] = pack(np.concatenate(rows))

    def add_bins(self, arrays: list[Array]) -> None:
        if len({array.size for array in arrays}) > 1:
            raise InputError("the histograms differ in length; give their positions as samples= and their counts as masses=")
        if self.bins is None:
            raise InputError("histograms need bins=, with the position or label of each bin, or their edges; give samples= if the rows are raw observations")
        if np.ndim(self.bins) != 1:
            raise InputError("bins must be one list of positions, labels or edges")
        self.message["bins"] = pack(numbers(self.bins, "bins")) if np.asarray(self.bins).dtype.kind in "iuf" else texts(self.bins)

    def weights(self, value: Any) -> Any:
        """Weights in the order of the distributions. The ids in a table are known only once it has been read."""
        if self.kind not in AXES and (isinstance(value, Mapping) or hasattr(value, "iloc")):
            raise InputError(f"weights with names cannot be matched to a {self.kind}; give weight_column=, or a plain list in the order of the distributions")
        return aligned(value, self.message.get("ids"), "weights")

    def alike(self, value: Any, single: bool) -> Data:
        """More distributions of this kind, or one alone. Beside a frame or a file, they are a frame, numbers or points."""
        if is_frame(value) and self.kind != "histograms":
            return Data(frame=value)
        several = [value] if single else value
        kind = self.kind if self.kind in AXES else "clouds" if np.ndim(next(iter(several), 0)) == 2 else "samples"
        return Data(**{kind: several}, bins=self.bins)
