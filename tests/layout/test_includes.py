"""Dependencies between folders run one way, as docs/architecture.md lists them."""

import os
import re
import unittest
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOP_FOLDERS = "include kernels support generator library adapters studies cli examples".split()
SUFFIXES = {".c", ".h", ".cpp", ".hpp", ".cu", ".in"}


def layers(folder, names):
    """Each of these subfolders, with those before it."""
    paths = [f"{folder}/{name}" for name in names.split()]
    return {path: set(paths[:place]) for place, path in enumerate(paths)}


PUBLIC = "include/kinforge"
BASE = {PUBLIC, "support"}
KERNELS = layers("kernels", "lanes tables thermo rates transport linear reactor integrators cell")
NUMERICS = BASE | KERNELS.keys()
FORMATS = "support/formats"
CHEMISTRY = "generator/chemistry"
STAGES = {f"generator/{stage}" for stage in ("read", "convert", "plan", "emit", "load")}
LIBRARY = layers("library", "model reactor block solver")
SOLVERS = NUMERICS | {FORMATS} | LIBRARY.keys()
FLAME = layers("studies/flame", "linear equations")
CASES = BASE | {FORMATS, "studies/cases"}
REDUCE = {"studies/reduce", "studies/reduce/simulations"}

# What each part may include besides itself. A file belongs to the longest path here that holds it.
ALLOWED = {
    PUBLIC: set(),
    f"{PUBLIC}/cvodes.h": {PUBLIC, "SUNDIALS"},
    f"{PUBLIC}/sundials.h": {PUBLIC, "SUNDIALS"},
    f"{PUBLIC}/petsc.h": {PUBLIC, "PETSc"},
    f"{PUBLIC}/mpi.h": {PUBLIC, "MPI"},
    **KERNELS,
    "support": {PUBLIC, "libyaml"},
    FORMATS: NUMERICS,
    CHEMISTRY: NUMERICS | {FORMATS},
    "generator/read": NUMERICS | {FORMATS, CHEMISTRY},
    "generator/convert": BASE | {FORMATS, CHEMISTRY, "generator/read"},
    "generator/plan": NUMERICS | {CHEMISTRY},
    "generator/emit": NUMERICS | {FORMATS, CHEMISTRY, "generator/plan", "GPU"},
    "generator/load": NUMERICS | {CHEMISTRY, "generator/plan"},
    "generator": NUMERICS | {FORMATS, CHEMISTRY} | STAGES,
    **{part: NUMERICS | {FORMATS} | below for part, below in LIBRARY.items()},
    "adapters/native": SOLVERS | {"generator/load"},
    "adapters/sundials": SOLVERS | {f"{PUBLIC}/sundials.h", "SUNDIALS"},
    "adapters/cvodes": SOLVERS | {"adapters/sundials", f"{PUBLIC}/cvodes.h", "SUNDIALS"},
    "adapters/arkode": SOLVERS | {"adapters/sundials", "SUNDIALS"},
    "adapters/petsc": SOLVERS | {f"{PUBLIC}/petsc.h", "PETSc"},
    "adapters/gpu": SOLVERS | {"GPU"},
    "studies/equilibrium": SOLVERS,
    "studies/ignition": SOLVERS,
    "studies/stirred": SOLVERS,
    **{part: SOLVERS | below for part, below in FLAME.items()},
    "studies/flame": SOLVERS | FLAME.keys(),
    "studies/cases": BASE | {FORMATS},
    "studies/reduce/simulations": CASES,
    "studies/reduce": CASES | {"studies/reduce/simulations"},
    "adapters/mpi": BASE | LIBRARY.keys() | {f"{PUBLIC}/mpi.h"},
    "adapters/fortran": {PUBLIC, "adapters/mpi", f"{PUBLIC}/mpi.h"},
    "adapters/chemkin": BASE,
    "adapters/openfoam": {PUBLIC, f"{PUBLIC}/mpi.h"},
    "adapters/python": BASE | {"studies/cases"},
    "cli": CASES,
    **{part: CASES | REDUCE | {"cli"} | below for part, below in layers("cli", "input output commands").items()},
    "examples": {PUBLIC, "SUNDIALS", "PETSc", "MPI"}
    | {f"{PUBLIC}/{name}.h" for name in ("sundials", "cvodes", "petsc", "mpi")},
}

PACKAGES = {
    "SUNDIALS": r"cvodes/|arkode/|nvector/|sun\w+/",
    "PETSc": r"petsc",
    "MPI": r"mpi\.h",
    "libyaml": r"yaml\.h",
    "GPU": r"cuda_|hip/",
}


def part_of(path):
    holders = (part for part in ALLOWED if Path(path).is_relative_to(part))
    return max(holders, key=len, default=Path(path).parent.as_posix())


def locate(source, header):
    """The project's own file that an #include names, or None."""
    quoted, name = header[0] == '"', header[1:-1]
    for folder in [*([source.parent] if quoted else []), ".", "include"]:
        path = os.path.normpath(Path(folder, name))
        if (ROOT / path).is_file():
            return Path(path)
    return None


def provider(source, header):
    """None for the system's headers, OpenFOAM's and generated ones."""
    if path := locate(source, header):
        return part_of(path)
    return next((package for package, start in PACKAGES.items() if re.match(start, header[1:-1])), None)


def sources():
    files = (path for folder in TOP_FOLDERS for path in (ROOT / folder).rglob("*"))
    return sorted(path.relative_to(ROOT) for path in files if path.suffix in SUFFIXES)


def includes(source):
    """Each line's number, and the header with its quotes or brackets."""
    for number, line in enumerate((ROOT / source).read_text(encoding="utf-8").splitlines(), 1):
        if header := re.match(r'\s*#\s*include\s*(".+?"|<.+?>)', line):
            yield number, header[1]


def forbidden_includes(source):
    own = part_of(source)
    for number, header in includes(source):
        used = provider(source, header)
        if used and used != own and used not in ALLOWED.get(own, ()):
            yield f"{source}:{number}: {own} may not use {used}"


def dependencies(group):
    """What each group of files includes, where group(path) names a file's group."""
    graph = {}
    for source in sources():
        used = {group(path) for _, header in includes(source) if (path := locate(source, header))}
        graph.setdefault(group(source), set()).update(used - {group(source)})
    return graph


class Includes(unittest.TestCase):
    def test_each_file_includes_only_what_its_part_may(self):
        faults = [fault for source in sources() for fault in forbidden_includes(source)]
        self.assertFalse(faults, "\n" + "\n".join(faults))

    def test_every_source_is_in_the_table(self):
        self.assertEqual({part_of(source) for source in sources()} - ALLOWED.keys(), set())

    def test_every_part_exists(self):
        self.assertEqual([part for part in ALLOWED if not (ROOT / part).exists()], [])

    def test_the_table_has_no_cycle(self):
        TopologicalSorter(ALLOWED).prepare()

    def test_no_files_form_a_cycle(self):
        """A header and its source count as one."""
        TopologicalSorter(dependencies(lambda path: path.with_suffix(""))).prepare()

    def test_no_folders_form_a_cycle(self):
        TopologicalSorter(dependencies(lambda path: path.parent)).prepare()


if __name__ == "__main__":
    unittest.main()
