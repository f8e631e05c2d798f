"""Equilibria, Chapman-Jouguet detonations and shocks, from the same cases as the program's."""

from dataclasses import dataclass

import numpy as np

from ._arrays import Array
from ._cases import EQUILIBRIUM, SHOCK, Case, Overrides, solve
from ._library import FilePath
from ._results import Summary

START_COLUMNS = 4  # of a row in studies/cases/equilibrium.h


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """A value for each point, with T0 changing fastest, and in X a row of mole fractions.

    A value is NaN where there is none: `phi` if the case has none, `detonation_speed` unless it has `hold: CJ`, and
    the results of a point whose `status` is not "ok".
    """

    T0: Array
    P0: Array
    phi: Array
    detonation_speed: Array
    density: Array
    T: Array
    P: Array
    X: Array
    species: tuple[str, ...]
    status: tuple[str, ...]
    summary: Summary


@dataclass(frozen=True, eq=False)
class Shock:
    """As an Equilibrium. State 2 follows the incident shock at `gas_speed`, and state 5 is behind the reflected one."""

    T0: Array
    P0: Array
    phi: Array
    shock_speed: Array
    gas_speed: Array
    density2: Array
    T2: Array
    P2: Array
    X2: Array
    reflected_speed: Array
    density5: Array
    T5: Array
    P5: Array
    X5: Array
    species: tuple[str, ...]
    status: tuple[str, ...]
    summary: Summary


def columns_of(state: Array) -> tuple[Array, Array, Array, Array, Array]:
    """The speed, density, T, P and mole fractions."""
    return state[:, 0], state[:, 1], state[:, 2], state[:, 3], state[:, 4:]


def equilibrium(case: Case, overrides: Overrides = None, *, library: FilePath | None = None) -> Equilibrium:
    """Finds the equilibria that a case's `hold` asks for, over its T, P and phi, which may be arrays."""
    found = solve(EQUILIBRIUM, case, overrides, library)
    rows = found.rows
    species, status = found.labels[: -len(rows)], found.labels[-len(rows) :]
    result = columns_of(rows[:, START_COLUMNS:])
    return Equilibrium(rows[:, 0], rows[:, 1], rows[:, 2], *result, species, status, found.summary)


def shock(case: Case, overrides: Overrides = None, *, library: FilePath | None = None) -> Shock:
    """Finds the states behind the incident and reflected shocks of a case that has the key `shock`."""
    found = solve(SHOCK, case, overrides, library)
    rows = found.rows
    species, status = found.labels[: -len(rows)], found.labels[-len(rows) :]
    start = rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3]
    incident, reflected = map(columns_of, np.hsplit(rows[:, START_COLUMNS:], 2))
    return Shock(*start, *incident, *reflected, species, status, found.summary)
