"""Time per cell in a program's own CVODES or TS, through the public callbacks, against Cantera's C++."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from cell_sets import CellSet
from cells import peers_for, states_of, worst_error
from ladder import compared, contest
from workshop import Workshop, output_of, print_heading, print_row

PROGRAMS = {"CVODES": "time_own_cvodes", "TS": "time_own_petsc"}


def time_set(shop: Workshop, build: Path, cells: CellSet) -> None:
    states = states_of(shop, cells)
    expected, peers = peers_for(shop, cells, states)

    def ours(program: str, rtol: float) -> tuple[float, float]:
        command = (build / "tests" / "hosts" / program, shop.model(cells.mechanism).library, cells.dt, rtol)
        *rows, seconds = output_of(*command, given=states).splitlines()
        return float(seconds), worst_error([[float(value) for value in row.split()] for row in rows], expected)

    for name, program in PROGRAMS.items():
        print_row(cells.name, name, *compared(*contest(partial(ours, program), peers), 1e6 / len(states)))


def time_own_solvers(shop: Workshop, build: Path, sets: Iterable[CellSet]) -> None:
    print_heading("Set", "Solver", "Cantera, µs (rtol, error)", "Kinforge, µs (rtol, error)", "Ratio at equal error")
    for cells in sets:
        time_set(shop, build, cells)
