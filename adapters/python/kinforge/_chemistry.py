"""A mechanism that the library has loaded, and how it travels in a pickle."""

import ctypes
import functools
import os
import tempfile
import threading
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ._arrays import Array, address
from ._errors import InputError, did_you_mean
from ._json import as_json
from ._library import FilePath, Handle, c, call, encode, listed, reactor_kind
from ._structs import ReadOptions

Multipliers = Mapping[int, float] | Mapping[str, float] | Mapping[int | str, float]


class Reading(NamedTuple):
    """The options that a converted mechanism does not hold."""

    thermo_order: int
    lenient: bool
    library: FilePath | None


class Chemistry:
    """It never changes, so the copies of a model share it."""

    def __init__(
        self,
        path: FilePath,
        reading: Reading,
        phase: str | None = None,
        thermo: FilePath | None = None,
        transport: FilePath | None = None,
        multipliers: Multipliers | None = None,
    ) -> None:
        options = ReadOptions(ctypes.sizeof(ReadOptions), encode(phase), reading.thermo_order, lenient=reading.lenient)
        options.thermo_file, options.transport_file = encode(thermo), encode(transport)
        self.mechanism = Handle(c.kf_mechanism_read, c.kf_mechanism_free, encode(path), ctypes.byref(options))
        if multipliers and reading.library is not None:
            raise InputError("multipliers cannot change the rates in compiled code; leave out `library`")
        if multipliers:
            call(c.kfpy_multiply, self.mechanism, encode(as_json(multipliers)))
        # By its full path, since the loader takes a name that it has seen for the same file, in any directory.
        library = None if reading.library is None else str(Path(reading.library).absolute())
        make = c.kf_mechanism_model if library is None else c.kf_mechanism_open_model
        self.model = Handle(make, c.kf_model_free, self.mechanism, encode(library))
        self.species = listed(c.kf_model_species_name, self.model)
        self.equations = listed(c.kf_mechanism_equation, self.mechanism)
        self.size = len(self.species) + 1  # of a state
        masses = (ctypes.c_double * len(self.species)).from_address(c.kf_model_molar_masses(self.model))
        self.molar_masses: Array = np.array(masses)
        self._name = os.path.basename(path)
        self._reading = reading._replace(library=library)
        self._workspaces = threading.local()
        self._packed: bytes | None = None

    def species_index(self, name: str) -> int:
        index: int = c.kf_model_species_index(self.model, encode(name))
        if index < 0:
            raise InputError(f'unknown species "{name}"' + did_you_mean(name, self.species))
        return index

    def is_air(self, name: object) -> bool:
        """A species of that name comes first."""
        return str(name).lower() == "air" and c.kf_model_species_index(self.model, encode(str(name))) < 0

    def mixture(self, name: str, text: str) -> Array:
        """The fractions that text such as "CH4:1, air:9.52" gives. Its name is X or Y."""
        fractions = np.empty(len(self.species))
        call(c.kfpy_mixture, self.mechanism, self.model, encode(name), encode(text), address(fractions))
        return fractions

    def thermo_range(self) -> tuple[float, float]:
        ends = (ctypes.c_double * 2)()
        c.kf_model_thermo_range(self.model, ends)
        return ends[0], ends[1]

    def refit(self) -> tuple[float, ...]:
        """The order of the thermo's refit and the ends of its range, or zeros."""
        ends = (ctypes.c_double * 2)()
        return c.kf_model_thermo_order(self.model, ends), *ends

    def reactor(self, kind: str = "constant-volume") -> Handle:
        return self._workspace(c.kf_reactor_create, c.kf_reactor_free, kind)

    def solver(self, kind: str = "constant-volume") -> Handle:
        """With the default config, for properties."""
        return self._workspace(c.kf_solver_create, c.kf_solver_free, kind, None)

    def _workspace(self, make: Callable[..., int], free: Callable[..., None], kind: str, *config: None) -> Handle:
        """Reactors and solvers own workspace, so each thread has its own."""
        made: dict[str, Handle] = self._workspaces.__dict__
        key = make.__name__ + kind
        if key not in made:
            made[key] = Handle(make, free, self.model, reactor_kind(kind), *config)
        return made[key]

    def __deepcopy__(self, memo: object) -> "Chemistry":
        return self

    def __reduce__(self) -> tuple[object, ...]:
        """The mechanism is written from memory, so its files no longer matter. It reads back bit for bit."""
        if self._packed is None:
            self._packed = zlib.compress(converted(self.mechanism))
        return unpack, (self._name, self._packed, self._reading, self.refit())


def converted(mechanism: Handle) -> bytes:
    text = ctypes.c_char_p()
    try:
        call(c.kf_mechanism_convert, mechanism, ctypes.byref(text))
        return text.value or b""
    finally:
        c.kfpy_free_text(text)


# A pool sends the model again with every task, and loading it takes longer than many tasks do.
@functools.lru_cache(maxsize=4)
def unpack(name: str, packed: bytes, reading: Reading, refit: tuple[float, ...]) -> Chemistry:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(zlib.decompress(packed))
        try:
            # A multiplier of 0 changes a reaction's rate law, which may make it an unmarked duplicate.
            chemistry = Chemistry(path, reading._replace(lenient=True))
        except InputError as error:
            raise InputError(f"cannot unpickle the model of {name}: {str(error).replace(str(path), name)}") from None
    # The library has checked that the generated code is this mechanism's, but accepts any refit that it has.
    if chemistry.refit() != refit:
        raise InputError(f"cannot unpickle the model of {name}: {reading.library} now has another thermo refit")
    chemistry._packed = packed
    return chemistry
