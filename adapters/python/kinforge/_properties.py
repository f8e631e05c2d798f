"""The properties of a field, on vector lanes."""

import ctypes
from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace
from typing import TYPE_CHECKING

import numpy as np

from ._arrays import Array, address
from ._errors import CellsFailed, Error, InputError, did_you_mean
from ._field import Block, Field, Shape, failure_at
from ._library import BAD_PROPERTY, EXTRAPOLATED_CELLS, Handle, c, call, decode
from ._structs import MULTICOMPONENT, OF_SPECIES, OUTPUTS, Cells, Wanted

SPECIES_AXES = dict.fromkeys(OF_SPECIES, 1) | {"thermal_diffusion": 1, "multicomponent_diffusion": 2}
MULTICOMPONENT_WEIGHT = 8

# Evaluates one state, given its flat index, that the lanes have refused.
Fallback = Callable[[Field, int, Array], Mapping[str, Array]]


class Properties(SimpleNamespace):
    """Holds the properties that were asked for, each in the shape of the states. Energies include formation.

    density, pressure                   kg/m^3 and Pa
    molar_mass                          the mean, in kg/kmol
    cp, cv, entropy                     J/(kg K)
    enthalpy, internal_energy           J/kg
    sound_speed                         at frozen composition, in m/s
    heat_release                        W/m^3
    viscosity, conductivity             Pa s and W/(m K)
    multicomponent_conductivity         W/(m K)
    time_scale                          for PaSR and EDC models, in s; the largest float where nothing reacts

    These have a last axis of species:

    mole_fractions, mass_fractions
    concentrations                      kmol/m^3
    species_enthalpies, species_cp      J/kg and J/(kg K)
    production_rates                    net, in kmol/(m^3 s)
    diffusion                           mixture-averaged, for a gradient of mole fraction, in m^2/s
    thermal_diffusion                   in kg/(m s); the Soret mass flux is minus this times grad ln T

    And this has two:

    multicomponent_diffusion            in m^2/s; [..., k, j] is for the flux of k and the gradient of j
    """

    if TYPE_CHECKING:

        def __getattribute__(self, name: str) -> Array: ...


def check_names(names: Sequence[str]) -> None:
    if not names:
        raise InputError("name the properties to compute: " + ", ".join(OUTPUTS))
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f'name each property by itself, as in properties(y, "cp", "cv"), not by {name!r}')
        if name not in OUTPUTS:
            hint = did_you_mean(name, OUTPUTS) or "; use " + ", ".join(OUTPUTS)
            raise InputError(f'unknown property "{name}"{hint}')


class Evaluation:
    """One call on cells. `failed` lists those that the library refused."""

    def __init__(self, solver: Handle, cells: Cells, wanted: Wanted) -> None:
        self._solver, self._cells = solver, cells
        self._status = np.empty(cells.count, np.intc)
        cells.status = address(self._status)
        extrapolated = c.kf_solver_count(solver, EXTRAPOLATED_CELLS)
        self.failed: list[int] = []
        try:
            call(c.kf_solver_properties, solver, ctypes.byref(cells), ctypes.byref(wanted))
        except CellsFailed:
            self.failed = np.flatnonzero(self._status).tolist()
        self.extrapolates: bool = c.kf_solver_count(solver, EXTRAPOLATED_CELLS) > extrapolated

    def failure(self, shape: Shape, first: int) -> Error:
        """For the first failed cell, if the cells start at the flat index `first` in an array of this shape."""
        cell = self.failed[0]
        reason = decode(c.kf_solver_cell_reason(self._solver, ctypes.byref(self._cells), 0, cell))
        return failure_at(Error if self._status[cell] == BAD_PROPERTY else InputError, shape, first + cell, reason)


def evaluate_block(field: Field, block: Block, outputs: dict[str, Array], fallback: Fallback | None) -> None:
    where, first, rows = block
    size, start = field.chemistry.size, address(rows)
    cells = Cells(ctypes.sizeof(Cells), len(rows), cell_stride=size, scalar_stride=size)
    cells.temperature, cells.species = start, start + rows.itemsize
    wanted = Wanted(ctypes.sizeof(Wanted))
    for name, output in outputs.items():
        getattr(wanted, name).values = address(output[where])
    evaluation = Evaluation(field.chemistry.solver(), cells, wanted)
    field.extrapolates |= evaluation.extrapolates
    for cell in evaluation.failed:
        if fallback is None:
            raise evaluation.failure(field.shape, first)
        values = fallback(field, first + cell, rows[cell : cell + 1])
        for name, output in outputs.items():
            output[np.unravel_index(first + cell, field.shape)] = values[name]


def evaluate(field: Field, names: Sequence[str], fallback: Fallback | None = None) -> list[Array]:
    """One state's values of the mixture come as scalars."""
    species = (len(field.chemistry.species),)
    outputs = {name: np.empty(field.shape + species * SPECIES_AXES.get(name, 0)) for name in names}
    for block in field.blocks(1 if outputs.keys().isdisjoint(MULTICOMPONENT) else MULTICOMPONENT_WEIGHT):
        evaluate_block(field, block, outputs, fallback)
    # The library writes a matrix by columns.
    return [outputs[name].swapaxes(-1, -2) if SPECIES_AXES.get(name) == 2 else outputs[name][()] for name in names]
