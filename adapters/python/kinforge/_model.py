"""A mechanism, and what can be evaluated at its states."""

import ctypes
import difflib
import threading
import warnings
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, check_length, check_positive, check_states, numbers
from ._errors import InputError, MechanismWarning
from ._library import FilePath, Handle, ReadOptions, c, call, check_finite, encode, listed, reactor_kind

Composition = Mapping[str, ArrayLike] | ArrayLike

UNDERSHOOT = 0.01  # by which a fraction may be negative, as in a cell
PRODUCTION, PROGRESS, HEAT_RELEASE = RATES = range(3)  # in the order of kfpy_rates' outputs


class Thermo(NamedTuple):
    """Of the mixture. From cp on, they are per kg."""

    density: Array
    P: Array
    cp: Array
    cv: Array
    h: Array
    u: Array
    s: Array


class Transport(NamedTuple):
    """Mixture-averaged. D holds a value for each species, for a gradient of mole fraction."""

    viscosity: Array
    conductivity: Array
    D: Array


class Model:
    """A Cantera YAML or Chemkin mechanism, or a shipped one such as "gri30.yaml".

    `library` is compiled generated code from the same file, to run in place of the library's own kernels.
    Methods take one state, or any array whose last axis holds states. Threads may share a model.
    """

    def __init__(
        self,
        path: FilePath,
        *,
        phase: str | None = None,
        thermo: FilePath | None = None,
        transport: FilePath | None = None,
        thermo_order: int = 0,
        lenient: bool = False,
        library: FilePath | None = None,
    ) -> None:
        options = ReadOptions(ctypes.sizeof(ReadOptions), encode(phase), thermo_order, lenient=lenient)
        options.thermo_file, options.transport_file = encode(thermo), encode(transport)
        mechanism = Handle(c.kf_mechanism_read, c.kf_mechanism_free, encode(path), ctypes.byref(options))
        for warning in listed(c.kf_mechanism_warning, mechanism):
            warnings.warn(warning, MechanismWarning, stacklevel=2)
        make = c.kf_mechanism_model if library is None else c.kf_mechanism_open_model
        self._handle = Handle(make, c.kf_model_free, mechanism, encode(library))
        self._reactors = threading.local()
        self.species = listed(c.kf_model_species_name, self._handle)
        self.equations = listed(c.kf_mechanism_equation, mechanism)
        self._size = len(self.species) + 1
        masses = (ctypes.c_double * len(self.species)).from_address(c.kf_model_molar_masses(self._handle))
        self.molar_masses: Array = np.array(masses)
        ends = (ctypes.c_double * 2)()
        c.kf_model_thermo_range(self._handle, ends)
        self.thermo_range: tuple[float, float] = (ends[0], ends[1])
        self._has_warned = False

    def species_index(self, name: str) -> int:
        """Its index in `species`, which is one less than its index in a state."""
        index: int = c.kf_model_species_index(self._handle, encode(name))
        if index < 0:
            near = difflib.get_close_matches(name, self.species, 1)
            raise InputError(f'unknown species "{name}"' + "".join(f'; did you mean "{n}"?' for n in near))
        return index

    def states(
        self, T: ArrayLike, P: ArrayLike, *, X: Composition | None = None, Y: Composition | None = None
    ) -> Array:
        """States from mole or mass fractions, which need not sum to 1. All values broadcast together."""
        given = Y if X is None else X
        if given is None or (X is not None and Y is not None):
            raise InputError("give just one of X and Y")
        amounts = self._amounts(given, "Y" if X is None else "X")
        if (amounts < -UNDERSHOOT * amounts.sum(axis=-1, keepdims=True)).any():
            raise InputError("a fraction is negative, by more than a solver's undershoot")
        T, P = numbers(T, "T"), numbers(P, "P")
        shape = np.broadcast_shapes(T.shape, P.shape, amounts.shape[:-1])
        y = np.empty((*shape, self._size))
        y[..., 0], y[..., 1:] = T, amounts
        P = numbers(np.broadcast_to(P, shape), "P")
        check_positive(T, "T")
        check_positive(P, "P")
        check_positive(amounts.sum(axis=-1), "the sum of the fractions")
        c.kfpy_states(self._handle, P.size, X is None, P.ctypes.data, y.ctypes.data)
        check_positive(y[..., 1:].sum(axis=-1), "the total concentration")
        return y

    def thermo(self, y: ArrayLike) -> Thermo:
        y = self._checked(y)[0]
        thermo = self._thermo(y)
        self._check_heat_capacity(y[..., 0], thermo.cv)
        return thermo

    def transport(self, y: ArrayLike) -> Transport:
        y, count = self._checked(y)
        values = np.empty((*y.shape[:-1], self._size + 1))
        call(c.kf_reactor_transport, self._reactor(), count, y.ctypes.data, values.ctypes.data)
        columns = np.moveaxis(values, -1, 0)
        return Transport(columns[0], columns[1], values[..., 2:])

    def source(self, y: ArrayLike, reactor: str = "constant-volume") -> Array:
        """dy/dt."""
        y, count = self._checked(y)
        dydt = np.empty_like(y)
        if y.ndim == 1:  # the batch call would fill every vector lane for this one state
            check_finite(c.kf_reactor_source(self._reactor(reactor), y.ctypes.data, dydt.ctypes.data))
        else:
            check_finite(c.kf_reactor_source_cells(self._reactor(reactor), count, y.ctypes.data, dydt.ctypes.data))
        return dydt

    def jacobian(self, y: ArrayLike, reactor: str = "constant-volume") -> Array:
        """J[..., i, j] is the exact derivative of dy_i/dt in y_j."""
        y, count = self._checked(y)
        by_columns = np.empty((*y.shape, self._size))
        check_finite(c.kfpy_jacobians(self._reactor(reactor), count, y.ctypes.data, by_columns.ctypes.data))
        return by_columns.swapaxes(-1, -2)

    def production_rates(self, y: ArrayLike) -> Array:
        """Each species' net rate, in kmol/(m^3 s)."""
        return self._rates(y, PRODUCTION, len(self.species))

    def progress_rates(self, y: ArrayLike) -> Array:
        """Each reaction's net rate, in kmol/(m^3 s)."""
        return self._rates(y, PROGRESS, len(self.equations))

    def heat_release(self, y: ArrayLike) -> Array:
        """In W/m^3."""
        return self._rates(y, HEAT_RELEASE)

    def _rates(self, y: ArrayLike, which: int, *length: int) -> Array:
        y, count = self._checked(y)
        rates = np.empty((*y.shape[:-1], *length))
        outputs = [rates.ctypes.data if i == which else None for i in RATES]
        check_finite(c.kfpy_rates(self._reactor(), count, y.ctypes.data, *outputs))
        return rates

    def _amounts(self, given: Composition, name: str) -> Array:
        if isinstance(given, str):
            raise TypeError(f'{name} must be an array, or a dict such as {{"H2": 2, "O2": 1}}, not text')
        if not isinstance(given, Mapping):
            amounts = numbers(given, name)
            check_length(amounts, name, len(self.species), "a value for each species")
            return amounts
        columns = {self.species_index(species): numbers(values, species) for species, values in given.items()}
        if len(columns) < len(given):
            raise InputError(f"{name} names a species twice")
        amounts = np.zeros((*np.broadcast_shapes(*(values.shape for values in columns.values())), len(self.species)))
        for index, values in columns.items():
            amounts[..., index] = values
        return amounts

    def _checked(self, values: ArrayLike) -> tuple[Array, int]:
        y = numbers(values, "y")
        check_states(y, self._size)
        T, moles = y[..., 0], y[..., 1:].sum(axis=-1)
        if not (np.isfinite(T + moles) & (T > 0) & (moles > 0)).all():
            check_positive(T, "a state's T")
            check_positive(moles, "a state's total concentration")
        outside = (T < self.thermo_range[0]) | (T > self.thermo_range[1])
        if outside.any():
            self._check_extrapolation(y[outside])
        return y, y.size // self._size

    def _thermo(self, y: Array) -> Thermo:
        values = np.empty((*y.shape[:-1], len(Thermo._fields)))
        c.kfpy_thermo(self._handle, y.size // self._size, y.ctypes.data, values.ctypes.data)
        return Thermo(*np.moveaxis(values, -1, 0))

    def _range_text(self) -> str:
        return "the thermo's range is {:g} to {:g} K".format(*self.thermo_range)

    def _check_heat_capacity(self, T: Array, cv: Array) -> None:
        if (cv <= 0).any():
            where = f"T = {T.flat[cv.argmin()]:g} K; {self._range_text()}"
            raise InputError(f"a state's heat capacity cv is {cv.min():g} J/(kg K) at {where}")

    def _check_extrapolation(self, y: Array) -> None:
        T = y[:, 0]
        self._check_heat_capacity(T, self._thermo(y).cv)
        if any(c.kf_model_extrapolates(self._handle, end) for end in (T.min(), T.max())):
            self._warn_of_extrapolation(depth=3)

    def _warn_of_extrapolation(self, depth: int = 1) -> None:
        """`depth` counts the package's own calls, between the user's line and this."""
        if not self._has_warned:
            self._has_warned = True
            message = f"{self._range_text()}, and is extrapolated far beyond that"
            warnings.warn(message, MechanismWarning, stacklevel=depth + 2)

    def _reactor(self, name: str = "constant-volume") -> Handle:
        """A reactor owns workspace, so each thread has its own."""
        reactors: dict[str, Handle] = self._reactors.__dict__
        if name not in reactors:
            reactors[name] = Handle(c.kf_reactor_create, c.kf_reactor_free, self._handle, reactor_kind(name))
        return reactors[name]
