"""Advances stored sets of cells with both GPU kernels, and compares them with the CPU's."""

import argparse
import csv
import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# Ten times the default rtol, relative to T, and to each mole fraction plus a millionth.
TOLERANCE = 1e-5
Table = list[dict[str, str]]


def advance(command: list[str], preload: Path | None = None, kernel: str | None = None) -> Table:
    settings = ["--set", "solver.device=gpu", "--set", f"solver.gpu-kernel={kernel}"] if kernel else []
    environment = os.environ | ({"LD_PRELOAD": str(preload.resolve())} if preload else {})
    done = subprocess.run([*command, *settings], env=environment, capture_output=True, text=True, check=False)
    rows = list(csv.DictReader(done.stdout.splitlines()))
    if not rows or done.returncode < 0:
        sys.exit(f"{' '.join(command + settings)} ended with {done.returncode}: {done.stderr}")
    return rows


def differences(ours: Table, expected: Table) -> list[float]:
    columns = [name for name in expected[0] if name == "T" or name.startswith("X_")]
    return [
        abs(float(row[name]) - float(other[name])) / (abs(float(other[name])) + 1e-6)
        for row, other in zip(ours, expected, strict=True)
        for name in columns
    ]


def set_agrees(path: Path, options: argparse.Namespace) -> bool:
    stored = json.loads(gzip.decompress(path.read_bytes()))
    mechanism, cells = (options.data / stored[key] for key in ("mechanism", "cells"))
    header, *lines = cells.read_text().splitlines(keepends=True)
    command = [options.program, "advance", str(mechanism), "--dt", str(stored["dt"])]
    on_cpu = advance([*command, str(cells)])
    agrees = True
    for kernel, stride in ("thread", 1), ("block", dict(options.sample).get(cells.stem, 1)):
        start = time.monotonic()
        with tempfile.NamedTemporaryFile("w", suffix=".csv") as chosen:
            chosen.writelines([header, *lines[::stride]])
            chosen.flush()
            rows = advance([*command, chosen.name], options.preload, kernel)
        expected = on_cpu[::stride]
        found = differences(rows, expected)
        statuses = sum(row["status"] != other["status"] for row, other in zip(rows, expected, strict=True))
        passed = not statuses and all(difference <= TOLERANCE for difference in found)
        print(
            f"{'ok' if passed else 'FAILED'}: {cells.stem}, {kernel} kernel: {len(rows)} cells, "
            f"{statuses} with another status, differing by {max(found):.1e}, in {time.monotonic() - start:.1f} s",
            flush=True,
        )
        agrees &= passed
    return agrees


def sample(text: str) -> tuple[str, int]:
    name, stride = text.split("=")
    return name, int(stride)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("data", type=Path, help="the folder that holds reference/cells/")
    parser.add_argument("--preload", type=Path, help="the emulated GPU's library, to use instead of a real GPU")
    parser.add_argument(
        "--sample", type=sample, action="append", default=[], help="SET=N gives the block kernel every Nth cell of SET"
    )
    options = parser.parse_args()
    # Aramco's mechanism is too large for the block kernel.
    paths = [path for path in sorted(options.data.glob("reference/cells/*.json.gz")) if "aramco" not in path.name]
    if not paths:
        parser.error(f"{options.data} has no sets of cells")
    return not all([set_agrees(path, options) for path in paths])


if __name__ == "__main__":
    sys.exit(main())
