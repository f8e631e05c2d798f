#!/usr/bin/env python3
"""Time per cell of `kinforge advance` against Cantera's C++ reactors, at equal error.

    cells.py --cantera PREFIX --cells MECH STATES.csv DT
    cells.py --cantera PREFIX --data FOLDER [SET ...]

PREFIX is a conda environment with libcantera-devel 3.2. STATES.csv has the columns T, P and
X_<species>. FOLDER holds reference/cells/SET.json.gz, each naming a mechanism, cells, dt and
the expected results. docs/performance.md gives the method.
"""

import argparse
import csv
import gzip
import json
import math
import os
import platform
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

HERE = Path(__file__).resolve().parent
ALLOWED_ERROR = 1e-4
LADDER = [10 ** (-half_decades / 2) for half_decades in range(2, 21)]

Rows = list[list[float]]
Solver = Callable[[float], tuple[float, Rows]]  # rtol to seconds and results


@dataclass
class CellSet:
    name: str
    mechanism: Path
    cells: Path
    dt: float
    expected: Rows | None = None


@dataclass
class Timing:
    solver: Solver
    rtol: float
    error: float
    seconds: float


def output_of(*command: object, given: str | None = None) -> str:
    return subprocess.run(list(map(str, command)), input=given, capture_output=True, text=True, check=True).stdout


def build_cantera_driver(prefix: Path, scratch: Path) -> Path:
    driver = scratch / "cantera_cells"
    lib = prefix / "lib"
    output_of(
        *("c++", "-O2", "-std=c++17", "-pthread", "-isystem", prefix / "include", HERE / "cantera_cells.cpp"),
        *("-o", driver, f"-L{lib}", f"-Wl,-rpath,{lib}", "-lcantera", "-lfmt"),
    )
    return driver


def build_model(program: Path, mechanism: Path, scratch: Path) -> tuple[Path, float, float]:
    """Returns the library, and the seconds to generate and to compile it."""
    library = scratch / "model.so"
    start = time.perf_counter()
    output_of(program, "generate", mechanism, scratch, "--name", "model")
    generated = time.perf_counter()
    output_of("cc", "-O2", "-march=native", "-shared", "-fPIC", scratch / "model.c", "-o", library, "-lm")
    return library, generated - start, time.perf_counter() - generated


def advance(program: Path, model: Path, cells: CellSet, dt: float, rtol: float, *options: str) -> tuple[float, Rows]:
    summary = model.with_name("summary.json")
    table = output_of(
        *(program, "advance", cells.mechanism, cells.cells, "--dt", dt, "--model", model, "--summary", summary),
        *("--set", f"solver.rtol={rtol}", "--set", f"solver.atol={1e-6 * rtol}", *options),
    )
    rows = [[float(value) for value in row[:-1]] for row in list(csv.reader(table.splitlines()))[1:]]
    return json.loads(summary.read_text())["seconds"], rows


def with_kinforge(program: Path, model: Path, cells: CellSet, solver: str, rtol: float) -> tuple[float, Rows]:
    seconds, rows = advance(program, model, cells, cells.dt, rtol, "--set", f"solver.type={solver}")
    return seconds, [[T, *X] for T, _, *X in rows]


def with_cantera(driver: Path, reactor: str, cells: CellSet, states: Rows, rtol: float) -> tuple[float, Rows]:
    given = "\n".join(" ".join(map(repr, row)) for row in states)
    *rows, seconds = output_of(driver, cells.mechanism, reactor, cells.dt, rtol, 1e-6 * rtol, given=given).splitlines()
    return float(seconds), [[float(value) for value in row.split()] for row in rows]


def worst_error(rows: Rows, expected: Rows) -> float:
    errors = [
        abs(ours - theirs) / (abs(theirs) + (1e-6 if i else 0))
        for row, reference in zip(rows, expected, strict=True)
        for i, (ours, theirs) in enumerate(zip(row, reference, strict=True))
    ]
    return max(errors) if all(map(math.isfinite, errors)) else math.inf


