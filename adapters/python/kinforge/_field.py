"""An array of states, which is worked on in blocks, and in which a bad state is named by its index.

Python handles Ctrl-C between blocks. And an array that must be converted is never copied whole.
"""

import ctypes
import math
from collections.abc import Iterator
from types import EllipsisType
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, address, check_states, doubles, real
from ._chemistry import Chemistry
from ._errors import Error, InputError
from ._library import c, decode
from ._structs import CError

Shape = tuple[int, ...]
Where = tuple[int | slice | EllipsisType, ...]
Failure = TypeVar("Failure", bound=Error)

BLOCK_WORK = 2**25  # in operations on a pair of species, which take about 1 ns each
REACTION_WORK = 10
WIDEST_LANES = 8


def index_in(shape: Shape, flat: int) -> Shape:
    return tuple(map(int, np.unravel_index(flat, shape)))


def name_of(noun: str, index: Shape) -> str:
    """Such as "state (3, 17)", "state 3", or for a lone one "the state"."""
    return f"{noun} {index[0] if len(index) == 1 else index}" if index else f"the {noun}"


def failure_at(kind: type[Failure], shape: Shape, flat: int, reason: str) -> Failure:
    index = index_in(shape, flat)
    failure = kind(f"{name_of('state', index)}: {reason}" if index else reason)
    failure.index = index
    return failure


def split(shape: Shape, most: int) -> Iterator[Where]:
    """Indexes consecutive parts of an array in C order, each of at most this many states. There is at least one."""
    if math.prod(shape) <= most:
        yield (...,)
    elif (inner := math.prod(shape[1:])) <= most:
        step = most // inner
        yield from ((slice(start, start + step), ...) for start in range(0, shape[0], step))
    else:
        yield from ((i, *rest) for i in range(shape[0]) for rest in split(shape[1:], most))


def block_length(chemistry: Chemistry, weight: int = 1) -> int:
    """`weight` says how many times as long a state takes as its rates and transport do."""
    work = weight * (chemistry.size**2 + REACTION_WORK * len(chemistry.equations))
    return max(BLOCK_WORK // work, WIDEST_LANES)


class Block(NamedTuple):
    where: Where  # in the field, and in any array of results
    first: int  # the flat index of its first state
    rows: Array  # its states, in C order


class Field:
    def __init__(self, chemistry: Chemistry, y: ArrayLike) -> None:
        self.chemistry = chemistry
        self.y = real(y, "y")
        check_states(self.y, chemistry.size)
        self.shape: Shape = self.y.shape[:-1]
        self.extrapolates = False  # whether a state has been found far outside the thermo's range

    def blocks(self, weight: int = 1) -> Iterator[Block]:
        first = 0
        for where in split(self.shape, block_length(self.chemistry, weight)):
            rows = doubles(self.y[where]).reshape(-1, self.chemistry.size)
            yield Block(where, first, rows)
            first += len(rows)

    def check(self, first: int, rows: Array, needs_cv: bool = False) -> None:
        """Refuses what the formulas cannot evaluate. `first` is the flat index of the first row."""
        extrapolates, error = ctypes.c_int(), CError()
        outputs = ctypes.byref(extrapolates), ctypes.byref(error)
        bad = c.kfpy_check_states(self.chemistry.model, len(rows), address(rows), needs_cv, *outputs)
        if bad >= 0:
            raise failure_at(InputError, self.shape, first + bad, decode(error.message))
        self.extrapolates |= bool(extrapolates)

    def breakdown(self, flat: int, fault: str) -> Error:
        """For a state that has passed the check, but whose result is no use."""
        y = self.y[index_in(self.shape, flat)]
        state = f"T = {y[0]:g} K and a total concentration of {y[1:].sum():g} kmol/m^3"
        return failure_at(
            Error, self.shape, flat, f"{fault}, at {state}: that is far from what the mechanism describes"
        )
