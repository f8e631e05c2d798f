"""Usage: main.py PROGRAM MECHANISMS DOCS. The script `reproduce` calls it."""

import platform
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import cantera as ct
from derivatives import jacobian_errors, jacobian_speed, source_term
from integration import convergence, reactors
from models import TITLES, Bench
from page import Page


def describe_machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    compiler = subprocess.run(["cc", "--version"], capture_output=True, text=True, check=True).stdout.splitlines()[0]
    return (
        f"Measured on one core of: {found[1] if found else platform.machine()}; {compiler}; Cantera {ct.__version__}."
    )


def main() -> None:
    program, mechanisms, docs = (Path(word).resolve() for word in sys.argv[1:])
    missing = [f"{name}.yaml" for name in TITLES if not (mechanisms / f"{name}.yaml").exists()]
    if missing:
        sys.exit(f"{mechanisms} lacks {', '.join(missing)}")
    warnings.simplefilter("ignore", UserWarning)  # Cantera's, on the published thermo
    page = Page(docs)
    page.blocks["machine"] = describe_machine()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(program, mechanisms, Path(scratch))
        for study in (source_term, jacobian_errors, jacobian_speed, reactors, convergence):
            study(bench, page)
    page.save()
    if page.misses:
        sys.exit("Missed:\n  " + "\n  ".join(page.misses))


if __name__ == "__main__":
    main()
