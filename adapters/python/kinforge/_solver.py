"""Advances cells, as a flow solver does."""

import ctypes
import threading
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, check_states, in_place, numbers
from ._errors import CellsFailed, InputError
from ._library import Cells, FilePath, Handle, c, call, decode, encode, reactor_kind
from ._model import Model
from ._remedies import Remedies

EXTRAPOLATED_CELLS, RETRIED_CELLS, CLIPPED_CELLS, RESTORED_CELLS = 8, 9, 10, 11  # of kf_counter


def make_config(path: FilePath | None, settings: dict[str, str | float]) -> Handle:
    if path is None:
        config = Handle(c.kf_config_create, c.kf_config_free)
    else:
        config = Handle(c.kf_config_read, c.kf_config_free, encode(path))
    for key, value in settings.items():
        call(c.kf_config_set, config, encode(key.replace("_", "-")), encode(str(value)))
    return config


def describe(y: Array) -> Cells:
    rows = np.atleast_2d(y)
    across, along = (stride // y.itemsize for stride in rows.strides)
    if rows.size and (not along or (not across and len(rows) > 1)):
        raise InputError("y is a broadcast view, whose values overlap")
    cells = Cells(ctypes.sizeof(Cells), len(rows), cell_stride=across, species_stride=along, scalar_stride=across)
    cells.temperature = y.ctypes.data
    cells.species = y.ctypes.data + along * y.itemsize
    return cells


class Solver:
    """Any native method, CVODES, ARKODE or PETSc, chosen by a config file or by its keys, with _ for -:

        Solver(model, type="cvodes", rtol=1e-8, linear_solver="klu")

    Calls on one solver take turns, as do those on all of PETSc's.
    """

    def __init__(
        self, model: Model, reactor: str = "constant-volume", config: FilePath | None = None, **settings: str | float
    ) -> None:
        if not isinstance(model, Model):
            raise TypeError(f"model must be a kinforge.Model, not a {type(model).__name__}")
        self.model = model
        self._lock = threading.Lock()
        self._handle = Handle(
            c.kf_solver_create, c.kf_solver_free, model._handle, reactor_kind(reactor), make_config(config, settings)
        )

    def advance(self, y: Array, dt: ArrayLike, step: Array | None = None) -> Remedies:
        """Advances states in place, by one dt or by one each. With one or two axes, y may have any strides.

        `step` holds a first step or 0 for each cell, and receives the one to try next.
        Returns each cell's `Remedy` bits, in the shape of y without its last axis.
        """
        y = in_place(y, "y")
        check_states(y, len(self.model.species) + 1)
        shape = y.shape[:-1]
        if y.ndim > 2 and not y.flags.c_contiguous:
            raise InputError("y must be C-ordered if it has more than two axes")
        cells = describe(y.reshape(-1, y.shape[-1]) if y.ndim > 2 else y)
        dt = numbers(dt, "dt")
        if dt.shape not in ((), shape):
            raise InputError(f"dt has the shape {dt.shape}, but must be one number or have the shape {shape}")
        if step is not None and (in_place(step, "step").shape != shape or not step.flags.c_contiguous):
            raise InputError(f"step must be a C-ordered array of the shape {shape}")
        status = np.zeros(cells.count, np.intc)
        cells.status = status.ctypes.data
        remedies = np.zeros(shape, np.intc)
        cells.remedies = remedies.ctypes.data
        cells.dt = dt.ctypes.data if dt.ndim else None
        cells.step = None if step is None else step.ctypes.data
        shared_dt = 0 if dt.ndim else float(dt)
        with self._lock:
            try:
                call(c.kf_solver_advance, self._handle, ctypes.byref(cells), shared_dt)
            except CellsFailed as failure:
                reason = partial(c.kf_solver_cell_reason, self._handle, ctypes.byref(cells), shared_dt)
                failure.reasons = {int(i): decode(reason(i)) for i in np.flatnonzero(status)}
                failure.remedies = remedies
                raise
        if self.extrapolated_cells:
            self.model._warn_of_extrapolation()
        return remedies

    def _count(self, counter: int) -> int:
        count: int = c.kf_solver_count(self._handle, counter)
        return count

    @property
    def extrapolated_cells(self) -> int:
        """How many cells, over all calls, have started or ended far outside the model's `thermo_range`."""
        return self._count(EXTRAPOLATED_CELLS)

    @property
    def retried_cells(self) -> int:
        """How many cells, over all calls, have been integrated again after their first try failed."""
        return self._count(RETRIED_CELLS)

    @property
    def clipped_cells(self) -> int:
        """How many cells, over all calls, have been retried without their undershoots."""
        return self._count(CLIPPED_CELLS)

    @property
    def restored_cells(self) -> int:
        """How many cells, over all calls, have had their species adjusted to conserve elements."""
        return self._count(RESTORED_CELLS)
