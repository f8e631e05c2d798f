"""The properties of one state that a solver would refuse as a cell, such as an ODE solver's trial state.

Each function takes the state's flat index and its row, and returns its values by name.
"""

import numpy as np

from ._arrays import Array, address
from ._field import Field
from ._library import OUT_OF_MEMORY, c

THERMO = ("density", "pressure", "cp", "cv", "enthalpy", "internal_energy", "entropy")  # as in kf_property
TRANSPORT = ("viscosity", "conductivity", "diffusion")


def thermo(field: Field, flat: int, row: Array) -> dict[str, Array]:
    field.check(flat, row, needs_cv=True)
    values = np.empty(len(THERMO))
    c.kf_model_mixture_thermo(field.chemistry.model, address(row), address(values))
    for name, value in zip(THERMO, values, strict=True):
        if not np.isfinite(value):
            raise field.breakdown(flat, f"the {name} is not finite")
    return dict(zip(THERMO, values, strict=True))


def transport(field: Field, flat: int, row: Array) -> dict[str, Array]:
    field.check(flat, row)
    values = np.empty(field.chemistry.size + 1)
    status = c.kf_reactor_transport(field.chemistry.reactor(), 1, address(row), address(values), None)
    if status == OUT_OF_MEMORY:
        raise MemoryError
    if status:
        raise field.breakdown(flat, "the transport fits break down")
    return dict(zip(TRANSPORT, (values[0], values[1], values[2:]), strict=True))


def rates(field: Field, flat: int, row: Array) -> dict[str, Array]:
    field.check(flat, row)
    production, heat_release = np.empty(len(field.chemistry.species)), np.empty(())
    outputs = address(production), None, address(heat_release)
    if c.kf_reactor_rates(field.chemistry.reactor(), address(row), *outputs):
        wrong = np.flatnonzero(~np.isfinite(production))
        rate = f"the production rate of {field.chemistry.species[wrong[0]]}" if wrong.size else "the heat release"
        raise field.breakdown(flat, f"{rate} is not finite")
    return {"production_rates": production, "heat_release": heat_release}
