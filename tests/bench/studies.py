"""A sweep and a sensitivity analysis of methane in GRI-Mech 3.0, against Cantera's C++."""

import csv
import json
import math
from functools import partial

from cell_sets import SHIPPED, Mixture
from ladder import LADDER, Solver, compared, contest, contest_at, reactors_for
from workshop import DEFAULT_RTOL, Workshop, output_of, print_heading, print_row, tolerances

GRI = SHIPPED / "gri30.yaml"
END = 1
NUDGE = 0.05  # in ln k; a smaller one would need tighter tolerances of Cantera
SAMPLED = 7  # the error is measured, and Cantera is timed, on one point in so many


def command_on(shop: Workshop, state: dict[str, object], *arguments: object) -> tuple[float, list[dict[str, str]]]:
    case, summary = shop.scratch / "study.yaml", shop.scratch / "study.json"
    case.write_text(json.dumps({"mechanism": str(GRI), "state": state, "time": {"end": END}}))
    table = output_of(shop.program, arguments[0], case, *arguments[1:], "--summary", summary)
    return json.loads(summary.read_text())["seconds"], list(csv.DictReader(table.splitlines()))


def worst(values: list[float], truths: list[float]) -> float:
    return max(abs(value / truth - 1) for value, truth in zip(values, truths, strict=True))


def print_study(name: str, theirs: tuple[float, float, float], ours: tuple[float, float, float]) -> None:
    shown = [f"{seconds:.3g} ({rtol:.0e}, {error:.0e})" for seconds, rtol, error in (theirs, ours)]
    print_row(name, *shown, f"{theirs[0] / ours[0]:.0f}×")


def time_sweep(shop: Workshop, names: list[str]) -> None:
    oxidizer = {"O2": 1, "N2": 3.76}
    state: dict[str, object] = {"T": {"from": 1100, "to": 2000, "points": 40}, "P": [1e5, 3e5, 1e6, 2e6, 4e6]}
    state |= {"phi": [0.5, 0.75, 1, 1.5, 2], "fuel": {"CH4": 1}, "oxidizer": oxidizer}
    gas, rows = Mixture(GRI, "CH4", 1500, 1).gas(), []
    for point in command_on(shop, state, "sweep", *tolerances(1e-2))[1]:
        gas.set_equivalence_ratio(float(point["phi"]), "CH4", oxidizer)
        rows.append([0, 1, float(point["T"]), float(point["P"]), *gas.X.tolist()])
    sample = rows[::SAMPLED]
    truths = shop.cantera_delays(GRI, "dense", sample, 1e-11, END)[1]

    def theirs(reactor: str, rtol: float) -> tuple[float, float]:
        seconds, delays = shop.cantera_delays(GRI, reactor, sample, rtol, END)
        return seconds * len(rows) / len(sample), worst(delays, truths)

    def ours(*options: object) -> tuple[float, float]:
        seconds, table = command_on(shop, state, "sweep", *options)
        return seconds, worst([float(point["ignition_delay"] or math.inf) for point in table[::SAMPLED]], truths)

    peers: dict[str, Solver] = {reactor: partial(theirs, reactor) for reactor in reactors_for(gas.n_species)}
    title = f"A sweep of {len(rows):,} points"
    if "sweep equal error" in names:
        own, peer = contest(lambda rtol: ours(*tolerances(rtol)), peers)
        print_row(f"{title} at equal error, loaded", *compared(own, peer, 1))
        own.seconds, own.error = min(ours("--model", shop.model(GRI).library, *tolerances(own.rtol)) for _ in range(3))
        print_row(f"{title} at equal error, generated", *compared(own, peer, 1))
    if "sweep default" in names:
        print_row(f"{title} at default settings, loaded", *compared(*contest_at(DEFAULT_RTOL, ours, peers), 1))


def time_sensitivity(shop: Workshop) -> None:
    gas = Mixture(GRI, "CH4", 1500, 1).gas()
    state = {"T": gas.T, "P": gas.P, "X": gas.mole_fraction_dict()}
    run = partial(command_on, shop, state, "sensitivity")

    def differences(reactions: list[int], rtol: float, nudge: float = NUDGE) -> tuple[float, list[float]]:
        rows = [[r, math.exp(step), gas.T, gas.P, *gas.X.tolist()] for r in reactions for step in (nudge, -nudge)]
        seconds, delays = shop.cantera_delays(GRI, "dense", rows, rtol, END)
        return seconds, [math.log(up / down) / (2 * nudge) for up, down in zip(delays[::2], delays[1::2], strict=True)]

    largest = [int(row["reaction"]) - 1 for row in run()[1][:10]]
    truths = differences(largest, 1e-11, 0.01)[1]

    def ours(method: str, rtol: float) -> tuple[float, float, float]:
        seconds, table = run("--method", method, "--set", f"solver.rtol={rtol}")
        found = {int(row["reaction"]) - 1: float(row["sensitivity"]) for row in table}
        return seconds, rtol, worst([found.get(reaction, 0) for reaction in largest], truths)

    errors = ((rtol, worst(differences(largest, rtol)[1], truths)) for rtol in LADDER[4:])
    rtol, error = next(pair for pair in errors if pair[1] <= 0.01)
    peer = min(differences(list(range(gas.n_reactions)), rtol)[0] for _ in range(3)), rtol, error
    for method in ("adjoint", "forward"):
        rtol = next(rtol for rtol in LADDER[4:] if ours(method, rtol)[2] <= 0.01)
        print_study(f"{gas.n_reactions} sensitivities, {method}", peer, min(ours(method, rtol) for _ in range(3)))
    print_study("The adjoint at its default tolerances", peer, min(ours("adjoint", 1e-6) for _ in range(3)))


def time_studies(shop: Workshop) -> None:
    print_heading("Study", *(f"{side}, s (rtol, error)" for side in ("Cantera", "Kinforge")), "Ratio")
    if names := list(filter(shop.wants, ("sweep equal error", "sweep default"))):
        time_sweep(shop, names)
    if shop.wants("sensitivities"):
        time_sensitivity(shop)
