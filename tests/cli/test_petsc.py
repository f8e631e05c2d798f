"""Each form of the Jacobian under each implicit type of TS."""

import json
import re
import unittest

from harness import EXPECTED, H2_CASE, LONG, SOLVERS, CommandTest

FORMS = ["dense", "sparse", "klu", "gmres"]


@unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
class Petsc(CommandTest):
    def run_with(self, form, *options):
        choice = ["--set", f"solver.linear-solver={form}", "--summary", "s.json"]
        return self.call("run", self.write("case.yaml", H2_CASE), *choice, "--", *options)

    def summary(self):
        return json.loads((self.folder / "s.json").read_text())

    def test_every_type_finds_the_delay_with_every_form(self):
        expected = EXPECTED["histories"][0]["delay"]
        # These are one implementation in PETSc, and take many steps, so they share the forms out.
        shares = {"cn": ["dense"], "theta": ["klu"], "beuler": ["sparse", "gmres"]}
        for kind in ("rosw", "bdf", "arkimex", *shares):
            for form in FORMS if LONG else shares.get(kind, FORMS):
                with self.subTest(kind=kind, form=form):
                    self.run_with(form, "-ts_type", kind)
                    self.assert_close(self.summary()["ignition_delay"], expected, 1e-2 if kind == "beuler" else 1e-3)
                    self.assertGreater(self.summary()["jacobian_evaluations"], 0)

    def test_an_explicit_type_finds_the_delay(self):
        self.write("case.yaml", H2_CASE.replace("120 us", "50 us"))
        self.call("run", "case.yaml", "--summary", "s.json", "--", "-ts_type", "rk")
        self.assert_close(self.summary()["ignition_delay"], EXPECTED["histories"][0]["delay"], 1e-4)

    def test_rosw_recovers_from_a_linear_solve_that_fails(self):
        done = self.run_with("gmres", "-ksp_max_it", "3", "-ts_adapt_monitor")
        self.assertIn("DIVERGED_LINEAR_SOLVE", done.stderr)
        self.assert_close(self.summary()["ignition_delay"], EXPECTED["histories"][0]["delay"], 1e-4)

    def test_a_mere_preconditioner_is_not_taken_for_a_solve(self):
        self.run_with("dense", "-ts_type", "arkimex", "-pc_type", "jacobi")
        self.assert_close(self.summary()["ignition_delay"], EXPECTED["histories"][0]["delay"], 1e-3)

    def test_a_fixed_step_is_not_cut_when_newton_fails(self):
        self.write("case.yaml", H2_CASE + "solver: {step: 30 us}")
        done = self.call("run", "case.yaml", "--", "-ts_type", "beuler", "-snes_max_it", 2, status=1)
        self.assertIn("NONLINEAR_SOLVE", done.stderr)

    def test_options_for_colouring_are_taken(self):
        self.run_with("klu", "-ts_type", "bdf", "-snes_fd_color", "-mat_fd_type", "ds", "-mat_coloring_type", "lf")
        self.assert_close(self.summary()["ignition_delay"], EXPECTED["histories"][0]["delay"], 1e-3)

    def test_each_form_is_what_it_says(self):
        words = ["seqdense", "Kinforge's sparse LU", "klu", "type: sor"]
        for form, word in zip(FORMS, words, strict=True):
            self.assertIn(word, self.run_with(form, "-ts_view").stderr)
        self.assertIn("type: ilu", self.run_with("gmres", "-ts_view", "-pc_type", "ilu").stderr)

    def test_the_default_form_is_sparse_unless_an_option_needs_the_entries(self):
        case = self.write("case.yaml", H2_CASE.replace("120 us", "1 ns"))
        self.write("options", "-pc_type lu\n")
        for options, word in [
            ([], "Kinforge's sparse LU"),
            (["-ts_type", "bdf", "-snes_monitor", "-snes_max_it", 9], "Kinforge's sparse LU"),
            (["-ts_type", "bdf", "-snes_fd"], "seqdense"),
            (["-options_file", "options"], "seqdense"),
        ]:
            self.assertIn(word, self.call("run", case, "--", "-ts_view", *options).stderr)

    def test_petscs_own_differences_agree_with_every_form(self):
        self.write("hot.csv", "T,P,X_H2,X_O2,X_H2O,X_OH,X_H,X_O,X_HO2,X_H2O2,X_AR,X_N2\n1800,1e6" + ",1" * 10)
        for form in FORMS:
            choice = ["--set", f"solver.linear-solver={form}", "--set", "solver.step=1e-11"]
            done = self.call(
                "advance",
                "h2.yaml",
                "hot.csv",
                "--dt",
                1e-11,
                *choice,
                "--",
                "-ts_type",
                "beuler",
                "-snes_test_jacobian",
            )
            errors = [float(e) for e in re.findall(r"\|\|J\|\|_F = (\S+),", done.stderr)]
            self.assertTrue(errors)
            self.assertLess(max(errors), 1e-4, form)

    def test_the_log_and_monitors_stay_out_of_the_table(self):
        done = self.run_with("sparse", "-log_view", "-ts_monitor")
        self.assertIn("TSStep", done.stderr)
        self.assertIn("TS dt", done.stderr)
        self.assertEqual(len(done.stdout.splitlines()), 6)

    def test_samples_do_not_count_towards_the_step_limit(self):
        self.write("case.yaml", H2_CASE.replace("samples: 4", "samples: 6000") + "solver: {max-steps: 3000}")
        for kind in ("rosw", "bdf"):
            rows = self.table("run", "case.yaml", "--", "-ts_type", kind)
            self.assertEqual(len(rows), 6001)
            self.assert_close(float(rows[-1]["T"]), EXPECTED["histories"][0]["rows"][-1][1], 2e-5)
        self.assertIn("max-steps", self.call("run", "case.yaml", "--", "-ts_max_steps", 2, status=1).stderr)

    def test_inner_solvers_take_private_options(self):
        for form, outer, inner in [("dense", "bjacobi", "sub"), ("klu", "asm", "sub"), ("gmres", "ksp", "ksp")]:
            with self.subTest(form=form, outer=outer):
                done = self.run_with(form, "-pc_type", outer, f"-{inner}_pc_type", "lu", "-ts_view")
                self.assertRegex(done.stderr, rf"PC Object: \({inner}_\).*\s+type: lu")
                self.assert_close(self.summary()["ignition_delay"], EXPECTED["histories"][0]["delay"], 1e-4)

    def test_matrices_take_private_options(self):
        done = self.run_with("dense", "-ts_type", "bdf", "-snes_mf_operator", "-mat_mffd_type", "ds", "-ts_view")
        self.assertIn("Using ds compute h routine", done.stderr)
        self.assertIn("Mat Object", self.run_with("klu", "-mat_view", "::ascii_info").stderr)

    def test_an_option_that_no_matrix_or_inner_solver_uses_is_refused(self):
        case = self.write("case.yaml", H2_CASE)
        for options in (["-mat_mffd_type"], ["-mat_type"], ["-sub_pc_type"], ["-pc_type", "bjacobi", "-sub_pc_tipe"]):
            self.assert_refused(["run", case, "--", *options, "lu"], f"nothing uses the option {options[-1]}")
