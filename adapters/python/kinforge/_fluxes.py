"""Fluxes by multicomponent diffusion, over a field."""

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, address, doubles, real
from ._errors import InputError
from ._field import Field, failure_at
from ._library import OUT_OF_MEMORY, c, call


def directions_in(shape: tuple[int, ...], field: Field) -> int:
    species = len(field.chemistry.species)
    if shape == (*field.shape, species):
        return 1
    if len(shape) > 1 and shape[-2] > 0 and (*shape[:-2], shape[-1]) == (*field.shape, species):
        return shape[-2]
    raise InputError(
        f"grad_X has the shape {shape}, but needs {(*field.shape, species)}, "
        "or that with an axis of directions before the species"
    )


def diffusion_fluxes(field: Field, grad_X: ArrayLike) -> Array:
    gradients = real(grad_X, "grad_X")
    directions, reactor = directions_in(gradients.shape, field), field.chemistry.reactor()
    call(c.kf_reactor_transport, reactor, 0, None, None)  # which checks that the model has the data
    fluxes = np.empty(gradients.shape)
    for where, first, rows in field.blocks(directions):
        field.check(first, rows)
        given, part = doubles(gradients[where]), fluxes[where]
        if (state := first_not_finite(given, len(rows))) is not None:
            raise failure_at(InputError, field.shape, first + state, "a gradient is not finite")
        arrays = address(rows), directions, address(given), address(part)
        if c.kf_reactor_diffusion_fluxes(reactor, len(rows), *arrays, None) == OUT_OF_MEMORY:
            raise MemoryError
        if (state := first_not_finite(part, len(rows))) is not None:
            raise field.breakdown(first + state, "the transport fits break down")
    return fluxes


def first_not_finite(values: Array, states: int) -> int | None:
    """The first of these states to have such a value."""
    wrong = np.flatnonzero(~np.isfinite(values))
    return int(wrong[0]) // (values.size // states) if wrong.size else None
