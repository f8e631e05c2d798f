"""Runs and sweeps, from the same cases as the program's."""

import ctypes
import json
import os
import warnings
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ._arrays import Array
from ._errors import IgnitionWarning, InputError, MechanismWarning
from ._library import FilePath, Table, c, call, decode, encode
from ._remedies import Remedies, Remedy

Case = FilePath | Mapping[str, object]


# Programs unpack these tuples, so they keep their length, and `remedies` is an attribute only.
class HistoryTuple(NamedTuple):
    t: Array
    T: Array
    P: Array
    X: Array
    species: tuple[str, ...]
    ignition_delay: float | None


class History(HistoryTuple):
    """X holds a row of mole fractions for each time. `remedies` says what the run needed, and is not in the tuple."""

    remedies: Remedy


class SweepTuple(NamedTuple):
    T: Array
    P: Array
    phi: Array
    ignition_delay: Array
    status: tuple[str, ...]


class Sweep(SweepTuple):
    """A value for each point, with T changing fastest. phi and the delay are NaN where there is none.

    `remedies` holds each point's `Remedy` bits, and is not in the tuple.
    """

    remedies: Remedies


def plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a case cannot hold a {type(value).__name__}")


def as_setting(key: str, value: object) -> bytes | None:
    """Values are written as JSON, which the YAML reader accepts."""
    if isinstance(value, str | os.PathLike):
        return encode(f"{key}={os.fspath(value)}")
    return encode(f"{key}={json.dumps(value, default=plain, ensure_ascii=False)}")


def lines_of(text: bytes | None) -> list[str]:
    """Split before decoding, since str.splitlines also splits at characters that a path may hold."""
    return [decode(line) for line in (text or b"").splitlines()]


def solve(
    case: Case, overrides: Mapping[str, object] | None, library: FilePath | None, sweeping: bool
) -> tuple[Array, tuple[str, ...], float, Remedy]:
    path, keys = (None, case) if isinstance(case, Mapping) else (case, {})
    settings = [as_setting(key, value) for key, value in [*keys.items(), *(overrides or {}).items()]]
    array = (ctypes.c_char_p * (len(settings) + 1))(*settings, None)
    table = Table()
    try:
        call(c.kfpy_solve_case, encode(path), array, encode(library), sweeping, ctypes.byref(table))
        for message in lines_of(table.warnings):
            warnings.warn(message, MechanismWarning, stacklevel=3)
        if table.ignition_warning:
            warnings.warn(f"ignition: {decode(table.ignition_warning)}", IgnitionWarning, stacklevel=3)
        values = np.ctypeslib.as_array(table.values, (table.rows, table.columns)).copy()
        labels = table.labels[: table.rows if sweeping else table.columns - 3]
        return values, tuple(map(decode, labels)), table.delay, Remedy(table.remedies)
    except InputError as error:
        raise InputError("\n".join([str(error), *lines_of(table.faults)])) from None
    finally:
        c.kfpy_free_table(ctypes.byref(table))


def run(case: Case, overrides: Mapping[str, object] | None = None, *, library: FilePath | None = None) -> History:
    """Integrates one reactor. The case is a file, or a dict with the same keys.

    Overrides are as in {"solver.rtol": 1e-8}, and `library` as for a Model.
    """
    rows, species, delay, remedies = solve(case, overrides, library, False)
    history = History(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:], species, delay if delay >= 0 else None)
    history.remedies = remedies
    return history


def sweep(case: Case, overrides: Mapping[str, object] | None = None, *, library: FilePath | None = None) -> Sweep:
    """Finds ignition delays over a case's T, P and phi, which may be arrays. A point that fails says so in `status`."""
    rows, status, _, _ = solve(case, overrides, library, True)
    found = Sweep(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3], status)
    found.remedies = rows[:, 4].astype(np.intc)
    return found
