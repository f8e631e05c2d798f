"""Laminar flames, from the same cases as the program's."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array
from ._cases import FLAME_PROFILES, FLAMES, PROFILE_COLUMNS, Case, Overrides, solve
from ._library import FilePath
from ._results import Summary

# Of a row in studies/cases/flames.h, before its number of points.
COLUMNS = (
    *("T", "P", "phi", "velocity", "mass_flux", "oxidizer_velocity", "oxidizer_mass_flux", "flame_speed", "error"),
    *("burnt_temperature", "thickness", "peak_temperature", "heat_release", "strain_rate", "max_strain_rate"),
)


@dataclass(frozen=True, eq=False)
class Profile:
    """A value for each point of a flame's grid, and in X and Y a row of mole and of mass fractions.

    `spread_rate` is a counterflow's radial velocity over the radius, and else 0. `heat_release` is in W/m^3.
    """

    x: Array
    T: Array
    velocity: Array
    spread_rate: Array
    density: Array
    heat_release: Array
    X: Array
    Y: Array


@dataclass(frozen=True, eq=False)
class Flames:
    """A value for each flame, with T changing fastest, then P, phi and the inflow. It is NaN where there is none.

    T, `velocity` and `mass_flux` are those of the unburnt gas, or of a counterflow's fuel. `error` is relative, and
    `heat_release` is in W/m^2. `status` is "ok", "no-flame", "autoignition", "blow-off" or "failed", and `reasons`
    says why each flame failed, by its index. A profile is None unless the flame burns.
    """

    T: Array
    P: Array
    phi: Array
    velocity: Array
    mass_flux: Array
    oxidizer_velocity: Array
    oxidizer_mass_flux: Array
    flame_speed: Array
    error: Array
    burnt_temperature: Array
    thickness: Array
    peak_temperature: Array
    heat_release: Array
    strain_rate: Array
    max_strain_rate: Array
    points: NDArray[np.intp]
    status: tuple[str, ...]
    reasons: dict[int, str]
    profiles: tuple[Profile | None, ...]
    species: tuple[str, ...]
    summary: Summary


def profile_of(rows: Array) -> Profile:
    X, Y = np.hsplit(rows[:, PROFILE_COLUMNS:], 2)
    return Profile(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3], rows[:, 4], rows[:, 5], X, Y)


def flame(
    case: Case,
    overrides: Overrides = None,
    *,
    profiles: bool = True,
    petsc_options: str | None = None,
    library: FilePath | None = None,
) -> Flames:
    """Finds a case's free, burner or counterflow flames, over its ranges, which may be arrays. It needs PETSc.

    A flame that does not burn or converge says so in `status`. `petsc_options` are as in "-snes_monitor".
    """
    found = solve(FLAME_PROFILES if profiles else FLAMES, case, overrides, library, petsc_options=petsc_options)
    rows = found.rows
    species, outcomes = found.labels[: -2 * len(rows)], found.labels[-2 * len(rows) :]
    return Flames(
        **dict(zip(COLUMNS, rows[:, :-1].T, strict=True)),
        points=rows[:, -1].astype(np.intp),
        status=outcomes[::2],
        reasons={i: reason for i, reason in enumerate(outcomes[1::2]) if reason},
        profiles=tuple(None if values is None else profile_of(values) for values in found.profiles),
        species=species,
        summary=found.summary,
    )
