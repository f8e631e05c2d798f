"""Writes reduction.json: GRI-Mech 3.0's ignitions by Cantera alone, at seeded points that no reduction is shown."""

import json
import random
from pathlib import Path

import cantera
import numpy as np

HERE = Path(__file__).resolve().parent
RANGES = {
    "narrow": {"T": [1300, 1600], "P": [1e5, 1e5], "phi": [0.8, 1.2]},
    "wide": {"T": [1000, 1800], "P": [101325, 4053000], "phi": [0.5, 2]},
}
END = 10


def ignite(gas, state):
    gas.TP = state["T"], state["P"]
    gas.set_equivalence_ratio(state["phi"], "CH4", {"O2": 1, "N2": 3.76})
    reactor = cantera.IdealGasReactor(gas, clone=False)
    network = cantera.ReactorNet([reactor])
    network.rtol, network.atol = 1e-10, 1e-20
    rows = []
    while network.time < END:
        rows.append((network.step(), reactor.T, gas["CO"].X[0]))
    t, T, CO = np.array(rows).T
    after = np.argmax(T > state["T"] + 400)
    delay = np.interp(state["T"] + 400, T[after - 1 : after + 1], t[after - 1 : after + 1])
    return {"delay": delay, "burnt_T": T[-1], "peak_CO": CO.max()}


if __name__ == "__main__":
    draw, gas = random.Random(24), cantera.Solution(HERE.parents[1] / "mechanisms/gri30.yaml")
    stored = {}
    for (name, ranges), count in zip(RANGES.items(), (6, 40), strict=True):
        states = [{key: round(a * (b / a) ** draw.random(), 3) for key, (a, b) in ranges.items()} for _ in range(count)]
        stored[name] = {"ranges": ranges, "points": [{"state": state, **ignite(gas, state)} for state in states]}
    (HERE / "reduction.json").write_text(json.dumps(stored).replace('{"state"', '\n{"state"') + "\n")
