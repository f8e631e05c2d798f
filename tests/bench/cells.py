"""Time per cell of `advance`, and per state of the kernels, against Cantera's C++."""

import math
from collections.abc import Iterable
from functools import partial

from cell_sets import CellSet
from ladder import Solver, compared, contest, contest_at, reactors_for
from workshop import DEFAULT_RTOL, Rows, Workshop, output_of, print_heading, print_row, tolerances


def states_of(shop: Workshop, cells: CellSet) -> Rows:
    """T, P and the mole fractions, in the mechanism's order."""
    return shop.kinforge("advance", cells.mechanism, cells.cells, "--dt", 0)[1]


def worst_error(rows: Rows, expected: Rows) -> float:
    errors = [
        abs(ours - theirs) / (abs(theirs) + (1e-6 if i else 0))
        for row, reference in zip(rows, expected, strict=True)
        for i, (ours, theirs) in enumerate(zip(row, reference, strict=True))
    ]
    return max(errors) if all(map(math.isfinite, errors)) else math.inf


def peers_for(shop: Workshop, cells: CellSet, states: Rows) -> tuple[Rows, dict[str, Solver]]:
    """The right results, and Cantera's reactors as solvers."""
    reactors = reactors_for(len(states[0]) - 2)
    expected = cells.expected or shop.cantera(cells.mechanism, reactors[0], states, [cells.dt], 1e-12)[1]

    def theirs(reactor: str, rtol: float) -> tuple[float, float]:
        seconds, rows = shop.cantera(cells.mechanism, reactor, states, [cells.dt], rtol)
        return seconds, worst_error(rows, expected)

    return expected, {reactor: partial(theirs, reactor) for reactor in reactors}


def time_set(shop: Workshop, cells: CellSet) -> None:
    model = shop.model(cells.mechanism)
    states = states_of(shop, cells)
    species = len(states[0]) - 2
    expected, peers = peers_for(shop, cells, states)

    def advance(*options: object) -> tuple[float, float]:
        summary, rows = shop.kinforge("advance", cells.mechanism, cells.cells, "--dt", cells.dt, *options)
        return summary["seconds"], worst_error([[T, *X] for T, _, *X in rows], expected)

    def ours(rtol: float) -> tuple[float, float]:
        return advance("--model", model.library, *tolerances(rtol))

    own, peer = contest(ours, peers)
    at_defaults = contest_at(DEFAULT_RTOL, partial(advance, "--model", model.library), peers)
    slowdowns = sorted(advance(*tolerances(own.rtol))[0] / ours(own.rtol)[0] for _ in range(15))
    scale = 1e6 / len(states)
    print_row(
        *(cells.name, species, *compared(own, peer, scale), *compared(*at_defaults, scale)),
        *(f"{slowdowns[len(slowdowns) // 2]:.2f}", f"{model.seconds:.1f}"),
    )


def time_cells(shop: Workshop, sets: Iterable[CellSet]) -> None:
    sides = [f"{side}, µs (rtol, error)" for side in ("Cantera", "Kinforge")]
    print_heading(
        "Set",
        "Species",
        *sides,
        "Ratio at equal error",
        *sides,
        "Ratio at default settings",
        "Loaded / generated time",
        "Build, s",
    )
    for cells in sets:
        time_set(shop, cells)


def time_kernels(shop: Workshop, sets: Iterable[CellSet]) -> None:
    titles = "Cantera's source term, µs", "Ratio, one cell", "Ratio, batch", "Cantera's Jacobian, µs"
    print_heading("States", *titles, "Ratio, one cell", "Cantera's transport, µs", "Ratio, batch")
    for cells in sets:
        command = (shop.driver(), "kernels", cells.mechanism, shop.model(cells.mechanism).library)
        times = output_of(*command, given=states_of(shop, cells)[::4]).split()
        source, one, batch, jacobian, own, *transport = map(float, times)
        print_row(
            *(cells.name, f"{1e6 * source:.3g}", f"{source / one:.1f}×", f"{source / batch:.1f}×"),
            *(f"{1e6 * jacobian:.4g}", f"{jacobian / own:.1f}×"),
            *((f"{1e6 * transport[0]:.3g}", f"{transport[0] / transport[1]:.1f}×") if transport else ("", "")),
        )
