"""Checks on the arrays that users give."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Array = NDArray[np.float64]


def numbers(values: ArrayLike, name: str) -> Array:
    """Copies only what is not an aligned, C-ordered array of doubles already."""
    array = np.asarray(values)
    if array.dtype.kind not in "fiu":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return np.require(array, np.float64, ["C", "A"])


def check_length(array: Array, name: str, length: int, meaning: str) -> None:
    if array.shape[-1:] != (length,):
        raise InputError(f"{name} has the shape {array.shape}, but its last axis must be {length} long: {meaning}")


def check_states(y: Array, size: int) -> None:
    check_length(y, "y", size, "T, then each concentration")


def in_place(array: object, name: str) -> Array:
    """An array that is to be changed cannot be converted, or the change would be lost."""
    if not isinstance(array, np.ndarray) or array.dtype != np.float64:
        found = array.dtype if isinstance(array, np.ndarray) else type(array).__name__
        raise TypeError(f"{name} is changed in place, so must be a numpy array of float64, not {found}")
    if not (array.flags.writeable and array.flags.aligned):
        raise InputError(f"{name} is changed in place, so must be writeable and aligned")
    return array


def check_positive(values: Array, name: str) -> None:
    values = np.ravel(values)
    wrong = values[~(np.isfinite(values) & (values > 0))]
    if wrong.size:
        raise InputError(f"{name} must be finite and positive, but is {wrong[0]:g}")
