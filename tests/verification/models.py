"""The paper's mechanisms as Cantera gases and as compiled generated code."""

import ctypes
import subprocess
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import cantera as ct
import numpy as np

Array = Any
TITLES = {
    "ffcm2-h2": "FFCM-2, hydrogen",
    "oconnaire": "Ó Conaire",
    "burke": "Burke",
    "gri30": "GRI-Mech 3.0",
    "ucsd": "UCSD",
    "ffcm2": "FFCM-2",
}
FIVE = list(TITLES)[1:]

# In the order of their codes in generated code.
METHODS = ["rk4", "backward-euler", "sdirk2", "sdirk4", "ros2", "yass", "ros3", "rodas4", "rodas5p"]
LINEAR_SOLVERS = ["sparse", "dense", "gmres"]


class Settings(ctypes.Structure):
    """The leading fields of NAME_settings, and room for the rest."""

    _fields_ = [
        ("method", ctypes.c_int),
        ("rtol", ctypes.c_double),
        ("atol", ctypes.c_double),
        ("step", ctypes.c_double),
        ("max_steps", ctypes.c_longlong),
        ("linear_solver", ctypes.c_int),
        ("rest", ctypes.c_char * 256),
    ]


class Functions(ctypes.Structure):
    """The model of loops.c."""

    _fields_ = [(name, ctypes.c_void_p) for name in ("source", "linearise", "jacobian", "work", "moved", "base")] + [
        ("size", ctypes.c_int)
    ]


def address(array: Array) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def compiled(source: Path, folder: Path) -> ctypes.CDLL:
    library = folder / f"{source.stem}.so"
    subprocess.run(["cc", "-O2", "-march=native", "-shared", "-fPIC", source, "-o", library, "-lm"], check=True)
    return ctypes.CDLL(str(library))


def best_seconds(action: Callable[[], object], repeats: int = 7) -> float:
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        best = min(best, time.perf_counter() - start)
    return best


class Model:
    """Generated C, at constant volume."""

    def __init__(self, code: ctypes.CDLL, loops: ctypes.CDLL, size: int) -> None:
        code.model_work_size.restype = ctypes.c_size_t
        code.model_default_settings.restype = Settings
        self.code, self.loops, self.size = code, loops, size
        self.work, self.moved, self.base = np.zeros(code.model_work_size()), np.zeros(size), np.zeros(size)
        entries = [ctypes.cast(code[f"model_{name}"], ctypes.c_void_p) for name in ("source", "linearise", "jacobian")]
        self.functions = Functions(*entries, address(self.work), address(self.moved), address(self.base), size)

    def production(self, y: Array) -> Array:
        rates = np.zeros(self.size - 1)
        self.code.model_rates(address(y), address(rates), None, None, address(self.work))
        return rates

    def jacobian(self, states: Array) -> Array:
        """Computes each state's, and returns the last."""
        J = np.empty((self.size, self.size), order="F")
        self.loops.exact_jacobians(ctypes.byref(self.functions), states.size // self.size, address(states), address(J))
        return J

    def differences(self, states: Array, order: int, dT: float, dC: float) -> Array:
        J = np.empty((self.size, self.size), order="F")
        count, shifts = states.size // self.size, (ctypes.c_double(dT), ctypes.c_double(dC))
        self.loops.differenced_jacobians(
            ctypes.byref(self.functions), count, address(states), order, *shifts, address(J)
        )
        return J

    def settings(self, method: str, step: float, linear_solver: str = "sparse") -> Settings:
        chosen: Settings = self.code.model_default_settings()
        chosen.method, chosen.step = METHODS.index(method), step
        chosen.linear_solver = LINEAR_SOLVERS.index(linear_solver)
        return chosen

    def advanced(self, settings: Settings, start: Array, dt: float) -> Array:
        y = start.copy()
        outcome = self.code.model_advance(
            ctypes.byref(settings), 0, address(y), ctypes.c_double(dt), None, address(self.work)
        )
        if outcome:
            raise ArithmeticError(f"{METHODS[settings.method]} failed with outcome {outcome}")
        return y


class Bench:
    """Makes each gas and model once, in a scratch folder."""

    def __init__(self, program: Path, mechanisms: Path, scratch: Path) -> None:
        self.program, self.mechanisms, self.scratch = program, mechanisms, scratch
        self.loops = compiled(Path(__file__).with_name("loops.c"), scratch)
        self.gas = cache(self.read_gas)
        self.model = cache(self.make_model)

    def read_gas(self, name: str) -> Any:
        return ct.Solution(self.mechanisms / f"{name}.yaml", transport_model=None)

    def make_model(self, name: str, *options: str) -> Model:
        folder = self.scratch / f"{name}-{len(list(self.scratch.iterdir()))}"
        command = [str(self.program), "generate", str(self.mechanisms / f"{name}.yaml"), str(folder), "--name", "model"]
        subprocess.run([*command, *options], check=True)
        return Model(compiled(folder / "model.c", folder), self.loops, self.gas(name).n_species + 1)

    def random_states(self, name: str, count: int) -> Array:
        """The paper's: 1000 to 2500 K, 0.1 to 10 atm, and any make-up."""
        random = np.random.default_rng(1).random((count, self.gas(name).n_species + 2))
        T, P, X = 1000 + 1500 * random[:, 0], ct.one_atm * (0.1 + 9.9 * random[:, 1]), random[:, 2:]
        total = P / (ct.gas_constant * T)
        return np.column_stack([T, X * (total / X.sum(axis=1))[:, None]])
