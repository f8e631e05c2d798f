"""Lets Ctrl-C, or any other signal whose handler raises an exception, stop a solver's call."""

import ctypes
import threading
from collections.abc import Callable
from ctypes import c_double, c_int, c_void_p
from typing import TypeVar

Result = TypeVar("Result")

PYTHON_API = [
    ctypes.cast(ctypes.pythonapi[name], c_void_p).value
    for name in ("PyGILState_Ensure", "PyGILState_Release", "PyErr_CheckSignals", "PyErr_Fetch")
]

# ctypes raises whatever exception a function of Python's own API leaves set.
reraise = ctypes.PYFUNCTYPE(None, c_void_p, c_void_p, c_void_p)(("PyErr_Restore", ctypes.pythonapi))


class Signals(ctypes.Structure):
    """A kfpy_signals, which serves one solver."""

    _fields_ = [
        *[(name, c_void_p) for name in ("take_gil", "release_gil", "run_handlers", "fetch_exception")],
        ("on_main_thread", c_int),
        ("due", c_double),
        *[(name, c_void_p) for name in ("type", "value", "traceback")],
    ]

    def __init__(self) -> None:
        super().__init__(*PYTHON_API)

    def watch(self, function: Callable[..., Result], *arguments: object) -> Result:
        """Calls a function that uses the solver, and raises what a handler raised meanwhile."""
        self.on_main_thread = threading.get_ident() == threading.main_thread().ident
        self.due = 0
        self.type: int | None = None
        result = function(*arguments)
        if self.type:
            reraise(self.type, self.value, self.traceback)
        return result
