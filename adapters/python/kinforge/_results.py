"""What the studies of a case return."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array
from ._remedies import Remedies, Remedy

# The solver's seconds and counts, with the keys of a command's --summary.
Summary = dict[str, float]


# Programs unpack these tuples, so they keep their length, and later results are attributes only.
class HistoryTuple(NamedTuple):
    t: Array
    T: Array
    P: Array
    X: Array
    species: tuple[str, ...]
    ignition_delay: float | None


class History(HistoryTuple):
    """X holds a row of mole fractions for each time.

    `first_stage_delay` is a cool flame's, `remedies` says what the run needed, and `summary` counts its work. None of
    these is in the tuple.
    """

    first_stage_delay: float | None
    remedies: Remedy
    summary: Summary


class SweepTuple(NamedTuple):
    T: Array
    P: Array
    phi: Array
    ignition_delay: Array
    status: tuple[str, ...]


class Sweep(SweepTuple):
    """A value for each point, with T changing fastest. phi and the delay are NaN where there is none.

    `first_stage_delay` is a cool flame's, `remedies` holds each point's `Remedy` bits, and `summary` counts the work.
    None of these is in the tuple.
    """

    first_stage_delay: Array
    remedies: Remedies
    summary: Summary


class Source(NamedTuple):
    """Where a reaction is written. A duplicate has only a part of its equation's rate, and of its sensitivity."""

    file: str
    line: int
    duplicate: bool


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """`sensitivities` holds d ln q / d ln k for each of the `equations`, where q is a delay, a species or a speed.

    `ranking` holds the reactions' indices, from the largest magnitude down. Without a delay or a flame it is empty,
    and the sensitivities are NaN. `status` is as a sweep's point's, or a flame's. `sources` has a `Source` for each of
    the `equations`.
    """

    sensitivities: Array
    equations: tuple[str, ...]
    ranking: NDArray[np.intp]
    ignition_delay: float | None
    status: str
    remedies: Remedy
    summary: Summary
    sources: tuple[Source, ...]
    flame_speed: float | None = None


@dataclass(frozen=True, eq=False)
class Steady:
    """A value for each residence time, in the case's order, and in X a row of mole fractions.

    Where `stable` is false, the reactor oscillates about that state. `blow_out` is the residence time below which the
    reactor goes out. It is infinite if the feed never burns, and None if it still burns at the shortest time given.
    """

    residence_time: Array
    T: Array
    P: Array
    X: Array
    species: tuple[str, ...]
    stable: NDArray[np.bool_]
    blow_out: float | None
    summary: Summary


@dataclass(frozen=True, eq=False)
class Outlets:
    """A value for each point and residence time, which changes fastest, and in X a row of mole fractions.

    T0 and phi are the inlet's, and phi is NaN if the case has none. `status` is "ok", "oscillates" if the row is the
    steady state at the centre of an oscillation, or else why the row failed and is NaN.
    """

    residence_time: Array
    T: Array
    P: Array
    X: Array
    T0: Array
    phi: Array
    species: tuple[str, ...]
    status: tuple[str, ...]
    summary: Summary
