"""A sweep of equilibria of methane and air in GRI-Mech 3.0, against Cantera's C++."""

import math
from subprocess import CalledProcessError

from cell_sets import Mixture
from workshop import Rows, Workshop, output_of, print_heading, print_row

from studies import GRI, command_on, worst

AIR = {"O2": 1, "N2": 3.76}
STATE: dict[str, object] = {
    "T": {"from": 300, "to": 1200, "points": 10},
    "P": [1e5, 3e5, 1e6, 4e6],
    "phi": {"from": 0.5, "to": 2, "points": 25},
    "fuel": {"CH4": 1},
    "oxidizer": AIR,
}
SOLVERS = ("auto", "gibbs", "vcs")  # auto tries element potentials first


def cantera_equilibria(shop: Workshop, hold: str, solver: str, states: Rows) -> tuple[float, list[float]]:
    """Returns the seconds, and each state's T and P in turn. A solver that fails takes forever."""
    try:
        *values, seconds = map(float, output_of(shop.driver(), "equilibria", GRI, hold, solver, given=states).split())
    except CalledProcessError as failure:
        if "CanteraError" not in failure.stderr:
            raise
        return math.inf, []
    return seconds, values


def time_hold(shop: Workshop, hold: str) -> None:
    runs = [command_on(shop, STATE, "equilibrium", "--set", f"hold={hold}") for _ in range(3)]
    ours, table = min(seconds for seconds, _ in runs), runs[0][1]
    gas, states = Mixture(GRI, "CH4", 300, 1).gas(), []
    for point in table:
        gas.set_equivalence_ratio(float(point["phi"]), "CH4", AIR)
        states.append([float(point["T0"]), float(point["P0"]), *gas.X.tolist()])
    fastest = min(SOLVERS, key=lambda solver: cantera_equilibria(shop, hold, solver, states[::7])[0])
    theirs, values = min(cantera_equilibria(shop, hold, fastest, states) for _ in range(3))
    difference = worst([float(point[name]) for point in table for name in ("T", "P")], values)
    each = [f"{1e6 * seconds / len(table):.1f}" for seconds in (theirs, ours)]
    print_row(hold, f"{each[0]} ({fastest})", each[1], f"{theirs / ours:.0f}×", f"{difference:.0e}")


def time_equilibria(shop: Workshop) -> None:
    print_heading("Held", "Cantera, µs a point (fastest solver)", "Kinforge, µs", "Ratio", "Difference in T and P")
    for hold in ("HP", "UV", "TP"):
        if shop.wants(f"equilibrium {hold}"):
            time_hold(shop, hold)
