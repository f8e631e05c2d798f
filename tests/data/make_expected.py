"""Writes expected.json.gz, the values that the tests hold Kinforge to, from Cantera 3.2.

Run it with a Python that has Cantera:  python tests/data/make_expected.py
"""

import gzip
import json
import tempfile
from pathlib import Path

import cantera as ct
import numpy as np
from cantera import ck2yaml

ROOT = Path(__file__).resolve().parents[2]
RATE_LAWS = "tests/data/rate_laws.yaml"
PHASES = "all arrhenius three-body lindemann troe sri plog fractional units-section inert".split()
PHASES += "activated chebyshev blowers-masel linear-burke orders thermo-models".split()
SHIPPED = ["h2", "gri30", "air", "ammonia", "n-dodecane"]
CONDITIONS = [(210, 1e5), (650, 900), (1000, 3e5), (1700, 6e4), (2900, 8e6)]


class EnthalpyDensity(ct.ExtensibleIdealGasReactor):
    """A closed volume whose energy equation is in enthalpy."""

    def after_eval(self, t, lhs, rhs):
        gas = self.phase
        row = self.component_index("temperature")
        lhs[row] = gas.density * gas.cp_mass
        rhs[row] = -gas.partial_molar_enthalpies @ gas.net_production_rates


REACTORS = {
    "constant-volume": ct.IdealGasReactor,
    "constant-pressure": ct.IdealGasConstPressureReactor,
    "constant-enthalpy-density": EnthalpyDensity,
    "isothermal": lambda gas, clone: ct.IdealGasReactor(gas, energy="off", clone=clone),
}


def state_values(gas):
    gross = gas.creation_rates + gas.destruction_rates
    return {
        "y": [gas.T, *gas.concentrations],
        "wdot": list(gas.net_production_rates),
        "gross": list(abs(gross)),
        "dTdt": -gas.partial_molar_int_energies @ gas.net_production_rates / (gas.density * gas.cv_mass),
        "gross_dTdt": abs(gas.partial_molar_int_energies) @ abs(gross) / (gas.density * gas.cv_mass),
        "thermo": [gas.density, gas.cp_mass, gas.cv_mass, gas.h, gas.u, gas.s],
    }


def evaluations(path, phase, random):
    gas = ct.Solution(str(ROOT / path), phase)
    states = []
    for T, P in CONDITIONS:
        gas.TPX = T, P, 10 ** random.uniform(-4, 0, gas.n_species)
        states.append(state_values(gas))
    if phase == "all":  # one negative factor, two, and zeros
        X = dict.fromkeys(gas.species_names, 0.2) | {"H": -1e-4, "HO2": -2e-4, "H2O2": 0}
        gas.TP = 1500, 1e5
        gas.set_unnormalized_mole_fractions([x / sum(X.values()) for x in X.values()])
        states.append(state_values(gas))
    return {"mechanism": path, "phase": phase, "species": gas.species_names, "states": states}


def chemkin_evaluations(random):
    folder = ROOT / "tests" / "data" / "chemkin"
    with tempfile.TemporaryDirectory() as scratch:
        converted = Path(scratch) / "chemkin.yaml"
        ck2yaml.convert(
            *(folder / name for name in ("chem.inp", "therm.dat", "tran.dat")),
            out_name=converted,
            permissive=True,
            quiet=True,
        )
        transport = {s.name: s.input_data["transport"] for s in ct.Solution(converted).species()}
        return evaluations(converted, "gas", random) | {"mechanism": "chem.inp", "transport": transport}


def network(gas, reactor):
    net = ct.ReactorNet([REACTORS[reactor](gas, clone=False)])
    net.rtol, net.atol, net.max_steps = 1e-12, 1e-22, 10**6
    return net


def history(mechanism, reactor, state, end):
    gas = ct.Solution(str(ROOT / "mechanisms" / mechanism))

    def restart():
        gas.TP = state["T"], state["P"]
        if "phi" in state:
            gas.set_equivalence_ratio(state["phi"], state["fuel"], state["oxidizer"])
        elif "Y" in state:
            gas.TPY = state["T"], state["P"], state["Y"]
        else:
            gas.TPX = state["T"], state["P"], state["X"]
        return network(gas, reactor)

    net, rows = restart(), []
    for t in np.linspace(0, end, 5):
        if t:
            net.advance(t)
        rows.append([t, gas.T, gas.P, *gas.X])

    low, high, ignites = 0, end, gas.T > state["T"] + 400
    for _ in range(36 if ignites else 0):
        middle = (low + high) / 2
        restart().advance(middle)
        low, high = (low, middle) if gas.T > state["T"] + 400 else (middle, high)
    case = {"mechanism": mechanism, "reactor": reactor, "state": state, "time": {"end": end, "samples": 4}}
    return {"case": case, "species": gas.species_names, "rows": rows, "delay": high if ignites else None}