def loosest(solver: Solver, expected: Rows, to_beat: float = math.inf) -> Timing | None:
    """Gives up on a solver that takes twice the time to beat before it is even accurate."""
    for rtol in LADDER:
        try:
            seconds, rows = solver(rtol)
        except subprocess.CalledProcessError:
            continue
        error = worst_error(rows, expected)
        if error <= ALLOWED_ERROR:
            return Timing(solver, rtol, error, seconds)
        if seconds > 2 * to_beat:
            break
    return None


def measure(program: Path, driver: Path, cells: CellSet, solver: str) -> str:
    model, generating, compiling = build_model(program, cells.mechanism, driver.parent)
    _, states = advance(program, model, cells, 0, 1e-6)  # the input, in the mechanism's order
    cantera = {name: partial(with_cantera, driver, name, cells, states) for name in ("dense", "preconditioned")}
    expected = cells.expected or cantera["dense"](1e-12)[1]

    ours = loosest(partial(with_kinforge, program, model, cells, solver), expected)
    order = sorted(cantera, reverse=len(states[0]) > 200)  # the likelier winner first
    peers: dict[str, Timing] = {}
    for name in order:
        if found := loosest(cantera[name], expected, min((p.seconds for p in peers.values()), default=math.inf)):
            peers[name] = found
    if not ours or not peers:
        raise SystemExit(f"{cells.name}: a solver never reached the allowed error")
    for _ in range(2):
        for timing in (ours, *peers.values()):
            timing.seconds = min(timing.seconds, timing.solver(timing.rtol)[0])

    reactor, peer = min(peers.items(), key=lambda item: item[1].seconds)
    sides = [f"{1e6 * t.seconds / len(states):.4g} ({t.rtol:.0e}, {t.error:.0e})" for t in (peer, ours)]
    return (
        f"| {cells.name} | {len(states[0]) - 2} | {sides[0]}, {reactor} | {sides[1]} "
        f"| {peer.seconds / ours.seconds:.0f}× | {generating:.2f} + {compiling:.1f} |"
    )


def chosen_sets(options: argparse.Namespace) -> list[CellSet]:
    if options.cells:
        mechanism, states, dt = options.cells
        return [CellSet(Path(states).stem, Path(mechanism), Path(states), float(dt))]
    folder = options.data / "reference" / "cells"
    names = options.sets or sorted(path.name.removesuffix(".json.gz") for path in folder.glob("*.json.gz"))
    references = {name: json.loads(gzip.decompress((folder / f"{name}.json.gz").read_bytes())) for name in names}
    return [
        CellSet(name, options.data / r["mechanism"], options.data / r["cells"], r["dt"], r["expected"])
        for name, r in references.items()
    ]


def processor() -> str:
    info = Path("/proc/cpuinfo").read_text()
    name = re.search(r"model name\s*: (.*)", info)
    vectors = "AVX-512" if "avx512dq" in info else "AVX2" if "avx2" in info else "two lanes"
    return f"{name[1] if name else platform.machine()}, {vectors}, {output_of('cc', '--version').splitlines()[0]}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cantera", type=Path, required=True, metavar="PREFIX")
    parser.add_argument("--program", type=Path, default=HERE.parents[1] / "build" / "kinforge")
    parser.add_argument("--solver", default="auto", metavar="TYPE")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--cells", nargs=3, metavar=("MECH", "STATES.csv", "DT"))
    source.add_argument("--data", type=Path, metavar="FOLDER")
    parser.add_argument("sets", nargs="*", metavar="SET")
    options = parser.parse_args()

    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    print(f"{processor()}\n")
    print("| Set | Species | Cantera, µs (rtol, error) | Kinforge, µs (rtol, error) | Ratio | Generate + compile, s |")
    print("|---|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        try:
            driver = build_cantera_driver(options.cantera.resolve(), Path(scratch))
            for cells in chosen_sets(options):
                print(measure(options.program, driver, cells, options.solver), flush=True)
        except subprocess.CalledProcessError as failure:
            raise SystemExit(failure.stderr) from None


if __name__ == "__main__":
    main()
