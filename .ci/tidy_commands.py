"""Reads a build's compile_commands.json, and prints the one for clang-tidy, which analyses a file once per command."""

import json
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# This file alone keeps a command for each instruction set, so that each set's own header is analysed once.
PROBES = "tests/library/vector_probes.c"

commands = {}
for command in json.load(sys.stdin):
    key = command["command"] if command["file"].endswith(PROBES) else command["file"]
    # Of the others, the AVX2 command reaches the most code.
    if key not in commands or "-DKF_FORCE_AVX2" in command["command"]:
        commands[key] = command

# The benchmark compiles its driver by itself.
driver = str(ROOT / "tests/bench/cantera.cpp")
arguments = ["c++", "-std=c++17", "-isystem", ".dependencies/tools/include", driver]
commands[driver] = {"directory": str(ROOT), "file": driver, "arguments": arguments}

# Only the build with ThreadSanitizer compiles these, each much as its neighbour.
for own, neighbour in ("test_races.c", "test_emulated.c"), ("emulation/threads.cpp", "emulation/fibers.cpp"):
    like = commands[str(ROOT / "tests/gpu" / neighbour)]
    commands[own] = {field: text.replace(neighbour, own) for field, text in like.items()}
commands["emulation/threads.cpp"]["command"] += " -std=c++20"

json.dump(list(commands.values()), sys.stdout)