def stirred_network(mechanism, state, energy, lit):
    """Returns the network, its gas, and a list that holds the residence time."""
    gas = ct.Solution(str(ROOT / "mechanisms" / mechanism))
    gas.TPX = state["T"], state["P"], state["X"]
    inlet, outlet = ct.Reservoir(gas, clone=True), ct.Reservoir(gas, clone=True)
    if lit:
        gas.equilibrate("HP")
    reactor = ct.IdealGasConstPressureReactor(gas, energy=energy, clone=True)
    tau = [1.0]
    ct.MassFlowController(inlet, reactor, mdot=lambda t: reactor.mass / tau[0])
    ct.MassFlowController(reactor, outlet, mdot=lambda t: reactor.mass / tau[0])
    net = ct.ReactorNet([reactor])
    net.rtol, net.atol, net.max_steps = 1e-11, 1e-21, 10**6
    return net, reactor.phase, tau


def steady_states(mechanism, state, times, energy="on"):
    """By long runs. Their residence time creeps down, so that the flame lasts to within 1e-4 of blow-out."""
    net, gas, tau = stirred_network(mechanism, state, energy, lit=energy == "on")
    rows, blow_out = [], None
    for goal in times:
        while True:
            creeping = gas.T > state["T"] + 400 and tau[0] <= times[-2]
            before, was_hot = tau[0], gas.T > state["T"] + 400
            tau[0] = max(goal, before * (0.9999 if creeping else 0.8))
            net.initial_time = 0
            net.advance(2000 * tau[0])
            if was_hot and gas.T < state["T"] + 400:
                blow_out = before
            if tau[0] == goal:
                break
        rows.append([goal, gas.T, gas.P, *gas.X])
    case = {"mechanism": mechanism, "reactor": "stirred", "state": state, "residence-time": times, "energy": energy}
    return {"case": case, "species": gas.species_names, "rows": rows, "blow_out": blow_out}


def stirred_history(state, residence_time, end, energy):
    net, gas, tau = stirred_network("h2.yaml", state, energy, lit=False)
    tau[0] = residence_time
    net.advance(end)
    case = {"mechanism": "h2.yaml", "reactor": "stirred", "state": state, "time": {"end": end, "samples": 1}}
    case |= {"residence-time": residence_time, "energy": energy}
    return {"case": case, "species": gas.species_names, "rows": [[end, gas.T, gas.P, *gas.X]]}


def main():
    random = np.random.default_rng(2)
    hydrogen = {"T": 1150, "P": 2e5, "X": {"H2": 2, "O2": 1, "AR": 7}}
    air = {"O2": 1, "N2": 3.76}
    expected = {
        "evaluations": [evaluations(RATE_LAWS, phase, random) for phase in PHASES]
        + [evaluations(f"mechanisms/{name}.yaml", name, random) for name in SHIPPED],
        "histories": [history("h2.yaml", reactor, hydrogen, 1.2e-4) for reactor in REACTORS]
        + [
            history(
                "gri30.yaml", "constant-volume", {"T": 1500, "P": 101325, "X": {"CH4": 1, "O2": 2, "N2": 7.52}}, 2e-3
            ),
            history("air.yaml", "constant-volume", {"T": 3400, "P": 1e5, "Y": {"O2": 0.23, "N2": 0.77}}, 1e-3),
            history(
                "ammonia.yaml",
                "constant-pressure",
                {"T": 1700, "P": 1e6, "phi": 0.9, "fuel": {"NH3": 4, "H2": 1}, "oxidizer": air},
                1e-3,
            ),
            history(
                "n-dodecane.yaml",
                "constant-volume",
                {"T": 900, "P": 4e6, "phi": 1, "fuel": {"c12h26": 1}, "oxidizer": air},
                1e-3,
            ),
        ],
        "chemkin": chemkin_evaluations(random),
        "steady": [
            steady_states("h2.yaml", {"T": 300, "P": 1e5, "X": {"H2": 2} | air}, [1e-2, 1e-3, 1e-4, 1.6e-5, 1e-5]),
            steady_states("gri30.yaml", {"T": 300, "P": 101325, "X": {"CH4": 0.5} | air}, [0.1, 1e-3, 8e-5, 5e-5]),
            steady_states("h2.yaml", hydrogen, [1e-2, 1e-4, 1e-5, 1e-6], energy="off"),
        ],
        "stirred_histories": [stirred_history(hydrogen, 5e-5, 1.2e-4, energy) for energy in ("on", "off")],
    }
    text = json.dumps(expected).encode()
    (Path(__file__).parent / "expected.json.gz").write_bytes(gzip.compress(text, mtime=0))


if __name__ == "__main__":
    main()
