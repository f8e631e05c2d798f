"""What the tests of the commands share. CTest sets the environment."""

import csv
import gzip
import io
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("KINFORGE", ROOT / "build" / "kinforge"))
SOLVERS = os.environ.get("KINFORGE_SOLVERS", "rodas4 cvodes arkode petsc").split()
LONG = bool(os.environ.get("KINFORGE_LONG"))
UNOPTIMISED = ["-O0"]
RATE_LAWS = ROOT / "tests" / "data" / "rate_laws.yaml"
EXPECTED = json.loads(gzip.decompress((ROOT / "tests" / "data" / "expected.json.gz").read_bytes()))
KINETICS = json.loads(gzip.decompress((ROOT / "tests" / "data" / "kinetics.json.gz").read_bytes()))
H2_CASE = "mechanism: h2.yaml\nstate: {T: 1150, P: 2 bar, X: {H2: 2, O2: 1, AR: 7}}\ntime: {end: 120 us, samples: 4}\n"


def csv_text(rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def parse(text):
    return list(csv.DictReader(io.StringIO(text)))


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def execute(self, *command, status=0, timeout=300):
        done = subprocess.run(
            list(map(str, command)),
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
            check=False,
        )
        self.assertEqual(done.returncode, status, f"{command}\n{done.stderr}")
        return done

    def call(self, *arguments, status=0):
        return self.execute(PROGRAM, *arguments, status=status)

    def table(self, *arguments, status=0):
        return parse(self.call(*arguments, status=status).stdout)

    def compile_model(self, mechanism, *options, name="model", flags=()):
        self.call("generate", mechanism, "--name", name, *options)
        return self.compile_source(name, flags)

    def compile_source(self, name, flags=()):
        output = ["-shared", "-fPIC", "-o", f"{name}.so", "-Wl,--no-undefined"]
        self.execute("cc", *UNOPTIMISED, *flags, *output, f"{name}.c", "-lm")
        return f"{name}.so"

    def assert_refused(self, arguments, *words):
        """Exit 2, one message with all these words, and nothing written."""
        before = sorted(self.folder.rglob("*"))
        done = self.call(*arguments, status=2)
        for word in words:
            self.assertIn(word, done.stderr)
        self.assertEqual(done.stdout, "")
        self.assertEqual(sorted(self.folder.rglob("*")), before)

    def assert_close(self, value, expected, tolerance, scale=None):
        allowed = tolerance * abs(expected if scale is None else scale)
        self.assertLessEqual(abs(float(value) - expected), allowed, f"{value} is not {expected}")

    def check_state(self, row, species, expected):
        T, P, *X = expected
        self.assert_close(row["T"], T, 1e-5)
        self.assert_close(row["P"], P, 1e-5)
        for name, x in zip(species, X, strict=True):
            self.assert_close(row[f"X_{name}"], x, 1e-4, abs(x) + 1e-6)

    def check_evaluations(self, mechanism, reference, *options):
        species, states = reference["species"], reference["states"]
        self.write("states.csv", csv_text([["T"] + [f"C_{s}" for s in species]] + [s["y"] for s in states]))
        command = ["eval", mechanism, "states.csv", "--phase", reference["phase"], *options]
        for row, state in zip(self.table(*command), states, strict=True):
            self.assert_close(row["dTdt"], state["dTdt"], 1e-12, state["gross_dTdt"])
            for name, wdot, gross in zip(species, state["wdot"], state["gross"], strict=True):
                self.assert_close(row[f"wdot_{name}"], wdot, 1e-12, gross)
        for row, state in zip(self.table(*command, "--what", "thermo"), states, strict=True):
            self.assertEqual(list(row), ["density", "cp", "cv", "h", "u", "s"])
            for (column, ours), theirs in zip(row.items(), state["thermo"], strict=True):
                if column != "s" or min(state["y"]) >= 0:  # a negative amount has no entropy of mixing
                    self.assert_close(ours, theirs, 1e-12)
