"""The stirred reactor, in time and at steady state, against Cantera's."""

import json
import unittest

from harness import EXPECTED, SOLVERS, CommandTest

HYDROGEN = EXPECTED["steady"][0]


class Stirred(CommandTest):
    def case(self, reference, **changes):
        return self.write("case.yaml", json.dumps(reference["case"] | changes, indent=1))

    def check_rows(self, rows, reference):
        for row, (_, *expected) in zip(rows, reference["rows"], strict=True):
            self.check_state(row, reference["species"], expected)


class InTime(Stirred):
    def test_every_solver_follows_cantera(self):
        for reference in EXPECTED["stirred_histories"]:
            for solver in [*SOLVERS, "sdirk4"]:
                for linear in ("sparse", "dense", "gmres"):
                    with self.subTest(energy=reference["case"]["energy"], solver=solver, linear=linear):
                        config = {"type": solver, "rtol": 1e-8, "atol": 1e-18, "linear-solver": linear}
                        self.check_rows(self.table("run", self.case(reference, solver=config))[-1:], reference)

    def test_what_makes_no_sense_is_refused(self):
        reference = EXPECTED["stirred_histories"][0]
        self.assert_refused(["run", self.case(reference), "--set", "residence-time=[1, 2]"], "one residence time")
        self.assert_refused(["run", self.case(reference, reactor="constant-volume")], "case.yaml:", "stirred")
        self.assert_refused(["steady", self.case(reference, reactor="isothermal")], "reactor: stirred")
        self.assert_refused(["steady", self.case(reference, solver={"type": "ros3"})], "case.yaml:", "petsc")
        self.write("cells.csv", "T,P,X_H2\n300,1e5,1\n")
        self.assert_refused(["advance", "h2.yaml", "cells.csv", "--dt", 1, "--reactor", "stirred"], "feed")
        for bad, word in (("[]", "empty"), ("-1", "positive"), ("1 K", "K"), ("{from: 1, to: 2}", "points")):
            self.assert_refused(["steady", self.case(reference), "--set", f"residence-time={bad}"], word)


@unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
class Steady(Stirred):
    def blow_out(self):
        return json.loads((self.folder / "s.json").read_text())["blow_out"]

    def test_states_and_blow_out_are_canteras(self):
        for reference in EXPECTED["steady"]:
            for linear in ("dense", "sparse", "klu", "gmres"):
                with self.subTest(case=reference["case"], linear=linear):
                    case = self.case(reference, solver={"linear-solver": linear})
                    self.check_rows(self.table("steady", case, "--summary", "s.json"), reference)
                    if reference["blow_out"]:
                        self.assert_close(self.blow_out(), reference["blow_out"], 1e-4)
                    else:
                        self.assertIsNone(self.blow_out())

    def test_rows_keep_the_cases_order(self):
        times = HYDROGEN["case"]["residence-time"]
        self.check_rows(self.table("steady", self.case(HYDROGEN, **{"residence-time": times[::-1]}))[::-1], HYDROGEN)

    def test_blow_out_is_found_above_every_time_given(self):
        done = self.call("steady", self.case(HYDROGEN), "--set", "residence-time=1 us", "--summary", "s.json")
        self.assertIn("blow-out at a residence time of 1.540", done.stderr)

    def test_a_range_is_spaced_in_the_logarithm_unless_it_says(self):
        for spacing, middle in (("", 1e-3), (", spacing: linear", 5.05e-3)):
            span = f"residence-time={{from: 10 ms, to: 1e-4, points: 3{spacing}}}"
            rows = self.table("steady", self.case(HYDROGEN), "--set", span)
            for row, expected in zip(rows, (1e-2, middle, 1e-4), strict=True):
                self.assert_close(row["residence_time"], expected, 1e-14)

    def test_a_flame_goes_out_where_it_turns_unstable(self):
        # This branch lasts to 0.103 s, but Cantera's reactor, started on it at 0.14 s, falls to 300 K.
        methane = EXPECTED["steady"][1]
        dilute = ["--set", "state.X={CH4: 1, O2: 2, N2: 20}", "--set", "residence-time=[0.3, 0.14]"]
        lit, out = self.table("steady", self.case(methane), *dilute, "--summary", "s.json")
        self.assertGreater(float(lit["T"]), 1300)
        self.assert_close(out["T"], 300, 1e-9)
        self.assertTrue(0.14 < self.blow_out() < 0.3)

    def test_a_feed_that_cannot_burn_says_so(self):
        done = self.call("steady", self.case(HYDROGEN), "--set", "state.X.H2=0.05", "--", "-snes_monitor")
        self.assertIn("no flame", done.stderr)
        self.assertIn("SNES Function norm", done.stderr)

    def test_newtons_method_has_the_sparse_lu_by_default(self):
        done = self.call("steady", self.case(HYDROGEN), "--set", "residence-time=[1]", "--", "-snes_view")
        self.assertIn("Kinforge's sparse LU", done.stderr)
        self.assertNotIn("seqdense", done.stderr)
