"""Runs the benchmarks and prints their tables. docs/performance.md gives the methods."""

import argparse
import platform
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

from cell_sets import CellSet, drawn, mixtures, stored
from cells import time_cells, time_kernels
from equilibria import time_equilibria
from flame_survey import survey_flames
from flames import time_flames
from flow import time_flow
from growth import time_threads, weigh_cells
from ignitions import time_ignitions
from own_solvers import time_own_solvers
from properties import time_properties
from reductions import time_reductions
from solvers import time_solvers
from workshop import HERE, Workshop, on_one_core, output_of

from studies import time_studies

PARTS = [
    "cells",
    "kernels",
    "properties",
    "flow",
    "ignitions",
    "studies",
    "equilibrium",
    "flames",
    "solvers",
    "own",
    "threads",
    "memory",
]
ONLY_IF_NAMED = ["flame-survey", "reductions"]
NEWEST = HERE.parents[1] / "build-newest"


def processor() -> str:
    info = Path("/proc/cpuinfo").read_text()
    name = re.search(r"model name\s*: (.*)", info)
    vectors = "AVX-512" if "avx512dq" in info else "AVX2" if "avx2" in info else "two lanes"
    return f"{name[1] if name else platform.machine()}, {vectors}, {output_of('cc', '--version').splitlines()[0]}"


def parsed() -> argparse.Namespace:
    parser = argparse.ArgumentParser("tests/bench/run", description=__doc__)
    listed = f"{', '.join(PARTS)}, which all run by default, and {', '.join(ONLY_IF_NAMED)}"
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {listed}")
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="stored sets of cells, and more mechanisms")
    parser.add_argument("--sets", metavar="PATTERN", default="", help="only the rows that match, such as 'gri30 tight'")
    parser.add_argument("--cells", nargs=3, metavar=("MECH", "STATES.csv", "DT"), help="times a table of your own")
    parser.add_argument("--solver", default="auto", metavar="TYPE")
    parser.add_argument("--program", type=Path, default=HERE.parents[1] / "build" / "kinforge")
    parser.add_argument("--own-build", type=Path, default=NEWEST, help="has an optimised SUNDIALS, for `own`")
    parser.add_argument("--check-errors", action="store_true", help="flame-survey solves each again, more finely")
    parser.add_argument("--petsc-options", default="", metavar="TEXT", help="for flame-survey: =-snes_monitor")
    options = parser.parse_args()
    if unknown := [part for part in options.parts if part not in PARTS + ONLY_IF_NAMED]:
        parser.error(f"{unknown[0]} is none of {', '.join(PARTS + ONLY_IF_NAMED)}")
    if "flame-survey" in options.parts and not options.data:
        parser.error("flame-survey needs the mechanisms of --data")
    if options.data and not stored(options.data):
        parser.error(f"{options.data} holds no reference/cells/*.json.gz")
    if options.cells and not re.fullmatch(r"[\d.]+([eE][-+]?\d+)?", options.cells[2]):
        parser.error("DT must be a number of seconds")
    options.parts = options.parts or (PARTS[:2] if options.cells else PARTS)
    return options


def run(shop: Workshop, options: argparse.Namespace) -> None:
    known, fuels = stored(options.data), mixtures(options.data)
    for_kernels = ["h2", "gri30", "ffcm2"] if known else ["hydrogen", "methane"]

    def chosen(names: list[str]) -> list[CellSet]:
        if options.cells:
            mechanism, states, dt = options.cells
            return [CellSet(Path(states).stem, Path(mechanism), Path(states), float(dt))]
        return [known.get(n) or drawn(n, fuels[n], shop.scratch) for n in names if shop.wants(n)]

    with on_one_core():
        if "cells" in options.parts:
            time_cells(shop, chosen([*known, *fuels]))
        if "kernels" in options.parts:
            time_kernels(shop, chosen([f"{name}-ignition" for name in for_kernels]))
        if "properties" in options.parts:
            time_properties(shop)
        if "flow" in options.parts:
            time_flow(shop)
        if "ignitions" in options.parts:
            time_ignitions(shop, options.data)
        if "studies" in options.parts:
            time_studies(shop)
        if "equilibrium" in options.parts:
            time_equilibria(shop)
        if "flames" in options.parts:
            time_flames(shop, options.data)
        if "solvers" in options.parts:
            time_solvers(shop, options.data, chosen([f"{for_kernels[0]}-ignition", f"{for_kernels[1]}-flame"]))
        if "own" in options.parts:
            time_own_solvers(shop, options.own_build, chosen([f"{for_kernels[1]}-{x}" for x in ("ignition", "flame")]))
    for cells in chosen([f"{for_kernels[1]}-flame"]) if "threads" in options.parts else []:
        time_threads(shop, cells)
    if "memory" in options.parts:
        weigh_cells(shop)
    if "reductions" in options.parts:
        time_reductions(shop, options.data)
    if "flame-survey" in options.parts:
        survey_flames(shop, options.data, options.check_errors, options.petsc_options)


def main() -> None:
    options = parsed()
    warnings.simplefilter("ignore")  # Cantera's, about published thermo
    print(processor(), flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        try:
            if "own" in options.parts and options.own_build == NEWEST:
                subprocess.run([HERE / "build_newest"], check=True, stdout=sys.stderr)
            run(Workshop(options.program, Path(scratch), options.solver, options.sets), options)
        except subprocess.CalledProcessError as failure:
            raise SystemExit(failure.stderr) from None


if __name__ == "__main__":
    main()
