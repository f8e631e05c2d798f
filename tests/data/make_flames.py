"""Writes flames.txt, Cantera 3.2's flames for tests/library/stored_flames.h.

Run it with a Python that has Cantera:  python tests/data/make_flames.py

A line has a flame's name, a quantity and its values. A gas is its state y = (T, C_1 ... C_n). A result is extrapolated
to an infinitely fine grid, and its relative doubt is the quantity RESULT_doubt.
"""

from pathlib import Path

import numpy as np
from refined_flames import burner, counterflow, extinction, free_flame, gas_of, sensitivities

HERE = Path(__file__).resolve().parent
H2, GRI = (str(HERE.parents[1] / "mechanisms" / name) for name in ("h2.yaml", "gri30.yaml"))
ATM, AIR = 101325, {"O2": 1, "N2": 3.76}


def premixed(phi, T=300, P=ATM, oxidizer=AIR, mechanism=H2, fuel="H2", **keys):
    state = {"T": T, "P": P, "phi": phi, "fuel": {fuel: 1}, "oxidizer": oxidizer}
    return {"mechanism": mechanism, "state": state, "flame": keys}


BURNER = premixed(0.75, 373, 0.05 * ATM, {"O2": 1, "AR": 7}, type="burner", velocity=1, width=0.2)
COUNTERFLOW = {
    "mechanism": H2,
    "state": {"P": ATM},
    "flame": {
        "type": "counterflow",
        "width": 0.01,
        "fuel": {"T": 300, "X": {"H2": 1, "N2": 3}, "velocity": 0.8},
        "oxidizer": {"T": 350, "X": AIR, "velocity": 1.2},
    },
}


def diluted(nitrogen, T, velocity):
    """The same counterflow, with that much N2 for each H2, and air at T."""
    fuel = {"T": 300, "X": {"H2": 1, "N2": nitrogen}, "velocity": velocity}
    oxidizer = {"T": T, "X": AIR, "velocity": velocity}
    return COUNTERFLOW | {"flame": COUNTERFLOW["flame"] | {"width": 0.02, "fuel": fuel, "oxidizer": oxidizer}}


FLAMES = {
    "stoichiometric": (premixed(1), free_flame, {"grids": 5}),
    "lean": (premixed(0.5), free_flame, {"grids": 5}),
    "rich": (premixed(4), free_flame, {"grids": 5}),
    "hot": (premixed(0.7, 780, 0.5 * ATM), free_flame, {}),
    "compressed": (premixed(0.8, 500, 20 * ATM, {"O2": 1, "AR": 8}), free_flame, {"grids": 5, "width": 0.003}),
    "multicomponent": (premixed(1, transport="multicomponent"), free_flame, {}),
    "soret": (premixed(1, transport="multicomponent", soret=True), free_flame, {}),
    "methane": (premixed(0.8, mechanism=GRI, fuel="CH4"), free_flame, {"grids": 3}),
    "sensitive": (premixed(0.7), sensitivities, {}),
    "burner": (BURNER, burner, {"x": [0.002, 0.005, 0.01, 0.02, 0.05, 0.1]}),
    "counterflow": (COUNTERFLOW, counterflow, {}),
    "extinction": (COUNTERFLOW, extinction, {}),
    "weak": (premixed(10), free_flame, {"width": 0.5}),
    "hot_air": (diluted(7, 1400, 2), counterflow, {}),
    "dilute": (diluted(7, 300, 0.05), counterflow, {}),
}


def conditions_of(case):
    def state_of(keys):
        gas = gas_of(case["mechanism"], case["state"]["P"], keys)
        return [gas.T, *gas.concentrations]

    keys = case["flame"]
    if keys.get("type") == "counterflow":
        fuel, oxidizer = keys["fuel"], keys["oxidizer"]
        flows = [keys["width"], fuel["velocity"], oxidizer["velocity"]]
        return {"inlet": state_of(fuel), "oxidizer": state_of(oxidizer), "width_and_velocities": flows}
    flows = [keys.get("width", 0), keys.get("velocity", 0), 0]
    return {"inlet": state_of(case["state"]), "width_and_velocities": flows}


def main():
    lines = []
    for name, (case, solve, options) in FLAMES.items():
        answer = solve(case, **options)
        results = {key: answer[key] for key in answer.keys() - {"doubt", "doubts", "grids"}}
        doubts = {f"{key}_doubt": doubt for key, doubt in answer["doubts"].items()}
        for quantities, digits in ((conditions_of(case), 15), (results, 7), (doubts, 2)):
            for quantity, values in sorted(quantities.items()):
                lines.append(" ".join([name, quantity, *(f"{value:.{digits}g}" for value in np.atleast_1d(values))]))
    (HERE / "flames.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
