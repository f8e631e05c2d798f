"""The C library, through ctypes."""

import ctypes
import os
import weakref
from collections.abc import Callable
from ctypes import c_char_p, c_double, c_int, c_size_t, c_ssize_t, c_void_p
from pathlib import Path

from ._errors import CellsFailed, Error, InputError
from ._structs import CError

FilePath = str | os.PathLike[str]

# The public API is found through this handle too, since it links libkinforge.
c = ctypes.CDLL(str(Path(__file__).parent / "lib" / "libkinforge_python.so"))

RESULTS = {"i": c_int, "l": ctypes.c_longlong, "x": c_ssize_t, "s": c_char_p, "p": c_void_p, "-": None}
ARGUMENTS = {"i": c_int, "s": c_char_p, "p": c_void_p, "n": c_size_t, "d": c_double}

# The result, then the arguments.
SIGNATURES = {
    "kf_version": "s",
    "kf_mechanism_read": "isppp",
    "kf_mechanism_warning": "spi",
    "kf_mechanism_equation": "spi",
    "kf_mechanism_reaction_file": "spi",
    "kf_mechanism_reaction_line": "ipi",
    "kf_mechanism_is_duplicate": "ipi",
    "kf_mechanism_convert": "ippp",
    "kf_mechanism_model": "ipspp",
    "kf_mechanism_open_model": "ipspp",
    "kf_mechanism_free": "-p",
    "kf_model_species_name": "spi",
    "kf_model_species_index": "ips",
    "kf_model_molar_masses": "pp",
    "kf_model_thermo_range": "-pp",
    "kf_model_reduced_range": "ipppp",
    "kf_model_thermo_order": "ipp",
    "kf_model_mixture_thermo": "-ppp",
    "kf_model_rate_coefficients": "ipppppp",
    "kf_model_free": "-p",
    "kf_reactor_create": "ipipp",
    "kf_reactor_source": "ippp",
    "kf_reactor_source_cells": "ipnpp",
    "kf_reactor_rates": "ippppp",
    "kf_reactor_transport": "ipnppp",
    "kf_reactor_diffusion_fluxes": "ipnpippp",
    "kf_reactor_free": "-p",
    "kf_config_create": "ipp",
    "kf_config_read": "ispp",
    "kf_config_set": "ipssp",
    "kf_config_free": "-p",
    "kf_solver_create": "ipippp",
    "kf_solver_advance": "ippdp",
    "kf_solver_properties": "ipppp",
    "kf_solver_cell_reason": "sppdn",
    "kf_solver_save_sample": "ippdnsp",
    "kf_solver_count": "lpi",
    "kf_solver_device": "sp",
    "kf_solver_free": "-p",
    "kfpy_states": "xpniippp",
    "kfpy_check_states": "xpnpipp",
    "kfpy_progress_rates": "xpnpp",
    "kfpy_jacobians": "xpnpp",
    "kfpy_any_out_of_range": "ipnp",
    "kfpy_mixture": "ippsspp",
    "kfpy_multiply": "ipsp",
    "kfpy_reactor_kind": "ispp",
    "kfpy_counter_name": "si",
    "kfpy_watch_signals": "-pp",
    "kfpy_solve_case": "ippp",
    "kfpy_free_table": "-p",
    "kfpy_free_text": "-p",
}
for name, letters in SIGNATURES.items():
    getattr(c, name).restype = RESULTS[letters[0]]
    getattr(c, name).argtypes = [ARGUMENTS[letter] for letter in letters[1:]]

BAD_INPUT, OUT_OF_MEMORY, CELLS_FAILED = 1, 3, 6  # of kf_status
BAD_PROPERTY, CELL_INTERRUPTED = 14, 15  # of kf_cell_status
EXTRAPOLATED_CELLS, RETRIED_CELLS, CLIPPED_CELLS, RESTORED_CELLS, OUT_OF_RANGE_CELLS = range(8, 13)  # of kf_counter
EXCEPTIONS: dict[int, type[Exception]] = {BAD_INPUT: InputError, OUT_OF_MEMORY: MemoryError, CELLS_FAILED: CellsFailed}


def encode(text: FilePath | None) -> bytes | None:
    encoded = None if text is None else os.fsencode(text)
    if encoded and b"\0" in encoded:
        raise InputError(f"{text!r} holds a null character")
    return encoded


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def call(function: Callable[..., int], *arguments: object) -> None:
    """Calls a function whose last argument is a kf_error, and raises that."""
    error = CError()
    if function(*arguments, ctypes.byref(error)):
        raise EXCEPTIONS.get(error.status, Error)(decode(error.message))


class Handle:
    """Owns what a function of the library makes, and keeps alive whatever that needs."""

    def __init__(self, make: Callable[..., int], free: Callable[..., None], *arguments: object) -> None:
        self._as_parameter_ = c_void_p()
        self._needs = [argument for argument in arguments if isinstance(argument, Handle)]
        # At exit, another thread may still be using it.
        weakref.finalize(self, free, self._as_parameter_).atexit = False  # type: ignore[misc,unused-ignore]
        # This comes last, since Ctrl-C raises its exception as soon as the call returns.
        call(make, *arguments, ctypes.byref(self._as_parameter_))


def listed(getter: Callable[..., bytes | None], *handle: Handle) -> tuple[str, ...]:
    """Calls a getter with the indices 0, 1, ... until it returns NULL."""
    texts: list[str] = []
    while (text := getter(*handle, len(texts))) is not None:
        texts.append(decode(text))
    return tuple(texts)


def reactor_kind(name: str) -> int:
    kind = c_int()
    call(c.kfpy_reactor_kind, encode(name), ctypes.byref(kind))
    return kind.value


def version() -> str:
    return decode(c.kf_version())
