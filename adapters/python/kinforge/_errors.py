"""Exceptions, which carry the library's own messages."""

import difflib
import sys
import warnings
from collections.abc import Sequence

from ._remedies import Remedies


class Error(Exception):
    """A solve failed, or this build lacks what was asked for."""

    index: tuple[int, ...] | None = None
    """If states are at fault, where the first of them is in its array, so that y[index] is that state."""


class InputError(Error, ValueError):
    """A file, setting or argument is wrong."""


class CellsFailed(Error):
    """Some cells failed and kept their input. The others advanced."""

    reasons: dict[int, str]
    """By each failed cell's flat index."""

    remedies: Remedies
    """What `Solver.advance` would have returned."""


class MechanismWarning(UserWarning):
    """Something in the mechanism is suspect, or it is used outside its thermo's or reduction's range."""


class IgnitionWarning(UserWarning):
    """A delay is only a first stage's, or the gas ignited and yet has no delay."""


class OscillationWarning(UserWarning):
    """A stirred reactor oscillates at some residence times, so its steady states there are unstable."""


def did_you_mean(name: str, names: Sequence[str]) -> str:
    """The end of a message about an unknown name, or nothing if no name is close."""
    return "".join(f'; did you mean "{near}"?' for near in difflib.get_close_matches(name, names, 1))


def warn(message: str, category: type[Warning]) -> None:
    """Attributes the warning to the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
