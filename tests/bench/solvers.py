"""The default solver's time against the outside solvers', at equal error, from loose tolerances to tight ones."""

import json
import math
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from cell_sets import CellSet, Mixture
from cells import worst_error
from ignitions import mixtures
from ladder import Timing
from workshop import Rows, Workshop, print_heading, print_row, tolerances

OUTSIDE = "cvodes", "arkode", "petsc"
RTOLS = [10.0**-decades for decades in range(3, 13)]
LOOSER = [1e-1, 1e-2]  # the default solver may need these to be as inaccurate as the others
REFERENCE = "rodas5p", 1e-13
SMALLEST_ERROR = 1e-10  # that the reference resolves
SAMPLES = 25  # an odd number, so that none falls on the ignition
REACTORS = {"H2": ["closed"], "CH4": ["closed", "stirred"], "IC8H18": ["closed"]}  # by fuel
REPEATED_BELOW = 0.5  # seconds

Problem = Callable[[str, float], tuple[float, Rows]]  # a solver's type and rtol, to seconds and rows of T and X


def history(shop: Workshop, mixture: Mixture, stirred: bool) -> Problem:
    """A closed reactor runs to twice its delay. A stirred one is fed the same gas, for three residence times."""
    path, case = shop.scratch / "history.yaml", mixture.case()
    path.write_text(json.dumps(case | {"time": {"end": 1}}))
    delay = replace(shop, solver=REFERENCE[0]).kinforge("run", path)[0]["ignition_delay"]
    case["time"] = {"end": (12 if stirred else 2) * delay, "samples": SAMPLES}
    path.write_text(json.dumps(case | ({"reactor": "stirred", "residence-time": 4 * delay} if stirred else {})))

    def solve(solver: str, rtol: float) -> tuple[float, Rows]:
        summary, rows = replace(shop, solver=solver).kinforge("run", path, *tolerances(rtol))
        return summary["seconds"], [[T, *X] for _, T, _, *X in rows] + [[summary["ignition_delay"] or math.inf]]

    return solve


def advance(shop: Workshop, cells: CellSet, solver: str, rtol: float) -> tuple[float, Rows]:
    command = "advance", cells.mechanism, cells.cells, "--dt", cells.dt, *tolerances(rtol)
    summary, rows = replace(shop, solver=solver).kinforge(*command)
    return summary["seconds"], [[T, *X] for T, _, *X in rows]


def descend(problem: Problem, expected: Rows, name: str, rtols: list[float], to_beat: float = math.inf) -> list[Timing]:
    """Stops once the solver is slower than the time to beat, since a tighter rtol cannot win either."""

    def solver(rtol: float) -> tuple[float, float]:
        seconds, rows = problem(name, rtol)
        return seconds, max(worst_error(rows, expected), SMALLEST_ERROR)

    timings = []
    for rtol in rtols:
        try:
            seconds, error = solver(rtol)
        except subprocess.CalledProcessError:
            print(f"{name} fails at rtol {rtol:.0e}")
            continue
        timings.append(Timing(name, solver, rtol, error, seconds))
        if seconds > to_beat and len(timings) > 1:
            break
    # An error can be small by luck, so each counts those at the tighter tolerances too.
    for i, timing in enumerate(timings):
        timing.error = max(tighter.error for tighter in timings[i:])
    return [timing for timing in timings if math.isfinite(timing.error)]


def seconds_for(error: float, timings: list[Timing]) -> float:
    """Interpolates in logarithms, between the runs that no other beats in both time and error."""
    best: list[Timing] = []
    for timing in sorted(timings, key=lambda t: (t.error, t.seconds)):
        if not best or timing.seconds < best[-1].seconds:
            best.append(timing)
    errors, seconds = np.log([(t.error, t.seconds) for t in best]).T
    return math.exp(np.interp(np.log(error), errors, seconds, left=math.inf))


def worst_ratios(shop: Workshop, name: str, problem: Problem) -> Iterator[tuple[float, str]]:
    """Prints a row for each outside solver, and yields its ratio and where that occurs."""
    expected = problem(*REFERENCE)[1]
    own = descend(problem, expected, shop.solver, LOOSER + RTOLS)
    if not own:
        raise SystemExit(f"{shop.solver} never solved {name}")
    outside = [descend(problem, expected, solver, RTOLS, max(t.seconds for t in own)) for solver in OUTSIDE]
    for timing in 2 * sum(outside, own):
        if timing.seconds < REPEATED_BELOW:
            timing.seconds = min(timing.seconds, timing.solver(timing.rtol)[0])
    for timings in filter(None, outside):
        peer = max(timings, key=lambda t: seconds_for(t.error, own) / t.seconds)
        seconds = seconds_for(peer.error, own)
        print_row(name, peer.name, peer.shown(1e3), f"{1e3 * seconds:.4g}", f"{seconds / peer.seconds:.2f}")
        yield seconds / peer.seconds, f"{name}, {peer.name} at rtol {peer.rtol:.0e}"


def problems(shop: Workshop, data: Path | None, sets: list[CellSet]) -> Iterator[tuple[str, Problem]]:
    for mixture in mixtures(data):
        for kind in REACTORS.get(mixture.fuel, []):
            name = f"{mixture.mechanism.stem} {kind}"
            if shop.wants(name):
                yield name, history(shop, mixture, kind == "stirred")
    for cells in sets:
        yield cells.name, partial(advance, shop, cells)


def time_solvers(shop: Workshop, data: Path | None, sets: list[CellSet]) -> None:
    titles = "Its time at the worst ratio, ms (rtol, error)", f"{shop.solver} at that error, ms", "Worst ratio"
    print_heading("Problem", "Outside solver", *titles)
    ratios = [ratio for name, problem in problems(shop, data, sets) for ratio in worst_ratios(shop, name, problem)]
    if ratios:
        ratio, place = max(ratios)
        print(f"\nAt worst, {shop.solver} takes {ratio:.2f} times an outside solver's time: {place}")
