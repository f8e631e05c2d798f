"""How `advance` grows with threads and with cells."""

import os
import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cell_sets import SHIPPED, CellSet
from workshop import Workshop, print_heading, print_row, tolerances


def time_threads(shop: Workshop, cells: CellSet) -> None:
    """Two processes that each take all the cells show what the machine itself allows."""
    heading, *lines = cells.cells.read_text().splitlines()
    column = heading.split(",").index("T")
    table = shop.scratch / "sorted.csv"
    table.write_text("\n".join([heading, *sorted(lines * 16, key=lambda line: float(line.split(",")[column]))]))
    command = ("advance", cells.mechanism, table, "--dt", cells.dt, "--model", shop.model(cells.mechanism).library)

    def seconds(threads: int, tag: str = "first") -> float:
        return shop.kinforge(*command, *tolerances(1e-4), "--threads", threads, "-o", os.devnull, tag=tag)[0]["seconds"]

    with ThreadPoolExecutor(2) as pool:
        rounds = [(seconds(1), seconds(2), max(pool.map(seconds, (1, 1), ("first", "second")))) for _ in range(10)]
    one, two, side_by_side = map(min, zip(*rounds, strict=True))
    print_heading("Set, sorted by T", "Cells", "Gain of two threads", "Of two processes")
    print_row(cells.name, 16 * len(lines), f"{one / two:.2f}×", f"{2 * one / side_by_side:.2f}×")


def peak_megabytes(*command: object) -> float:
    """The system's own count for a child starts from its parent's, which Cantera makes large."""
    peak = 0.0
    with subprocess.Popen(list(map(str, command))) as process:
        while process.poll() is None:
            if found := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text()):
                peak = int(found[1]) / 1024
            time.sleep(0.01)
    if process.returncode:
        raise SystemExit(f"{command[0]} failed")
    return peak


def weigh_cells(shop: Workshop) -> None:
    print_heading("Hydrogen cells", "Peak memory, MB")
    table = shop.scratch / "many.csv"
    for count in (100_000, 1_000_000):
        if not shop.wants(f"{count:,}"):
            continue
        with table.open("w") as file:
            file.write("T,P,X_H2,X_O2\n")
            file.writelines(f"{300 + i % 1000},1e5,2,1\n" for i in range(count))
        command = (shop.program, "advance", SHIPPED / "h2.yaml", table, "--dt", 1e-8, "-o", os.devnull)
        print_row(f"{count:,}", f"{peak_megabytes(*command):.1f}")
