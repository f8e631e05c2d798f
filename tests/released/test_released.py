"""What users wrote for version 1.0 still works, once it is rebuilt. Nothing in 1.0/ may be changed to pass."""

import os
import re
import shlex
import shutil
import tarfile
from pathlib import Path

from harness import PROGRAM, ROOT, SOLVERS, CommandTest

STORED = Path(__file__).parent / "1.0"
LIBRARIES = Path(os.environ.get("KINFORGE_LIBRARIES", PROGRAM.parent / "lib"))
FAMILIES = ["auto", *({"cvodes", "petsc"} & set(SOLVERS))]
# Cantera 3.2's, for the stored cases.
BURNT, DELAY, STEEPEST, STIRRED = 2564.3548, 4.954398e-5, 4.9192e-5, 1878.7496


class Released(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(STORED, self.folder, dirs_exist_ok=True)
        with tarfile.open(STORED / "made.tar.gz") as made:
            made.extractall(self.folder)

    def compile(self, *words):
        self.execute(os.environ.get("CC", "cc"), *shlex.split(os.environ.get("CFLAGS", "")), "-O0", *words)

    def test_the_source_builds_with_todays_headers_and_generated_code(self):
        self.call("generate", "h2.yaml", "--name", "stored", "--config", "generator.yaml")
        self.compile("-DKF_FORCE_SCALAR", "-c", "stored.c")
        link = [f"-L{LIBRARIES}", f"-Wl,-rpath,{LIBRARIES}", "-lkinforge", "-lm"]
        self.compile("-Wall", "-Werror", f"-I{ROOT / 'include'}", "program.c", "stored.o", "-o", "program", *link)
        for family in FAMILIES:
            with self.subTest(family):
                self.assertIn("all passed", self.execute("./program", f"{family}.yaml").stdout)

    def test_the_stored_model_is_refused_wherever_it_enters(self):
        quickly = ["-DKF_FORCE_SCALAR", "-Dalways_inline=unused"]
        self.compile(*quickly, "-shared", "-fPIC", "stored.c", "-o", "stored.so", "-lm")
        self.assert_refused(["run", "case.yaml", "--model", "stored.so"], "stored.so", "generate it again")
        link = [f"-L{LIBRARIES}", f"-Wl,-rpath,{LIBRARIES}", "-Wl,-rpath,$ORIGIN", "./stored.so", "-lkinforge", "-lm"]
        self.compile(f"-I{ROOT / 'include'}", "-I.", Path(__file__).with_name("old_model.c"), "-o", "old_model", *link)
        self.assertEqual(self.execute("./old_model").stdout.count("generate it again"), 3)

    def test_cases_configs_and_tables_open(self):
        self.assert_close(self.table("sweep", "sweep.yaml")[0]["ignition_delay"], STEEPEST, 1e-4)
        self.assertIn(f"{DELAY:.4g}"[:4], self.call("run", "case.yaml").stderr)
        self.call("compare", "case.yaml", "--error", "1e-2")
        self.call("generate", "h2.yaml", "--config", "decorators.yaml")
        if "petsc" in SOLVERS:
            self.assert_close(self.table("steady", "stirred.yaml")[0]["T"], STIRRED, 1e-5)
        for config in [*FAMILIES, "sdirk4", "yass"]:
            command = ["advance", "h2.yaml", "cells.csv", "--reactor", "constant-pressure"]
            self.assert_close(self.table(*command, "--config", f"{config}.yaml")[0]["T"], BURNT, 1e-3)

    def test_no_flag_has_gone(self):
        for command, *flags in map(str.split, (STORED / "flags.txt").read_text().splitlines()):
            self.assertEqual(set(flags) - set(self.call(command, "--help").stdout.split()), set())

    def stored_headers(self):
        text = "".join(path.read_text() for path in (self.folder / "include/kinforge").iterdir())
        return re.sub(r"/\*.*?\*/|#[^\n]*", "", text, flags=re.DOTALL)

    def test_no_function_has_gone(self):
        """The lists are held to the libraries by tests/install/exports."""
        listed = {name for path in (ROOT / "tests/install/exported").iterdir() for name in path.read_text().split()}
        functions = set(re.findall(r"KF_API[^;(]*\b(kf_\w+)\(", self.stored_headers()))
        self.assertGreater(len(functions), 70)
        self.assertEqual(functions - listed, set())

    def test_no_constant_has_gone(self):
        names = sorted(set(re.findall(r"\bKF_[A-Z_]+", self.stored_headers())) - {"KF_API"})
        self.assertGreater(len(names), 40)
        self.write("constants.c", f"#include <kinforge/kinforge.h>\nconst int constants[] = {{{', '.join(names)}}};")
        self.compile(f"-I{ROOT / 'include'}", "-c", "constants.c")
