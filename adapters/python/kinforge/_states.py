"""Makes states from a composition and two of T, an energy, P and the density."""

import ctypes
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Real, address, check_length, real
from ._chemistry import Chemistry
from ._errors import InputError
from ._field import Shape, Where, block_length, failure_at, split
from ._library import c, decode
from ._properties import Evaluation
from ._structs import Cells, CError, Wanted

Composition = str | Mapping[str, ArrayLike] | ArrayLike
Value = TypeVar("Value")

MASS_FRACTIONS = 2  # of kf_basis
GUESS = 1000  # K
REACTORS = {"u": "constant-volume", "h": "constant-pressure"}  # whose cells hold that energy


class Given(NamedTuple):
    name: str
    values: Real


def just_one(**choices: Value | None) -> tuple[str, Value]:
    given = [(name, value) for name, value in choices.items() if value is not None]
    if len(given) != 1:
        *most, last = choices
        raise InputError(f"give just one of {', '.join(most)} and {last}")
    return given[0]


def one_quantity(**choices: ArrayLike | None) -> Given:
    chosen: tuple[str, ArrayLike] = just_one(**choices)
    name, values = chosen
    return Given(name, real(values, name))


def composition_of(chemistry: Chemistry, name: str, given: Composition) -> dict[int, Real] | Real:
    """A dict has a column for each species that is present, by its index."""
    if isinstance(given, str):
        return chemistry.mixture(name, given)
    if not isinstance(given, Mapping):
        amounts = real(given, name)
        check_length(amounts, name, len(chemistry.species), "a value for each species")
        return amounts
    air = next(filter(chemistry.is_air, given), None)
    columns = {chemistry.species_index(key): real(values, key) for key, values in given.items() if key != air}
    if len(columns) + (air is not None) < len(given):
        raise InputError(f"{name} names a species twice")
    if air is not None:
        fractions = chemistry.mixture(name, air)
        for species in np.flatnonzero(fractions).tolist():
            columns[species] = columns.get(species, 0) + fractions[species] * real(given[air], air)
    return columns


class Description:
    """`thermal` is T or an energy, `level` is P or the density, and `fractions` is X or Y."""

    def __init__(self, chemistry: Chemistry, thermal: Given, level: Given, fractions: tuple[str, Composition]) -> None:
        self.chemistry, self.thermal, self.level = chemistry, thermal, level
        self.by_mass = fractions[0] == "Y"
        self.amounts = amounts = composition_of(chemistry, *fractions)
        shapes = [column.shape for column in amounts.values()] if isinstance(amounts, dict) else [amounts.shape[:-1]]
        try:
            self.shape: Shape = np.broadcast_shapes(thermal.values.shape, level.values.shape, *shapes)
        except ValueError:
            raise self._mismatch(fractions[0]) from None
        self.extrapolates = False  # whether an energy gives a T far outside the thermo's range

    def states(self) -> Array:
        y, first = np.empty((*self.shape, self.chemistry.size)), 0
        for where in split(self.shape, block_length(self.chemistry)):
            self._fill_fractions(where, y[where])
            rows = y[where].reshape(-1, self.chemistry.size)
            level = np.empty(y[where].shape[:-1])
            level[...] = self._part(self.level.values, where)
            self._scale_fractions(first, rows, level)
            if self.thermal.name in REACTORS:
                self._find_T(where, first, rows, level)
            first += len(rows)
        return y

    def _mismatch(self, fractions: str) -> InputError:
        arrays = [self.thermal, self.level]
        if isinstance(self.amounts, dict):
            arrays += [Given(self.chemistry.species[i], column) for i, column in self.amounts.items()]
        else:
            arrays.append(Given(fractions, self.amounts))
        shapes = ", ".join(f"{name} has the shape {values.shape}" for name, values in arrays if values.ndim)
        return InputError(f"the values cannot be broadcast together: {shapes}")

    def _part(self, values: Real, where: Where, *species: int) -> Real:
        """Assignment broadcasts, which is quicker for an array of one block."""
        return values if where == (...,) else np.broadcast_to(values, (*self.shape, *species))[where]

    def _fill_fractions(self, where: Where, y: Array) -> None:
        y[..., 0] = GUESS if self.thermal.name in REACTORS else self._part(self.thermal.values, where)
        if not isinstance(self.amounts, dict):
            y[..., 1:] = self._part(self.amounts, where, len(self.chemistry.species))
            return
        y[..., 1:] = 0
        for species, column in self.amounts.items():
            y[..., 1 + species] = self._part(column, where)

    def _scale_fractions(self, first: int, rows: Array, level: Array) -> None:
        error, measures = CError(), (self.by_mass, self.level.name == "density")
        arrays = address(level), address(rows)
        if (bad := c.kfpy_states(self.chemistry.model, len(rows), *measures, *arrays, ctypes.byref(error))) >= 0:
            raise failure_at(InputError, self.shape, first + bad, decode(error.message))

    def _find_T(self, where: Where, first: int, rows: Array, level: Array) -> None:
        """Replaces the states at the guess by those that have the energy."""
        energy, T = np.empty_like(level), rows[:, 0].copy()
        energy[...] = self._part(self.thermal.values, where)
        Y = rows[:, 1:] * self.chemistry.molar_masses
        Y /= Y.sum(axis=1, keepdims=True)
        cells = Cells(ctypes.sizeof(Cells), len(rows), MASS_FRACTIONS, address(Y))
        cells.temperature, cells.energy = address(T), address(energy)
        setattr(cells, "pressure" if self.level.name == "P" else "density", address(level))
        wanted = Wanted(ctypes.sizeof(Wanted), concentrations=(address(rows) + rows.itemsize, self.chemistry.size))
        evaluation = Evaluation(self.chemistry.solver(REACTORS[self.thermal.name]), cells, wanted)
        if evaluation.failed:
            raise evaluation.failure(self.shape, first)
        self.extrapolates |= evaluation.extrapolates
        rows[:, 0] = T
