"""Cantera 3.2's flames, extrapolated to an infinitely fine grid.

Each flame is first refined by Cantera's own criteria. Every cell of that grid is then halved, several times over.
Cantera's upwinding has an error of first order, and its other terms one of second, so three grids remove both. The
doubt is the change in that result from the three grids before, or from the first order alone if there are only three.

A case is a dict with the keys of a case file. The doubt leaves out the error of the fits of transport properties.
"""

from contextlib import suppress

import cantera as ct
import numpy as np

FIRST_GRID = {"ratio": 2.5, "slope": 0.06, "curve": 0.12, "prune": 0.01}


def gas_of(mechanism, P, state):
    gas = ct.Solution(mechanism, transport_model="mixture-averaged")
    gas.TP = state["T"], P
    if "phi" in state:
        gas.set_equivalence_ratio(state["phi"], state["fuel"], state["oxidizer"])
    else:
        gas.TPX = state["T"], P, state["X"]
    return gas


def feed(inlet, gas, velocity):
    inlet.T, inlet.X, inlet.mdot = gas.T, gas.X, gas.density * velocity


def unsolved(case, width=0.03):
    """A free flame has no width of its own, so `width` is its first."""
    mechanism, P, keys = case["mechanism"], case["state"]["P"], case.get("flame", {})
    if keys.get("type") == "counterflow":
        fuel, oxidizer = (gas_of(mechanism, P, keys[side]) for side in ("fuel", "oxidizer"))
        flame = ct.CounterflowDiffusionFlame(fuel, width=keys["width"])
        feed(flame.fuel_inlet, fuel, keys["fuel"]["velocity"])
        feed(flame.oxidizer_inlet, oxidizer, keys["oxidizer"]["velocity"])
    elif keys.get("type") == "burner":
        gas = gas_of(mechanism, P, case["state"])
        flame = ct.BurnerFlame(gas, width=keys["width"])
        feed(flame.burner, gas, keys["velocity"])
    else:
        flame = ct.FreeFlame(gas_of(mechanism, P, case["state"]), width=width)
    flame.transport_model = keys.get("transport", "mixture-averaged")
    flame.soret_enabled = keys.get("soret", False)
    flame.max_grid_points = 20000
    return flame


def move_to(flame, x):
    """Interpolates the solution onto the grid x, and continues its end values beyond the old grid."""
    old = flame.to_array()
    extra = {name: np.interp(x, old.grid, getattr(old, name)) for name in old.extra} | {"grid": x}
    new = ct.SolutionArray(flame.gas, len(x), extra=extra, meta=old.meta)
    Y = np.column_stack([np.interp(x, old.grid, column) for column in old.Y.T])
    new.TPY = np.interp(x, old.grid, old.T), flame.P, Y
    flame.from_array(new)


def widen(flame):
    """Adds the domain's own width at each end."""
    x = flame.grid
    steps = np.linspace(0, x[-1] - x[0], 5)[1:]
    move_to(flame, np.concatenate([x[0] - steps[::-1], x, x[-1] + steps]))


def solved(case, width=0.03):
    flame = unsolved(case, width)
    flame.set_refine_criteria(ratio=3, slope=0.2, curve=0.4)
    flame.solve(loglevel=0, auto=True)
    if isinstance(flame, ct.FreeFlame):
        widen(flame)
    flame.set_refine_criteria(**FIRST_GRID)
    flame.solve(loglevel=0)
    if max(flame.T) < flame.T[0] + 300:
        raise ValueError(f"Cantera finds no flame in {case}")
    return flame


def settle(flame):
    flame.flame.set_steady_tolerances(default=(1e-7, 1e-12))
    flame.solve(loglevel=0, refine_grid=False)


def halve(flame):
    x = flame.grid
    move_to(flame, np.sort(np.concatenate([x, (x[1:] + x[:-1]) / 2])))


def extrapolated(values):
    """Returns the limit of values on grids that each halve the last, and its absolute doubt."""
    values = np.array(values)
    first = 2 * values[1:] - values[:-1]
    second = (4 * first[1:] - first[:-1]) / 3
    return second[-1], abs(second[-1] - (second[-2] if len(second) > 1 else first[-1]))


