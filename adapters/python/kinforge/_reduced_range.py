"""The states that a mechanism from `kinforge reduce` was reduced for."""

import ctypes
from typing import NamedTuple

from ._arrays import address
from ._chemistry import Chemistry
from ._field import Field
from ._library import c

ATMOSPHERE = 101325  # Pa


class ReducedRange(NamedTuple):
    """Each has its least and greatest value. phi counts atoms, so it does not change as the gas burns."""

    T: tuple[float, float]
    P: tuple[float, float]
    phi: tuple[float, float]


def range_of(chemistry: Chemistry) -> ReducedRange | None:
    ends = [(ctypes.c_double * 2)() for _ in ReducedRange._fields]
    return ReducedRange(*map(tuple, ends)) if c.kf_model_reduced_range(chemistry.model, *ends) else None


def in_words(reduced: ReducedRange) -> str:
    T, P, phi = reduced
    pressures = f"{P[0] / ATMOSPHERE:.3g} to {P[1] / ATMOSPHERE:.3g} atm"
    return f"{T[0]:g} to {T[1]:g} K, {pressures} and phi {phi[0]:g} to {phi[1]:g}"


def any_outside(field: Field) -> bool:
    model = field.chemistry.model
    return any(c.kfpy_any_out_of_range(model, len(rows), address(rows)) for _, _, rows in field.blocks())
