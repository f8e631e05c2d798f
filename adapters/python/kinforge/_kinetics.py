"""A reactor's source term and Jacobian, and each reaction's rates, over a field."""

import ctypes
import math

import numpy as np

from ._arrays import Array, address
from ._field import Field
from ._library import OUT_OF_MEMORY, c, decode
from ._structs import CError

JACOBIAN_WEIGHT = 8


def first_not_finite(values: Array) -> tuple[int, ...]:
    return tuple(map(int, np.argwhere(~np.isfinite(values))[0]))


def unknown(field: Field, index: int) -> str:
    return f"C_{field.chemistry.species[index - 1]}" if index else "T"


def source(field: Field, kind: str) -> Array:
    reactor, dydt = field.chemistry.reactor(kind), np.empty(field.y.shape)
    for where, first, rows in field.blocks():
        field.check(first, rows)
        part = dydt[where]
        if field.shape:
            status = c.kf_reactor_source_cells(reactor, len(rows), address(rows), address(part))
        else:  # the batch call would fill every vector lane for this one state
            status = c.kf_reactor_source(reactor, address(rows), address(part))
        if status == OUT_OF_MEMORY:
            raise MemoryError
        if status:
            state, i = first_not_finite(part.reshape(rows.shape))
            raise field.breakdown(first + state, f"d{unknown(field, i)}/dt is not finite")
    return dydt


def jacobian(field: Field, kind: str) -> Array:
    reactor, size = field.chemistry.reactor(kind), field.chemistry.size
    by_columns = np.empty((*field.shape, size, size))
    for where, first, rows in field.blocks(JACOBIAN_WEIGHT):
        field.check(first, rows)
        part = by_columns[where]
        if (state := c.kfpy_jacobians(reactor, len(rows), address(rows), address(part))) >= 0:
            j, i = first_not_finite(part.reshape(-1, size, size)[state])
            fault = f"the derivative of d{unknown(field, i)}/dt in {unknown(field, j)} is not finite"
            raise field.breakdown(first + state, fault)
    return by_columns.swapaxes(-1, -2)


def progress_rates(field: Field) -> Array:
    reactor, equations = field.chemistry.reactor(), field.chemistry.equations
    rates = np.empty((*field.shape, len(equations)))
    for where, first, rows in field.blocks():
        field.check(first, rows)
        part = rates[where]
        if (state := c.kfpy_progress_rates(reactor, len(rows), address(rows), address(part))) >= 0:
            wrong = np.flatnonzero(~np.isfinite(part.reshape(len(rows), -1)[state]))
            rate = f"the rate of {equations[wrong[0]]}" if wrong.size else "a rate"
            raise field.breakdown(first + state, f"{rate} is not finite")
    return rates


def rate_coefficients(field: Field) -> Array:
    """The first axis holds the forward coefficients, the reverse ones and the equilibrium constants."""
    count = len(field.chemistry.equations)
    values = np.empty((3, math.prod(field.shape), count))
    for _, first, rows in field.blocks():
        field.check(first, rows)
        for state, y in enumerate(rows, first):
            error, outputs = CError(), map(address, values[:, state])
            status = c.kf_model_rate_coefficients(field.chemistry.model, address(y), *outputs, ctypes.byref(error))
            if status:
                raise MemoryError if status == OUT_OF_MEMORY else field.breakdown(state, decode(error.message))
    return values.reshape(3, *field.shape, count)
