"""Writes extents.json: how far each reaction of h2.yaml goes, by Cantera 3.2.

Each reaction's extent is one more unknown of Cantera's own integration, so no quadrature is involved.
"""

import json
from pathlib import Path

import cantera as ct
import numpy as np

HERE = Path(__file__).resolve().parent
AIR = {"H2": 2, "O2": 1, "AR": 3.76}
CASES = {
    "induction": {"reactor": "constant-volume", "T": 1000, "P": 1e5, "end": 1e-4},
    "expanding": {"reactor": "constant-pressure", "T": 1100, "P": 1e5, "end": 2e-4},
    "long equilibrium": {"reactor": "constant-volume", "T": 1200, "P": 4e6, "end": 0.1},
    "stirred": {"reactor": "stirred", "T": 1100, "P": 1e5, "end": 2e-3, "residence-time": 5e-4},
}


def with_extents(base):
    class Reactor(base):
        """The extents are per kg."""

        def after_initialize(self, _t):
            self.first = self.n_vars
            self.n_vars += self.phase.n_reactions

        def after_get_state(self, y):
            y[self.first :] = 0

        def after_update_state(self, y):
            self.extents = np.array(y[self.first :])

        def after_eval(self, _t, _lhs, rhs):
            rhs[self.first :] = self.phase.net_rates_of_progress / self.phase.density

    return Reactor


def extents(mechanism, X, case):
    """In kmol, for the mass that fills 1 m^3 at the start."""
    gas = ct.Solution(mechanism)
    gas.TPX = case["T"], case["P"], X
    density = gas.density
    rigid = case["reactor"] == "constant-volume"
    base = ct.ExtensibleIdealGasReactor if rigid else ct.ExtensibleIdealGasConstPressureReactor
    reactor = with_extents(base)(gas, clone=True)
    if case["reactor"] == "stirred":
        outside = ct.Reservoir(gas, clone=True)
        ct.MassFlowController(outside, reactor, mdot=reactor.mass / case["residence-time"])
        ct.MassFlowController(reactor, outside, mdot=reactor.mass / case["residence-time"])
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol, network.max_steps = 1e-10, case.get("atol", 1e-16), 10**6
    network.advance(case["end"], apply_limit=False)
    return (density * reactor.extents).tolist()


if __name__ == "__main__":
    path = str(HERE.parents[1] / "mechanisms" / "h2.yaml")
    gas = ct.Solution(path)
    coefficients = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    stored = {
        "X": AIR,
        "coefficients": dict(zip(gas.species_names, coefficients.tolist(), strict=True)),
        "cases": {name: {**case, "extents": extents(path, AIR, case)} for name, case in CASES.items()},
    }
    (HERE / "extents.json").write_text(json.dumps(stored) + "\n")
