"""Combustion chemistry: rates, Jacobians, transport and stiff integrators.

A state is y = (T, C_1 ... C_n) in K and kmol/m^3, and all units are SI with kmol.
Every call releases the GIL while the library works.
"""

from ._cases import History, Sweep, run, sweep
from ._errors import CellsFailed, Error, IgnitionWarning, InputError, MechanismWarning
from ._library import version
from ._model import Model, Thermo, Transport
from ._remedies import Remedy
from ._solver import Solver

__version__ = version()

__all__ = [
    "CellsFailed",
    "Error",
    "History",
    "IgnitionWarning",
    "InputError",
    "MechanismWarning",
    "Model",
    "Remedy",
    "Solver",
    "Sweep",
    "Thermo",
    "Transport",
    "run",
    "sweep",
]
