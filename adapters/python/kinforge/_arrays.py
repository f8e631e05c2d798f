"""Checks on the arrays that users give."""

import ctypes
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Array = NDArray[np.float64]
Real = NDArray[Any]  # of any floating-point or integer type


def real(values: ArrayLike, name: str) -> Real:
    """Does not copy an array."""
    array = np.asarray(values)
    if array.dtype.kind not in "fiu":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array


def doubles(array: Real) -> Array:
    """Copies only what is not an aligned, C-ordered array of doubles already."""
    converted = np.asarray(array, np.float64, "C")
    return converted if converted.flags.aligned else converted.copy()


def address(array: Real) -> int:
    """A buffer gives it in a third of the time that array.ctypes takes, which counts in a call on one state."""
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array))  # type: ignore[arg-type,unused-ignore]
    except (TypeError, ValueError):  # it is read-only, empty or not C-ordered
        return array.ctypes.data


def check_length(array: Real, name: str, length: int, meaning: str) -> None:
    if array.shape[-1:] != (length,):
        raise InputError(f"{name} has the shape {array.shape}, but its last axis must be {length} long: {meaning}")


def check_states(y: Real, size: int) -> None:
    check_length(y, "y", size, "T, then each concentration")


def in_place(array: object, name: str) -> Array:
    """An array that is to be changed cannot be converted, or the change would be lost."""
    if not isinstance(array, np.ndarray) or array.dtype != np.float64:
        found = array.dtype if isinstance(array, np.ndarray) else type(array).__name__
        raise TypeError(f"{name} is changed in place, so must be a numpy array of float64, not {found}")
    if not (array.flags.writeable and array.flags.aligned):
        raise InputError(f"{name} is changed in place, so must be writeable and aligned")
    return array
