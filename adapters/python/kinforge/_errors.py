"""Exceptions, which carry the library's own messages."""

from ._remedies import Remedies


class Error(Exception):
    """A solve failed, or this build lacks what was asked for."""


class InputError(Error, ValueError):
    """A file, setting or argument is wrong."""


class CellsFailed(Error):
    """Some cells failed and kept their input. The others advanced."""

    reasons: dict[int, str]
    """By each failed cell's index."""

    remedies: Remedies
    """What `Solver.advance` would have returned."""


class MechanismWarning(UserWarning):
    """The mechanism was read, but something in it is suspect, or its thermo is extrapolated far."""


class IgnitionWarning(UserWarning):
    """A run's delay is only a first stage's, or the gas ignited and yet has no delay."""
