"""Case files, configs and the command line."""

import json
import math
import shutil
import unittest

from harness import H2_CASE, PROGRAM, ROOT, SOLVERS, CommandTest, parse


class Cases(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("case.yaml", H2_CASE)

    def test_a_wrong_case_is_blamed_on_its_line(self):
        for old, new, line, cause in [
            ("h2.yaml", "h3.yaml", 1, "no such file"),
            ("T: 1150", "T: -5", 2, "must be positive"),
            ("T: 1150", "T: 5", 2, "not physical"),
            ("T: 1150", "T: 1150,5", 2, "decimals with a point"),
            ("2 bar", "2 kg", 2, "wrong kind of unit"),
            ("H2: 2", "H3: 2", 2, 'unknown species "H3"'),
            ("H2: 2", "H2: 2, h2: 1", 2, "twice"),
            ("H2: 2", "H2: -2", 2, "negative"),
            ("X: {", "phi: 1, X: {", 2, "just one of"),
            ("samples: 4", "sample: 4", 3, 'did you mean "samples"'),
            ("samples: 4", "samples: 2.5", 3, "whole number"),
            ("4}\n", "4}\nreactor: constant-presure", 4, '"constant-pressure"'),
            ("4}\n", "4}\ntime: {end: 1}", 4, "twice"),
            ("4}\n", "4}\nsolver: {type: cvode}", 4, 'did you mean "cvodes"'),
            ("4}\n", "4}\nsolver:\n  rtoll: 1e-6", 5, 'did you mean "rtol"'),
            ("4}\n", "4}\nsolver:\n  rtol: 2", 5, "must lie between"),
            ("4}\n", "4}\nsolver:\n  type: cvodes\n  step: 1e-7", 6, "cannot take a fixed step"),
            ("4}\n", "4}\nsolver:\n  type: petsc\n  threads: 2", 6, "not thread-safe"),
            ("4}\n", "4}\nsolver:\n  petsc-options: -ts_type bdf", 5, "need the type petsc"),
        ]:
            if any(f"type: {family}\n" in new for family in {"cvodes", "petsc"} - set(SOLVERS)):
                continue  # only the back end knows which keys it honours
            with self.subTest(new):
                self.write("bad.yaml", H2_CASE.replace(old, new))
                self.assert_refused(["run", "bad.yaml", "-o", "out.csv"], f"bad.yaml:{line}:", cause)

    def test_a_refused_ignition_criterion_gets_its_line(self):
        self.write("bad.yaml", H2_CASE + "ignition: {peak: OHH}")
        self.assert_refused(["run", "bad.yaml"], "bad.yaml:4: ignition: unknown species")
        self.write("bad.yaml", H2_CASE + "ignition: {rise: 400}\nreactor: isothermal")
        self.assert_refused(["sweep", "bad.yaml"], "bad.yaml:4: ignition: T is constant")

    def test_a_files_name_is_not_taken_for_the_key_at_fault(self):
        for name in ("ignition.yaml", "the state.yaml"):
            self.write(name, H2_CASE + "ignition: {rise: 400}\nsolver: {type: rodas4}")
            self.assert_refused(["sensitivity", name], f"kinforge: {name}:5: sensitivity needs")

    def test_set_overrides_any_key(self):
        self.write("other.yaml", H2_CASE.replace("1150", "1300").replace("AR: 7", "AR: 5") + "reactor: isothermal")
        overrides = ["--set", "state.T=1300 K", "--set=state.X.AR=5", "--set", "reactor=isothermal"]
        self.assertEqual(self.table("run", "case.yaml", *overrides), self.table("run", "other.yaml"))
        self.assert_refused(
            ["run", "case.yaml", "--set", "solver.rtol=x"], "--set solver.rtol=x: rtol must be a number"
        )

    def test_without_samples_there_is_a_row_per_step(self):
        for solver in SOLVERS:
            rows = self.table("run", "case.yaml", "--set", "time={end: 1e-4}", "--set", f"solver.type={solver}")
            times = [float(row["t"]) for row in rows]
            self.assertEqual(times, sorted(set(times)))
            self.assertEqual([times[0], times[-1]], [0, 1e-4])
            self.assertGreater(len(times), 50)

    def test_a_failed_run_exits_1_and_writes_nothing(self):
        for solver in SOLVERS:
            done = self.call(
                "run", "case.yaml", "--set", f"solver={{type: {solver}, max-steps: 3}}", "-o", "out.csv", status=1
            )
            self.assertIn("max-steps", done.stderr)
            self.assertFalse((self.folder / "out.csv").exists())

    @unittest.skipUnless("petsc" in SOLVERS, "needs PETSc")
    def test_the_rest_of_the_line_steers_petsc(self):
        T = float(self.table("run", "case.yaml")[-1]["T"])
        for ts_type in ("bdf", "rosw", "arkimex"):
            done = self.call("run", "case.yaml", "--", "-ts_type", ts_type, "-ts_view")
            self.assertIn(f"type: {ts_type}", done.stderr)
            self.assert_close(parse(done.stdout)[-1]["T"], T, 1e-4)
        self.assert_refused(["run", "case.yaml", "--", "-ts_typo", "bdf"], "-ts_typo")
        for ts_type in ("glle", "glee", "mimex", "alpha2", "irk"):
            self.assert_refused(["run", "case.yaml", "--", "-ts_type", ts_type], "cannot integrate chemistry")
        self.assert_refused(["run", "case.yaml", "--", "-ts_adapt_type", "none"], "give -ts_dt")

    @unittest.skipUnless("petsc" in SOLVERS, "needs PETSc")
    def test_a_fixed_petsc_step_survives_samples_and_beats_the_config(self):
        case = ["run", "case.yaml", "--set", "ignition.rise=1e4", "--summary", "s.json"]
        self.call(*case, "--set", "solver.step=1e-6", "--", "-ts_dt", "7e-8")
        self.assertEqual(json.loads((self.folder / "s.json").read_text())["steps"], 4 * math.ceil(30e-6 / 7e-8))

    def test_a_build_without_a_solver_says_what_to_install(self):
        for path in PROGRAM.parent.glob("lib*/**/libkinforge.so*"):
            shutil.copy(path, self.folder)
        self.write("h2.yaml", (ROOT / "mechanisms/h2.yaml").read_bytes())
        command = ["env", f"LD_LIBRARY_PATH={self.folder}", PROGRAM, "run", "case.yaml", "--set"]
        self.execute(*command, "solver.type=rodas4")
        for solver, package in (("cvodes", "libsundials-dev"), ("arkode", "libsundials-dev"), ("petsc", "petsc-dev")):
            self.assertIn(package, self.execute(*command, f"solver.type={solver}", status=2).stderr)

    def test_usage(self):
        self.assertRegex(self.call("--version").stdout, r"^kinforge \d+\.\d+\.\d+\n$")
        for command in ("generate", "info", "eval", "run", "advance"):
            self.assertIn(command, self.call("--help").stdout)
            self.assertIn("--phase NAME", self.call(command, "--help").stdout)
            self.assert_refused([command], f"usage: kinforge {command}")
        self.assert_refused(["run", "case.yaml", "-o", "x", "--summary", "./x"], "the same file")
        self.assert_refused(["rnu"], 'did you mean "run"')
        self.assert_refused(["run", "case.yaml", "--sumary", "s"], 'did you mean "--summary"')
        self.assert_refused(["run", "case.yaml", "--summary"], "needs a value")
        self.assert_refused(["run", "case.yaml", "-o", "no/such/out.csv"], "cannot write")
        self.assert_refused(["advance", "h2.yaml", ROOT / "examples/cells.csv"], "--dt")
