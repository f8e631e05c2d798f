"""The chemistry of a 1-D methane flame, in repeated calls with transport between them."""

import csv
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np
from cell_sets import SHIPPED, Mixture, free_flame
from cells import worst_error
from ladder import compared, contest_at, reactors_for
from workshop import DEFAULT_RTOL, HERE, Rows, Workshop, output_of, print_heading, print_row

METHANE = Mixture(SHIPPED / "gri30.yaml", "CH4", 300, 1)
CELLS = 256
WIDTH = 30e-6  # of a cell, in m
FRESH_SHARE = 0.4  # of the cells lie ahead of the steepest rise in T
DT = 1e-6
CALLS = 300
TIGHT = "rtol=1e-9", "atol=1e-15"


@dataclass
class Flame:
    figures: dict[str, float]
    cells: Rows  # T and the mole fractions after the last call
    snapshot: Rows  # the same just before the next call


@cache
def initial_flame() -> Rows:
    """The input of time_flow.c: a free flame's profile on a uniform grid."""
    flame = free_flame(METHANE)
    front = flame.grid[np.argmax(np.gradient(flame.T, flame.grid))]
    centres = front + WIDTH * (np.arange(CELLS) - FRESH_SHARE * CELLS)
    cells = np.array([np.interp(centres, flame.grid, values.clip(0)) for values in (flame.T, *flame.Y)]).T
    cells[:, 1:] /= cells[:, 1:].sum(axis=1, keepdims=True)
    return [[CELLS, WIDTH, flame.P, float(flame.density[0] * flame.velocity[0])], *cells.tolist()]


def still_gas(composition: str) -> Rows:
    gas = METHANE.gas()
    gas.TPX = gas.T, gas.P, composition
    return [[CELLS, WIDTH, gas.P, 0], *[[gas.T, *gas.Y.tolist()]] * CELLS]


def simulate(shop: Workshop, model: Path, start: Rows, stored_step: str, *keys: str) -> list[Flame]:
    command = (shop.compiled(HERE / "time_flow.c"), model, DT, CALLS, stored_step, f"type={shop.solver}", *keys)
    lines = [line.split() for line in output_of(*command, given=start).splitlines()]
    count = len(lines) // (2 * CELLS)
    tables = [[list(map(float, line)) for line in lines[i * CELLS : (i + 1) * CELLS]] for i in range(2 * count)]
    figures = [dict(zip(line[::2], map(float, line[1::2]), strict=True)) for line in lines[-count:]]
    return list(map(Flame, figures, tables[::2], tables[1::2]))


def errors_of(flame: Flame, truth: Flame) -> list[float]:
    errors = [abs(flame.figures[name] / truth.figures[name] - 1) for name in ("speed", "peak_heat_release")]
    ours, exact = np.array(flame.cells), np.array(truth.cells)
    in_temperature = np.max(abs(ours[:, 0] / exact[:, 0] - 1))
    return [*errors, in_temperature, np.max(abs(ours - exact)[:, 1:] / (abs(exact[:, 1:]) + 1e-6))]


def time_tolerances(shop: Workshop) -> None:
    keys: dict[str, list[str]] = {"default": [], "loaded": []}
    keys |= {f"rtol={rtol}": [f"rtol={rtol}"] for rtol in ("1e-5", "1e-4", "1e-3", "1e-2")}
    if not (names := list(filter(shop.wants, keys))):
        return
    generated = shop.model(METHANE.mechanism).library
    [truth] = simulate(shop, generated, initial_flame(), "without", *TIGHT)
    print(f"\n{CELLS} cells, {CALLS} calls of {DT:g} s, consumption speed {truth.figures['speed']:.4f} m/s")
    errors = "Error in consumption speed", "In peak heat release", "In T", "In mole fractions"
    print_heading("Settings", "Stored step", "µs per cell and call", "Attempted steps", *errors)
    for name in names:
        model = METHANE.mechanism if name == "loaded" else generated
        for flame in simulate(shop, model, initial_flame(), "without" if name == "loaded" else "both", *keys[name]):
            figures = flame.figures
            print_row(
                *(name, "yes" if figures["stored_step"] else "no", f"{figures['us_per_cell']:.3g}"),
                f"{figures['steps'] + figures['rejected']:.2f}",
                *(f"{error:.0e}" for error in errors_of(flame, truth)),
            )


def write_snapshot(flame: Flame, path: Path) -> Rows:
    """Returns the rows: T, P and the mole fractions. Cantera would clip negative ones, so neither side gets any."""
    gas = METHANE.gas()
    states = [[T, gas.P, *(max(x, 0) for x in X)] for T, *X in flame.snapshot]
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([["T", "P", *(f"X_{species}" for species in gas.species_names)], *states])
    return states


def time_snapshot(shop: Workshop) -> None:
    model, table = shop.model(METHANE.mechanism).library, shop.scratch / "flow.csv"
    states = write_snapshot(simulate(shop, model, initial_flame(), "without")[0], table)

    def cantera(reactor: str, rtol: float) -> tuple[float, Rows]:
        return shop.cantera(METHANE.mechanism, reactor, states, [DT], rtol, kind="constant-pressure")

    expected = cantera("dense", 1e-11)[1]

    def theirs(reactor: str, rtol: float) -> tuple[float, float]:
        seconds, rows = cantera(reactor, rtol)
        return seconds, worst_error(rows, expected)

    def ours() -> tuple[float, float]:
        options = "--dt", DT, "--reactor", "constant-pressure", "--model", model
        summary, rows = shop.kinforge("advance", METHANE.mechanism, table, *options)
        return summary["seconds"], worst_error([[T, *X] for T, _, *X in rows], expected)

    own, peer = contest_at(
        DEFAULT_RTOL, ours, {name: partial(theirs, name) for name in reactors_for(len(states[0]) - 2)}
    )
    print_heading("At default settings", *(f"{side}, µs (rtol, error)" for side in ("Cantera", "Kinforge")), "Ratio")
    print_row("snapshot", *compared(own, peer, 1e6 / CELLS))


def time_cold_gas(shop: Workshop) -> None:
    gases = {"air": "O2:1, N2:3.76", "fresh methane and air": "CH4:1, O2:2, N2:7.52"}
    if names := list(filter(shop.wants, gases)):
        print_heading("Gas at 300 K", "Stored step", "µs per cell and call", "In batched source terms")
    for name in names:
        for flame in simulate(shop, shop.model(METHANE.mechanism).library, still_gas(gases[name]), "both"):
            cost, unit = flame.figures["us_per_cell"], flame.figures["us_per_source"]
            print_row(name, "yes" if flame.figures["stored_step"] else "no", f"{cost:.3g}", f"{cost / unit:.1f}")


def time_flow(shop: Workshop) -> None:
    time_tolerances(shop)
    if shop.wants("snapshot"):
        time_snapshot(shop)
    time_cold_gas(shop)
