"""Checks the equilibria of seeded random gases against Cantera, through the C API.

Usage: equilibrium.py LIBKINFORGE.so STATES MECHANISM.yaml...

Cantera balances elements only to about 1e-14, which blurs smaller traces. So each result is also tested against the
definition of equilibrium, on Cantera's thermo: it conserves the elements and the held properties, and every species'
chemical potential is the sum of its elements'. The exit status is 1 if a limit is exceeded.
"""

import ctypes
import sys
import warnings
from collections import Counter
from pathlib import Path

import cantera
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Errors = dict[str, float]

HOLDS = ("HP", "UV", "TP")
LIMITS = {"elements": 1e-11, "held": 1e-9, "potentials": 1e-8, "T": 1e-6, "X": 1e-5}


class Kinforge:
    def __init__(self, library: str, path: str) -> None:
        self.c, self.error = ctypes.CDLL(library), ctypes.create_string_buffer(2048)
        mechanism, model, self.workspace = (ctypes.c_void_p() for _ in range(3))
        self.call("kf_mechanism_read", path.encode(), None, ctypes.byref(mechanism))
        self.call("kf_mechanism_model", mechanism, None, ctypes.byref(model))
        self.call("kf_equilibrium_create", model, mechanism, ctypes.byref(self.workspace))

    def call(self, name: str, *arguments: object) -> None:
        if getattr(self.c, name)(*arguments, self.error):
            raise RuntimeError(self.error.raw[4:].split(b"\0")[0].decode())

    def equilibrate(self, hold: str, gas: cantera.Solution) -> tuple[float, Array]:
        y = np.array([gas.T, *gas.concentrations])
        self.call("kf_equilibrate", self.workspace, HOLDS.index(hold), y.ctypes)
        return y[0], y[1:]


def draw_gas(gas: cantera.Solution, rng: np.random.Generator) -> None:
    """Fuel and air from very lean to very rich, or one species, or a few or all over many decades."""
    X, kind = np.zeros(gas.n_species), rng.integers(6)
    fuels = [s.name for s in gas.species() if "H" in s.composition and s.composition.keys() <= {"C", "H"}]
    if kind < 3 and fuels and "O2" in gas.species_names:
        air = {name: x for name, x in (("O2", 1), ("N2", 3.76 * rng.integers(2))) if name in gas.species_names}
        gas.set_equivalence_ratio(1 if kind == 0 else 10 ** rng.uniform(-(kind**3), kind**3), rng.choice(fuels), air)
        X = gas.X
    else:
        count = gas.n_species if kind == 5 else 1 if kind == 4 else rng.integers(2, 6)
        X[rng.choice(gas.n_species, count)] = 10 ** rng.uniform(-rng.choice([1, 25]), 0, count)
    gas.TPX = rng.choice([200, 300, 1000, rng.uniform(200, 3500)]), 10 ** rng.uniform(1, 8), X


def defects(gas: cantera.Solution, atoms: Array, hold: str, T: float, C: Array) -> Errors:
    """How far a result is from the definition, for the start that the gas holds. It leaves the result there."""
    before, held = gas.Y / gas.molecular_weights, getattr(gas, hold)
    gas.TDX = T, C @ gas.molecular_weights, C
    after, now = gas.Y / gas.molecular_weights, getattr(gas, hold)
    elements = np.abs(atoms @ (after - before)) / (np.abs(atoms) @ (after + before) + 1e-170)
    scale = T if hold == "TP" else gas.cp_mass * T
    present = C > 0
    mu = gas.standard_gibbs_RT[present] + np.log(C[present] / C.sum())
    potentials = np.linalg.lstsq(atoms.T[present], mu, rcond=None)[0]
    return {
        "elements": elements.max(),
        "held": max(abs(now[0] - held[0]) / scale, abs(now[1] / held[1] - 1)),
        "potentials": np.abs(atoms.T[present] @ potentials - mu).max(),
    }


def differences(gas: cantera.Solution, hold: str, T: float, X: Array) -> Errors:
    """From the nearer of Cantera's solvers, each of which sometimes fails or stops early."""
    start, start_X, found = gas.state, gas.X, []
    for solver in ("element_potential", "gibbs", "vcs")[: 3 if gas.n_species < 200 else 1]:
        gas.state = start
        try:
            gas.equilibrate(hold, solver, rtol=1e-11, max_steps=2000)
        except cantera.CanteraError:
            continue
        if solver == "vcs" and np.allclose(gas.X, start_X, 1e-12, 0):
            continue  # it has given up without an error
        found.append({"T": abs(T / gas.T - 1), "X": (np.abs(X - gas.X) / (gas.X + 1e-8)).max()})
        if found[-1]["X"] < 1e-6:
            break
    return min(found, key=lambda difference: difference["X"], default={})


def check_state(ours: Kinforge, gas: cantera.Solution, atoms: Array, hold: str) -> tuple[str, Errors]:
    """Returns what became of the state, and its errors."""
    start, label = gas.state, f"{hold} from {gas.T} K, {gas.P} Pa, {str(gas.mole_fraction_dict())[:150]}"
    try:
        T, C = ours.equilibrate(hold, gas)
    except RuntimeError as failure:
        try:
            gas.equilibrate(hold, "gibbs" if gas.n_species < 200 else "element_potential")
        except cantera.CanteraError:
            return "solved by neither", {}
        if not gas.min_temp <= gas.T <= gas.max_temp:
            return "beyond the thermo", {}
        print(f"  {label}: {failure}")
        return "FAILED", {}
    errors = defects(gas, atoms, hold, T, C)
    if errors["held"] > 1e-12 and any(abs(T / mid - 1) < 1e-11 for s in gas.species() for mid in midpoints(s)):
        return "inside a jump of the thermo", errors | {"held": 0}
    gas.state = start
    errors |= differences(gas, hold, T, C / C.sum())
    if any(not error <= LIMITS[name] for name, error in errors.items()):
        print(f"  {label}: {T} K, {errors}")
        return "FAILED", errors
    return "agree" if "X" in errors else "not solved by Cantera", errors


def midpoints(species: cantera.Species) -> list[float]:
    return list(species.input_data["thermo"].get("temperature-ranges", [])[1:-1])


def check_mechanism(library: str, path: str, count: int) -> bool:
    gas, ours, rng = cantera.Solution(path, transport_model=None), Kinforge(library, path), np.random.default_rng(1)
    atoms = np.array([[gas.n_atoms(k, e) for k in range(gas.n_species)] for e in range(gas.n_elements)])
    outcomes, worst = Counter[str](), dict.fromkeys(LIMITS, 0.0)
    for i in range(count):
        draw_gas(gas, rng)
        outcome, errors = check_state(ours, gas, atoms, HOLDS[i % 3])
        outcomes[outcome] += 1
        worst |= {name: max(worst[name], error) for name, error in errors.items()}
    print(Path(path).name, dict(outcomes), *(f"{name} {error:.0e}" for name, error in worst.items()), flush=True)
    return not outcomes["FAILED"]


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # Cantera's, about published thermo
    passed = [check_mechanism(sys.argv[1], path, int(sys.argv[2])) for path in sys.argv[3:]]
    sys.exit(not all(passed))
