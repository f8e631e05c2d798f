"""Combustion chemistry: rates, Jacobians, transport and stiff integrators.

A state is y = (T, C_1 ... C_n) in K and kmol/m^3, and all units are SI with kmol.
Every call releases the GIL while the library works, and Ctrl-C stops a long one.
"""

from ._cases import outlets, run, sensitivity, steady, sweep
from ._equilibrium import Equilibrium, Shock, equilibrium, shock
from ._errors import CellsFailed, Error, IgnitionWarning, InputError, MechanismWarning, OscillationWarning
from ._flames import Flames, Profile, flame
from ._library import version
from ._model import Model, RateCoefficients, Thermo, Transport
from ._properties import Properties
from ._reduced_range import ReducedRange
from ._remedies import Remedy
from ._results import History, Outlets, Sensitivity, Source, Steady, Sweep
from ._solver import Solver

__version__ = version()

__all__ = [
    "CellsFailed",
    "Equilibrium",
    "Error",
    "Flames",
    "History",
    "IgnitionWarning",
    "InputError",
    "MechanismWarning",
    "Model",
    "OscillationWarning",
    "Outlets",
    "Profile",
    "Properties",
    "RateCoefficients",
    "ReducedRange",
    "Remedy",
    "Sensitivity",
    "Shock",
    "Solver",
    "Source",
    "Steady",
    "Sweep",
    "Thermo",
    "Transport",
    "equilibrium",
    "flame",
    "outlets",
    "run",
    "sensitivity",
    "shock",
    "steady",
    "sweep",
]
