"""Advances cells, as a flow solver does."""

import ctypes
import operator
import threading
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, address, check_states, doubles, in_place, real
from ._config import Config
from ._errors import CellsFailed, InputError
from ._field import index_in, name_of
from ._library import (
    CELL_INTERRUPTED,
    CLIPPED_CELLS,
    EXTRAPOLATED_CELLS,
    OUT_OF_RANGE_CELLS,
    RESTORED_CELLS,
    RETRIED_CELLS,
    FilePath,
    Handle,
    c,
    call,
    decode,
    encode,
    reactor_kind,
)
from ._model import Model
from ._remedies import Remedies
from ._signals import Signals
from ._structs import Cells

COUNTERS = (EXTRAPOLATED_CELLS, RETRIED_CELLS, CLIPPED_CELLS, RESTORED_CELLS, OUT_OF_RANGE_CELLS)


def describe(y: Array) -> Cells:
    if y.ndim > 2 and not y.flags.c_contiguous:
        raise InputError("y must be C-ordered if it has more than two axes")
    rows = y if y.ndim == 2 else y.reshape(-1, y.shape[-1])
    across, along = (stride // y.itemsize for stride in rows.strides)
    if rows.size and (not along or (not across and len(rows) > 1)):
        raise InputError("y is a broadcast view, whose values overlap")
    cells = Cells(ctypes.sizeof(Cells), len(rows), cell_stride=across, species_stride=along, scalar_stride=across)
    cells.temperature = address(y)
    cells.species = cells.temperature + along * y.itemsize
    return cells


def add_times(cells: Cells, shape: tuple[int, ...], dt: Array, step: Array | None) -> float:
    """Returns the dt that all cells share, or 0 if each has its own."""
    if dt.shape not in ((), shape):
        raise InputError(f"dt has the shape {dt.shape}, but must be one number or have the shape {shape}")
    if step is not None and (in_place(step, "step").shape != shape or not step.flags.c_contiguous):
        raise InputError(f"step must be a C-ordered array of the shape {shape}")
    cells.dt = address(dt) if dt.ndim else None
    cells.step = None if step is None else address(step)
    return 0 if dt.ndim else float(dt)


class Solver:
    """Any native method, CVODES, ARKODE or PETSc, chosen by a config file or by its keys, with _ for -:

        Solver(model, type="cvodes", rtol=1e-8, linear_solver="klu")

    Calls on one solver take turns, as do those on all of PETSc's.
    A pickled solver keeps its model, settings and counts.
    """

    def __init__(
        self, model: Model, reactor: str = "constant-volume", config: FilePath | None = None, **settings: str | float
    ) -> None:
        if not isinstance(model, Model):
            raise TypeError(f"model must be a kinforge.Model, not a {type(model).__name__}")
        self.model = model
        self._reactor, self._config = reactor, Config(config, settings)
        self._earlier_counts = dict.fromkeys(COUNTERS, 0)  # from before it was pickled or copied
        self._start()

    def _start(self) -> None:
        made_of = self.model._chemistry.model, reactor_kind(self._reactor), self._config.handle
        self._handle = Handle(c.kf_solver_create, c.kf_solver_free, *made_of)
        self._lock, self._last_call, self._signals = threading.Lock(), threading.local(), Signals()
        c.kfpy_watch_signals(self._handle, ctypes.byref(self._signals))

    def __getstate__(self) -> dict[str, Any]:
        remade = ("_handle", "_lock", "_last_call", "_signals")
        state = {name: value for name, value in vars(self).items() if name not in remade}
        return state | {"_earlier_counts": {counter: self._count(counter) for counter in COUNTERS}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._start()

    def advance(self, y: Array, dt: ArrayLike, step: Array | None = None) -> Remedies:
        """Advances states in place, by one dt or by one each. With one or two axes, y may have any strides.

        `step` holds a first step or 0 for each cell, and receives the one to try next.
        Returns each cell's `Remedy` bits, in the shape of y without its last axis.
        After Ctrl-C or a failure, each cell is either wholly advanced or untouched, and `advanced` tells which.
        """
        self._last_call.status = CELL_INTERRUPTED
        y = in_place(y, "y")
        check_states(y, len(self.model.species) + 1)
        shape = y.shape[:-1]
        status, remedies = np.empty(shape, np.intc), np.zeros(shape, np.intc)
        status.fill(CELL_INTERRUPTED)
        self._last_call.status = status
        cells, dt = describe(y), doubles(real(dt, "dt"))
        shared_dt = add_times(cells, shape, dt, step)
        cells.status, cells.remedies = address(status), address(remedies)
        with self._lock:
            try:
                call(self._signals.watch, c.kf_solver_advance, self._handle, ctypes.byref(cells), shared_dt)
            except CellsFailed:
                raise self._failure(cells, shared_dt, status, remedies) from None
        if not self.model._has_warned and self.extrapolated_cells:
            self.model._warn_of_extrapolation()
        if self.model._watches_range and self.out_of_range_cells:
            self.model._warn_of_range()
        return remedies

    def save_sample(self, y: ArrayLike, dt: ArrayLike, path: FilePath, count: int = 1000) -> None:
        """Writes up to `count` of the states, with their dt, as a table for `kinforge reduce`.

        They are spread evenly over T, P and the equivalence ratio. States that are not physical are left out.
        """
        if operator.index(count) < 0:
            raise InputError(f"count must be 0 or more, but is {count}")
        y, dt = doubles(real(y, "y")), doubles(real(dt, "dt"))
        check_states(y, len(self.model.species) + 1)
        cells = describe(y)
        shared_dt = add_times(cells, y.shape[:-1], dt, None)
        rows = min(int(count), cells.count)
        with self._lock:
            call(c.kf_solver_save_sample, self._handle, ctypes.byref(cells), shared_dt, rows, encode(path))

    def _failure(self, cells: Cells, dt: float, status: NDArray[np.intc], remedies: Remedies) -> CellsFailed:
        """Finding a reason may integrate the cell again, so Ctrl-C must stop that too."""
        question = c.kf_solver_cell_reason, self._handle, ctypes.byref(cells), dt
        reasons = {int(cell): decode(self._signals.watch(*question, cell)) for cell in np.flatnonzero(status)}
        first = min(reasons)
        index = index_in(status.shape, first)
        which = f"; the first is {name_of('cell', index)}" if index else ""
        failure = CellsFailed(f"{len(reasons)} of {status.size} cells failed{which}: {reasons[first]}")
        failure.index, failure.reasons, failure.remedies = index, reasons, remedies
        return failure

    @property
    def advanced(self) -> NDArray[np.bool_]:
        """For each cell of this thread's last call to `advance`, whether it was advanced. The rest are untouched.

        It is a single False if that call ended before it had looked at y.
        """
        return np.asarray(getattr(self._last_call, "status", CELL_INTERRUPTED) == 0)

    @property
    def device(self) -> str:
        """Where cells are advanced: "CPU", or a GPU's name and how it is used."""
        return decode(c.kf_solver_device(self._handle))

    def _count(self, counter: int) -> int:
        count: int = c.kf_solver_count(self._handle, counter)
        return self._earlier_counts[counter] + count

    @property
    def extrapolated_cells(self) -> int:
        """How many cells, over all calls, have started or ended far outside the model's `thermo_range`."""
        return self._count(EXTRAPOLATED_CELLS)

    @property
    def out_of_range_cells(self) -> int:
        """How many cells, over all calls, have ended outside the model's `reduced_range`, or started outside its T."""
        return self._count(OUT_OF_RANGE_CELLS)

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