def on_finer_grids(flame, measure, grids):
    points, rows = [], []
    for grid in range(grids):
        if grid:
            halve(flame)
        settle(flame)
        points.append(len(flame.grid))
        rows.append(measure(flame))
    answer, doubts = {}, {}
    for name in rows[0]:
        value, doubt = extrapolated([row[name] for row in rows])
        answer[name], doubts[name] = value.tolist(), float(np.max(doubt) / np.max(abs(value)))
    first = next(iter(answer))
    grids = [[n, np.max(row[first]).item()] for n, row in zip(points, rows, strict=True)]
    return answer | {"doubt": doubts[first], "doubts": doubts, "grids": grids}


def peak(x, values):
    """The top of the parabola through the largest value and its neighbours."""
    i = int(np.argmax(values))
    if i in (0, len(x) - 1):
        return values[i]
    a, b, c = np.polyfit(x[i - 1 : i + 2] - x[i], values[i - 1 : i + 2], 2)
    return c - b * b / (4 * a)


def steepest(x, values):
    return peak((x[1:] + x[:-1]) / 2, abs(np.diff(values) / np.diff(x)))


def heat_of(flame):
    x = flame.grid
    return {"peak_temperature": peak(x, flame.T), "heat_release": np.trapezoid(flame.heat_release_rate, x)}


def free_flame(case, grids=4, width=0.03):
    def measure(flame):
        return {"flame_speed": flame.velocity[0], "steepest_gradient": steepest(flame.grid, flame.T)}

    return on_finer_grids(solved(case, width), measure, grids)


def burner(case, x, grids=4):
    def measure(flame):
        return heat_of(flame) | {"T": np.interp(x, flame.grid, flame.T)}

    return on_finer_grids(solved(case), measure, grids) | {"x": x}


def counterflow(case, grids=4):
    def measure(flame):
        return heat_of(flame) | {"max_strain_rate": steepest(flame.grid, flame.velocity)}

    return on_finer_grids(solved(case), measure, grids)


def sensitivities(case, grids=3, width=0.03):
    """By central differences of whole solutions, which share nothing with an adjoint."""

    def log_speed(flame, reaction, factor):
        flame.gas.set_multiplier(factor, reaction)
        settle(flame)
        flame.gas.set_multiplier(1, reaction)
        return np.log(flame.velocity[0])

    def measure(flame):
        step, reactions = 1.02, range(flame.gas.n_reactions)
        changes = [log_speed(flame, j, step) - log_speed(flame, j, 1 / step) for j in reactions]
        return {"sensitivities": np.array(changes) / (2 * np.log(step))}

    return on_finer_grids(solved(case, width), measure, grids)


def snapshot(flame):
    return flame.to_array(), flame.fuel_inlet.mdot, flame.oxidizer_inlet.mdot


def restore(flame, saved):
    flame.from_array(saved[0])
    flame.fuel_inlet.mdot, flame.oxidizer_inlet.mdot = saved[1:]


def burns_faster(flame, factor, refine):
    """Multiplies both velocities by the factor, unless that puts the flame out."""
    saved, hottest = snapshot(flame), max(flame.T)
    flame.fuel_inlet.mdot *= factor
    flame.oxidizer_inlet.mdot *= factor
    for name, power in (("velocity", 1), ("spreadRate", 1), ("Lambda", 2)):
        flame.flame.set_values(name, flame.flame.values(name) * factor**power)
    with suppress(ct.CanteraError):
        flame.solve(loglevel=0, refine_grid=refine)
        if max(flame.T) > hottest - 150:
            return True
    restore(flame, saved)
    # Cantera's first solve after a failure can fail from any start, so spend it here.
    with suppress(ct.CanteraError):
        flame.solve(loglevel=0, refine_grid=False)
    restore(flame, saved)
    return False


def strain_to_extinction(flame, step, least_step, refine):
    """Returns a snapshot of each flame on the way."""
    passed = [snapshot(flame)]
    while step > least_step:
        if burns_faster(flame, 1 + step, refine):
            passed.append(snapshot(flame))
        else:
            step /= 2
    return passed


def extinction(case, grids=3):
    """The case must burn. Each grid starts from at least 5% below the first one's extinction."""

    def measure(flame):
        start = strain_to_extinction(flame, 0.04, 5e-5, refine=False)[0]
        rate = (flame.velocity[0] - flame.velocity[-1]) / case["flame"]["width"]
        restore(flame, start)
        return {"strain_rate": rate}

    flame = solved(case)
    flame.max_time_step_count = 30
    passed = strain_to_extinction(flame, 0.2, 0.02, refine=True)
    restore(flame, [saved for saved in passed if saved[1] < 0.95 * flame.fuel_inlet.mdot][-1])
    return on_finer_grids(flame, measure, grids)
