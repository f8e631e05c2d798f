"""Reduces three mechanisms, checks each with Cantera at points that it never saw, and times `advance` on both."""

import json
import math
import random
import time
from pathlib import Path

import cantera
from workshop import Rows, Workshop, on_one_core, output_of, print_heading, print_row

from studies import GRI

ATMOSPHERE = 101325
AIR = {"O2": 1, "N2": 3.76}
END = 100


def points_in(T: tuple[int, int], count: int) -> Rows:
    """T, P and phi. The corners, and then points at random."""
    ranges, draw = (T, (ATMOSPHERE, 40 * ATMOSPHERE), (0.5, 2)), random.Random(5)
    corners = [[float(ends[k >> axis & 1]) for axis, ends in enumerate(ranges)] for k in range(8)]
    return corners + [[a * (b / a) ** draw.random() for a, b in ranges] for _ in range(count - 8)]


def delays_of(shop: Workshop, mechanism: Path, fuel: str, points: Rows) -> list[float]:
    gas, rows = cantera.Solution(mechanism), []
    for T, P, phi in points:
        gas.set_equivalence_ratio(phi, fuel, AIR)
        rows.append([0, 1, T, P, *gas.X.tolist()])
    return shop.cantera_delays(mechanism, "preconditioned" if gas.n_species > 200 else "dense", rows, 1e-8, END)[1]


def reduce(shop: Workshop, parent: Path, fuel: str, T: tuple[int, int], checks: int) -> None:
    state = {"T": T, "P": ["1 atm", "40 atm"], "phi": [0.5, 2], "fuel": fuel, "oxidizer": AIR}
    case, summary = shop.scratch / "case.yaml", shop.scratch / "summary.json"
    case.write_text(json.dumps({"mechanism": str(parent.resolve()), "state": state}))
    outputs, seconds = [shop.scratch / f"small{threads}.yaml" for threads in (1, 2)], []
    for threads, small in enumerate(outputs, 1):
        start = time.perf_counter()
        output_of(shop.program, "reduce", case, "--threads", threads, "-o", small, "--summary", summary)
        seconds.append(f"{time.perf_counter() - start:.1f}")
    if outputs[0].read_bytes() != outputs[1].read_bytes():
        raise SystemExit("the threads changed the result")
    found, points = json.loads(summary.read_text()), points_in(T, checks)
    with on_one_core():
        pairs = zip(*(delays_of(shop, path, fuel, points) for path in (outputs[0], parent)), strict=True)
    error = max(abs(ours / theirs - 1) if ours > 0 else math.inf for ours, theirs in pairs)
    before, after = found["parent_seconds_per_cell"], found["seconds_per_cell"]
    print_row(
        f"{parent.stem}, {fuel}, {T[0]} to {T[1]} K",
        *(f"{found[f'parent_{size}']} to {found[size]}" for size in ("species", "reactions")),
        f"{found['errors']['ignition-delay']:.2%}",
        f"{error:.2%} ({checks})",
        *seconds,
        f"{1e6 * before:.1f} to {1e6 * after:.1f}, {before / after:.1f}×",
    )


def time_reductions(shop: Workshop, data: Path | None) -> None:
    parents = [(GRI, "CH4", (1000, 1800), 500)]
    if data:
        parents.append((data / "mechanisms/paper/ffcm2.yaml", "C2H4", (1000, 1800), 500))
        parents.append((data / "mechanisms/published/hexane-nuig-2015.yaml", "NC6H14", (700, 1400), 200))
    errors = "Delay's error, as stated", "By Cantera (points)"
    print_heading("Parent", "Species", "Reactions", *errors, "One thread, s", "Two, s", "`advance`, µs a cell")
    for parent, fuel, T, checks in parents:
        if shop.wants(f"reduce {parent.stem}"):
            reduce(shop, parent, fuel, T, checks)
