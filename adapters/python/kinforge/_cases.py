"""Runs, sweeps, sensitivities and steady states, from the same cases as the program's."""

import ctypes
import os
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ._arrays import Array
from ._errors import IgnitionWarning, InputError, MechanismWarning, OscillationWarning, warn
from ._json import as_json
from ._library import FilePath, c, call, decode, encode, listed
from ._remedies import Remedy
from ._results import History, Outlets, Sensitivity, Source, Steady, Summary, Sweep
from ._signals import Signals
from ._structs import Request, Table

Case = FilePath | Mapping[str, object]
Overrides = Mapping[str, object] | None

RUN, SWEEP, SENSITIVITY, STEADY, EQUILIBRIUM, SHOCK, OUTLETS, FLAMES, FLAME_PROFILES = range(9)  # of kfpy_study
PROFILE_COLUMNS = 6  # before the fractions, in studies/cases/flames.h


class Solution(NamedTuple):
    """A kfpy_table, copied into Python's memory."""

    rows: Array
    labels: tuple[str, ...]
    delay: float | None
    first_stage: float | None
    blow_out: float | None
    remedies: Remedy
    outcome: str
    summary: Summary
    sources: tuple[Source, ...]
    flame_speed: float | None
    profiles: tuple[Array | None, ...]


def as_setting(key: str, value: object) -> bytes | None:
    if isinstance(value, str | os.PathLike):
        return encode(f"{key}={os.fspath(value)}")
    return encode(f"{key}={as_json(value)}")


def lines_of(text: bytes | None) -> list[str]:
    """Split before decoding, since str.splitlines also splits at characters that a path may hold."""
    return [decode(line) for line in (text or b"").splitlines()]


def source_of(mechanism: int, reaction: int) -> Source:
    return Source(
        os.fsdecode(c.kf_mechanism_reaction_file(mechanism, reaction)),
        c.kf_mechanism_reaction_line(mechanism, reaction),
        bool(c.kf_mechanism_is_duplicate(mechanism, reaction)),
    )


def profile_in(table: Table, row: int) -> Array | None:
    """A flame's row ends with its number of points, and has two labels."""
    if not table.profiles[row]:
        return None
    points, species = int(table.values[(row + 1) * table.columns - 1]), table.label_count - 2 * table.rows
    return np.ctypeslib.as_array(table.profiles[row], (points, PROFILE_COLUMNS + 2 * species)).copy()


def copy_of(study: int, table: Table) -> Solution:
    names = listed(c.kfpy_counter_name) if table.solver else ()
    counts = {name: c.kf_solver_count(table.solver, i) for i, name in enumerate(names)}
    return Solution(
        rows=np.ctypeslib.as_array(table.values, (table.rows, table.columns)).copy(),
        labels=tuple(map(decode, table.labels[: table.label_count])),
        delay=table.delay if table.delay >= 0 else None,
        first_stage=table.first_stage if table.first_stage >= 0 else None,
        blow_out=table.blow_out if table.blow_out >= 0 else None,
        remedies=Remedy(table.remedies),
        outcome=decode(table.outcome or b""),
        summary={"seconds": table.seconds} | {name: count for name, count in counts.items() if count >= 0},
        sources=tuple(source_of(table.mechanism, i) for i in range(table.label_count if study == SENSITIVITY else 0)),
        flame_speed=table.flame_speed if table.flame_speed >= 0 else None,
        profiles=tuple(profile_in(table, row) for row in range(table.rows if table.profiles else 0)),
    )


def issue_warnings(study: int, table: Table) -> None:
    for message in lines_of(table.warnings):
        warn(message, MechanismWarning)
    if table.caution and (study == STEADY or table.outcome == b"oscillates"):
        warn(decode(table.caution), OscillationWarning)
    elif table.caution:
        warn(f"ignition: {decode(table.caution)}", IgnitionWarning)


def solve(
    study: int,
    case: Case,
    overrides: Overrides,
    library: FilePath | None,
    method: str | None = None,
    species: str | None = None,
    *,
    petsc_options: str | None = None,
) -> Solution:
    path, keys = (None, case) if isinstance(case, Mapping) else (case, {})
    settings = [as_setting(key, value) for key, value in [*keys.items(), *(overrides or {}).items()]]
    array = (ctypes.c_char_p * (len(settings) + 1))(*settings, None)
    signals, table = Signals(), Table()
    texts = map(encode, (path, library, method, species, petsc_options))
    request = Request(study, *texts, array, ctypes.addressof(signals))
    try:
        call(signals.watch, c.kfpy_solve_case, ctypes.byref(request), ctypes.byref(table))
        issue_warnings(study, table)
        return copy_of(study, table)
    except InputError as error:
        raise InputError("\n".join([str(error), *lines_of(table.faults)])) from None
    finally:
        c.kfpy_free_table(ctypes.byref(table))


def run(case: Case, overrides: Overrides = None, *, library: FilePath | None = None) -> History:
    """Integrates one reactor. The case is a file, or a dict with the same keys.

    Overrides are as in {"solver.rtol": 1e-8}, and `library` as for a Model.
    """
    found = solve(RUN, case, overrides, library)
    rows = found.rows
    history = History(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:], found.labels, found.delay)
    history.first_stage_delay = found.first_stage
    history.remedies, history.summary = found.remedies, found.summary
    return history


def sweep(case: Case, overrides: Overrides = None, *, library: FilePath | None = None) -> Sweep:
    """Finds ignition delays over a case's T, P and phi, which may be arrays. A point that fails says so in `status`."""
    found = solve(SWEEP, case, overrides, library)
    rows = found.rows
    delays = Sweep(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3], found.labels)
    delays.first_stage_delay = rows[:, 5]
    delays.remedies, delays.summary = rows[:, 4].astype(np.intc), found.summary
    return delays


def sensitivity(
    case: Case,
    overrides: Overrides = None,
    *,
    method: str = "adjoint",
    species: str | None = None,
    library: FilePath | None = None,
) -> Sensitivity:
    """Finds how a case's ignition delay depends on each reaction's rate. It takes a case for `run`, and needs CVODES.

    The method is "adjoint" or "forward". A reaction whose sensitivity is negative hastens ignition.
    With `species`, they are of its mole fraction at the end or the outlet, and a stirred reactor needs PETSc instead.
    If the case has the key `flame`, they are of one free flame's speed, and need PETSc.
    """
    found = solve(SENSITIVITY, case, overrides, library, method, species)
    ranking = found.rows[:, 0].astype(np.intp)
    values = np.full(len(found.labels), np.nan)
    values[ranking] = found.rows[:, 1]
    about = found.delay, found.outcome, found.remedies, found.summary, found.sources, found.flame_speed
    return Sensitivity(values, found.labels, ranking, *about)


def steady(case: Case, overrides: Overrides = None, *, library: FilePath | None = None) -> Steady:
    """Solves a stirred reactor at each of a case's residence times, and finds its blow-out. It needs PETSc."""
    found = solve(STEADY, case, overrides, library)
    rows = found.rows
    columns = rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:-1]
    return Steady(*columns, found.labels, rows[:, -1] > 0, found.blow_out, found.summary)


def outlets(case: Case, overrides: Overrides = None, *, library: FilePath | None = None) -> Outlets:
    """Finds a stirred or flow reactor's outlet over a case's T, P, phi and residence times, which may be arrays."""
    found = solve(OUTLETS, case, overrides, library)
    rows = found.rows
    species, status = found.labels[: -len(rows)], found.labels[-len(rows) :]
    columns = rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:-2], rows[:, -2], rows[:, -1]
    return Outlets(*columns, species, status, found.summary)
