"""Builds and runs the programs that the benchmarks compare."""

import csv
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
DEFAULT_RTOL = 1e-6  # Kinforge's

Rows = list[list[float]]
Timed = tuple[float, Rows]  # seconds and results


def output_of(*command: object, given: Rows | None = None) -> str:
    text = "\n".join(" ".join(map(repr, row)) for row in given or [])
    return subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True, check=True).stdout


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(*titles: str) -> None:
    print()
    print_row(*titles)
    print("|---" * len(titles) + "|", flush=True)


def tolerances(rtol: float) -> tuple[str, ...]:
    return "--set", f"solver.rtol={rtol}", "--set", f"solver.atol={1e-6 * rtol}"


@contextmanager
def on_one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


@dataclass
class Model:
    library: Path
    seconds: float  # to generate and compile


@dataclass
class Workshop:
    program: Path
    scratch: Path
    solver: str
    pattern: str  # chooses the rows
    models: dict[Path, Model] = field(default_factory=dict)

    def wants(self, row: str) -> bool:
        return bool(re.search(self.pattern, row))

    def compiled(self, source: Path) -> Path:
        """Links with the program's own library, which is installed or in a build tree."""
        folder, program = self.program.resolve().parent, self.scratch / source.stem
        prefix = folder.parent if folder.name == "bin" else folder
        if not program.exists():
            libraries = next(prefix.glob("lib*/**/libkinforge.so")).parent
            # A build tree holds only the headers that the build makes.
            includes = (f"-I{root / 'include'}" for root in (prefix, HERE.parents[1]))
            linking = f"-L{libraries}", f"-Wl,-rpath,{libraries}", "-lkinforge", "-lm"
            output_of("cc", "-O3", *includes, source, "-o", program, *linking)
        return program

    def driver(self) -> Path:
        """Links with the Cantera of this Python's own environment."""
        prefix, program = Path(sys.prefix), self.scratch / "cantera"
        if not program.exists():
            output_of(
                *("c++", "-O2", "-std=c++17", "-pthread", "-isystem", prefix / "include", HERE / "cantera.cpp"),
                *("-o", program, f"-L{prefix / 'lib'}", f"-Wl,-rpath,{prefix / 'lib'}", "-lcantera", "-lfmt", "-ldl"),
            )
        return program

    def model(self, mechanism: Path) -> Model:
        if mechanism not in self.models:
            folder = self.scratch / f"model{len(self.models)}"
            library = folder / "model.so"
            start = time.perf_counter()
            output_of(self.program, "generate", mechanism, folder, "--name", "model")
            output_of("cc", "-O2", "-march=native", "-shared", "-fPIC", folder / "model.c", "-o", library, "-lm")
            self.models[mechanism] = Model(library, time.perf_counter() - start)
        return self.models[mechanism]

    def kinforge(self, *arguments: object, tag: str = "summary") -> tuple[dict[str, float], Rows]:
        """Returns the summary and the table's numbers."""
        summary = self.scratch / f"{tag}.json"
        table = output_of(self.program, *arguments, "--set", f"solver.type={self.solver}", "--summary", summary)
        rows = [
            [float(value) for name, value in row.items() if name != "remedies" and value != "ok"]
            for row in csv.DictReader(table.splitlines())
        ]
        return json.loads(summary.read_text()), rows

    def cantera(
        self,
        mechanism: Path,
        reactor: str,
        states: Rows,
        times: list[float],
        rtol: float,
        kind: str = "constant-volume",
    ) -> Timed:
        command = (self.driver(), "cells", mechanism, kind, reactor, rtol, 1e-6 * rtol, *times)
        *rows, seconds = output_of(*command, given=states).splitlines()
        return float(seconds), [[float(value) for value in row.split()] for row in rows]

    def cantera_delays(
        self, mechanism: Path, reactor: str, rows: Rows, rtol: float, end: float, samples: int = 0
    ) -> tuple[float, list[float]]:
        """Each row is a reaction, a multiplier for it, T, P and the mole fractions."""
        command = (self.driver(), "delays", mechanism, "constant-volume", reactor, rtol, 1e-6 * rtol, end, samples)
        lines = output_of(*command, given=rows).splitlines()
        # At loose tolerances, SUNDIALS prints warnings among the results.
        *delays, seconds = (float(line) for line in lines if not line.startswith("[WARNING]"))
        return seconds, delays
