"""Compares multicomponent transport with Cantera's, for its error and its time a state on one core.

    OMP_NUM_THREADS=1 PYTHONPATH=build/python python tests/bench/multicomponent.py MECHANISM.yaml...

The Python must have Cantera. The states are random mixtures of all the species, from 300 to 2000 K.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import cantera as ct
import kinforge
import numpy as np


def timed(function: Callable[..., Any], *arguments: object) -> tuple[Any, float]:
    """The result, and the least CPU time of three calls."""
    seconds = []
    for _ in range(3):
        start = time.process_time()
        result = function(*arguments)
        seconds.append(time.process_time() - start)
    return result, min(seconds)


def by_cantera(gas: Any, y: Any, read: Callable[[int], Any]) -> Any:
    results = []
    for i, state in enumerate(y):
        gas.TDX = state[0], state[1:] @ gas.molecular_weights, state[1:]
        results.append(read(i))
    return np.array(results)


def compare(path: str) -> None:
    gas, model = ct.Solution(path, transport_model="multicomponent"), kinforge.Model(path)
    n, W, random = gas.n_species, gas.molecular_weights, np.random.default_rng(1)
    count = 256 if n < 200 else 16
    y = model.states(random.uniform(300, 2000, count), 1e5, X=10 ** random.uniform(-6, 0, (count, n)))
    grad_X = random.normal(size=(count, n))
    grad_X -= grad_X.mean(axis=1, keepdims=True)

    def fluxes(i: int) -> Any:
        return gas.density * W / gas.mean_molecular_weight**2 * (gas.multi_diff_coeffs @ (W * grad_X[i]))

    def named(name: str) -> Callable[[], Any]:
        return lambda: getattr(model.properties(y, name), name)

    for name, ours, theirs in (
        ("conductivity", named("multicomponent_conductivity"), lambda _: gas.thermal_conductivity),
        ("thermal diffusion", named("thermal_diffusion"), lambda _: gas.thermal_diff_coeffs),
        ("fluxes", lambda: model.diffusion_fluxes(y, grad_X), fluxes),
        ("matrix", named("multicomponent_diffusion"), lambda _: gas.multi_diff_coeffs),
    ):
        (found, own), (expected, other) = timed(ours), timed(by_cantera, gas, y, theirs)
        errors, sizes = (abs(values).reshape(count, -1).max(axis=1) for values in (found - expected, expected))
        times = f"{1e6 * own / count:.3g} us, against {1e6 * other / count:.0f}"
        print(f"{path}, {name}: within {(errors / sizes).max():.2%} of the largest value; {times}")


if __name__ == "__main__":
    for mechanism in sys.argv[1:]:
        compare(mechanism)
