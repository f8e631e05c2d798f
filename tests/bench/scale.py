#!/usr/bin/env python3
"""How reading and planning grow with a mechanism's size, beside the fill of its LU factors.

    scale.py MECH [--core N]

A larger mechanism is made as real ones grow: the first N species, the small ones, are shared,
and the rest of the chemistry is copied under new names.
"""

import argparse
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

COPIES = (1, 2, 5, 11)


def entries_of(text: str, section: str) -> list[str]:
    body = text.split(f"\n{section}:\n")[1].split("\nreactions:\n")[0]
    return ["- " + entry.rstrip() + "\n" for entry in re.split(r"(?m)^- ", body)[1:]]


def enlarged(converted: str, core: int, copies: int) -> str:
    """Takes what `kinforge convert` writes, whose layout is known."""
    species, reactions = entries_of(converted, "species"), entries_of(converted, "reactions")
    own = {entry.split("\n")[0].removeprefix("- name: ").strip('"') for entry in species[core:]}

    def renamed(entry: str, copy: int) -> str:
        first, rest = entry.split("\n", 1)
        return re.sub(r'[^\s"]+', lambda word: f"{word[0]}_{copy}" if word[0] in own else word[0], first) + "\n" + rest

    def with_copies(entries: list[str]) -> str:
        return "".join(entries + [new for c in range(1, copies) for e in entries if (new := renamed(e, c)) != e])

    units = next(line for line in converted.splitlines() if line.startswith("units:"))
    phases = "phases: [{name: gas, thermo: ideal-gas, kinetics: gas}]"
    return f"{units}\n{phases}\nspecies:\n{with_copies(species)}reactions:\n{with_copies(reactions)}"


def measured(*command: object) -> tuple[float, float, str]:
    """Returns the seconds, the peak memory in MB, and the output."""
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024, output


def figure(report: str, pattern: str) -> int:
    found = re.search(pattern, report)
    assert found
    return int(found[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mechanism", type=Path)
    parser.add_argument("--core", type=int, default=100, metavar="N")
    parser.add_argument("--program", type=Path, default=Path(__file__).resolve().parents[2] / "build" / "kinforge")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        measured(options.program, "generate", options.mechanism, folder, "--name", "model")
        flags = ("-O2", "-march=native", "-shared", "-fPIC")
        seconds, megabytes, _ = measured("cc", *flags, folder / "model.c", "-o", folder / "model.so", "-lm")
        print(f"Its generated code compiles in {seconds:.1f} s and {megabytes:.0f} MB.\n")
        print("| Species | Reactions | Entries in the LU | Time to load, s | Peak memory, MB | µs per LU entry |")
        print("|---" * 6 + "|")
        converted = measured(options.program, "convert", options.mechanism)[2]
        for copies in COPIES:
            (folder / "large.yaml").write_text(enlarged(converted, options.core, copies))
            seconds, megabytes, report = min(measured(options.program, "info", folder / "large.yaml") for _ in range(3))
            sizes = [
                figure(report, pattern) for pattern in (r"Species +(\d+)", r"Reactions +(\d+)", r"(\d+) in its LU")
            ]
            print(
                *(f"| {size:,}" for size in sizes),
                f"| {seconds:.2f} | {megabytes:.0f} | {1e6 * seconds / sizes[2]:.1f} |",
            )


if __name__ == "__main__":
    main()
