"""Writes equilibrium.json: equilibria, detonations and shocks by Cantera alone.

The waves are solved from the conservation laws by bisection in the volume, with no derivatives. The Chapman-Jouguet
state is that of the slowest wave.
"""

import json
from pathlib import Path

import cantera

HERE = Path(__file__).resolve().parent
AIR = {"O2": 1, "N2": 3.76}


def gas_of(case):
    gas, state = cantera.Solution(HERE.parents[1] / "mechanisms" / case["mechanism"]), case["state"]
    gas.TP = state["T"], state["P"]
    if "phi" in state:
        gas.set_equivalence_ratio(state["phi"], state["fuel"], state["oxidizer"])
    else:
        gas.TPX = state["T"], state["P"], state["X"]
    return gas


def columns_of(gas, number="", species=True):
    columns = {f"T{number}": gas.T, f"P{number}": gas.P, f"density{number}": gas.density}
    return columns | {f"X{number}_{name}": x for name, x in gas.mole_fraction_dict(1e-9).items() if species}


def bisect(is_too_high, low, high):
    for _ in range(44):
        middle = (low + high) / 2
        low, high = (low, middle) if is_too_high(middle) else (middle, high)
    return low


class Hugoniot:
    def __init__(self, gas, frozen):
        self.gas, self.frozen, self.Y, self.P, self.v, self.u = gas, frozen, gas.Y, gas.P, gas.v, gas.u

    def move_to(self, compression):
        """Returns the wave's speed, and the change that it makes in the gas's."""
        gas, v = self.gas, self.v / compression

        def is_too_hot(T):
            gas.TDY = T, 1 / v, self.Y
            if not self.frozen:
                gas.equilibrate("TV", rtol=1e-13)
            return gas.u - self.u > (gas.P + self.P) * (self.v - v) / 2

        bisect(is_too_hot, 250, 7000 if gas.n_species < 10 else 5000)
        flux = (max(gas.P - self.P, 0) / (self.v - v)) ** 0.5
        return flux * self.v, flux * (self.v - v)


def held(case):
    gas = gas_of(case)
    gas.equilibrate(case["hold"], rtol=1e-13)
    return columns_of(gas)


def detonation(case):
    curve = Hugoniot(gas_of(case), frozen=False)
    slowest = bisect(lambda ratio: curve.move_to(ratio + 1e-4)[0] > curve.move_to(ratio - 1e-4)[0], 1.2, 2)
    return {"detonation_speed": curve.move_to(slowest)[0]} | columns_of(curve.gas)


def shocks(case):
    gas, shock = gas_of(case), case["shock"]
    frozen = [shock.get(key, shock.get("incident", "frozen")) == "frozen" for key in ("incident", "reflected")]
    incident = Hugoniot(gas, frozen[0])
    bisect(lambda ratio: incident.move_to(ratio)[0] > shock["speed"], 1.9 if not frozen[0] else 1, 12)
    gas_speed = shock["speed"] * (1 - gas.v / incident.v)
    columns = columns_of(gas, "2", not frozen[0]) | {"gas_speed": gas_speed}
    reflected = Hugoniot(gas, frozen[1])
    bisect(lambda ratio: reflected.move_to(ratio)[1] > gas_speed, 1, 8)
    speed = gas_speed / (reflected.v / gas.v - 1)
    return columns | columns_of(gas, "5", not frozen[1]) | {"reflected_speed": speed}


def fuel_case(mechanism, fuel, phi, T, P, hold, oxidizer=AIR):
    state = {"T": T, "P": P, "phi": phi, "fuel": {fuel: 1}, "oxidizer": oxidizer}
    return {"mechanism": mechanism, "state": state, "hold": hold}


def gas_case(mechanism, X, T, P, **keys):
    return {"mechanism": mechanism, "state": {"T": T, "P": P, "X": X}, **keys}


DILUTE = {"H2": 2, "O2": 1, "AR": 97}
CASES = [
    fuel_case("gri30.yaml", "CH4", 1, 200, 1e5, "HP"),
    fuel_case("gri30.yaml", "C3H8", 12, 500, 5e6, "UV"),
    fuel_case("gri30.yaml", "CH4", 1e-4, 900, 1e5, "HP"),
    fuel_case("gri30.yaml", "C2H2", 1.2, 300, 1e3, "HP", {"O2": 1}),
    fuel_case("n-dodecane.yaml", "c12h26", 3, 700, 2e6, "TP", {"o2": 1, "n2": 3.76}),
    gas_case("ammonia.yaml", {"NH3": 1}, 600, 1e7, hold="TP"),
    gas_case("gri30.yaml", {"CH3": 1}, 300, 1425875, hold="UV"),  # Newton's method alone fails on this one
    gas_case("air.yaml", AIR, 3400, 100, hold="UV"),
    gas_case("h2.yaml", {"H2": 2, "O2": 1, "AR": 7}, 298, 6670, hold="CJ"),
    fuel_case("gri30.yaml", "CH4", 1, 300, 101325, "CJ"),
    gas_case("gri30.yaml", {"CH4": 1, "O2": 2, "N2": 7.52}, 295, 2e4, shock={"speed": 1100}),
    gas_case("h2.yaml", DILUTE, 295, 1e4, shock={"speed": 800, "reflected": "equilibrium"}),
    gas_case("air.yaml", AIR, 300, 1e3, shock={"speed": 2500, "incident": "equilibrium"}),
    gas_case("h2.yaml", {"H2": 2, "O2": 1, "AR": 7}, 298, 6670, shock={"speed": 1700, "incident": "equilibrium"}),
]

if __name__ == "__main__":
    solvers = [shocks if "shock" in case else detonation if case["hold"] == "CJ" else held for case in CASES]
    lines = [json.dumps({"case": case, "row": solve(case)}) for case, solve in zip(CASES, solvers, strict=True)]
    (HERE / "equilibrium.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
