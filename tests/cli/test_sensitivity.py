"""Sensitivities of the delay, against Cantera's central differences."""

import json
import unittest
import xml.etree.ElementTree as tree

from harness import H2_CASE, KINETICS, ROOT, SOLVERS, CommandTest


@unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
class Sensitivities(CommandTest):
    def check(self, expected, *options):
        self.write("case.yaml", json.dumps(expected["case"]))
        rows = self.table("sensitivity", "case.yaml", "--summary", "s.json", *options)
        theirs = expected["sensitivities"]
        sizes = [abs(float(row["sensitivity"])) for row in rows]
        self.assertEqual(sorted(int(row["reaction"]) for row in rows), list(range(1, len(theirs) + 1)))
        self.assertEqual(sizes, sorted(sizes, reverse=True))
        for row in rows:
            value = theirs[int(row["reaction"]) - 1]
            self.assert_close(row["sensitivity"], value, 0.01, max(abs(value), sizes[9], 0.01 * sizes[0]))
        self.assert_close(json.loads((self.folder / "s.json").read_text())["ignition_delay"], expected["delay"], 1e-3)

    def test_both_methods_agree_with_cantera_for_every_criterion(self):
        for expected in KINETICS["sensitivities"] + KINETICS["delicate"][:2]:
            for method in ("adjoint", "forward") if expected["case"]["mechanism"] == "h2.yaml" else ("adjoint",):
                with self.subTest(method=method, case=expected["case"]):
                    self.check(expected, "--method", method)

    def test_any_linear_solver_and_many_steps_serve(self):
        for setting in ("solver.linear-solver=dense", "solver.linear-solver=gmres", "solver.longest-step=1e-8"):
            for method in ("adjoint", "forward"):
                with self.subTest(method=method, setting=setting):
                    self.check(KINETICS["sensitivities"][4], "--method", method, "--set", setting)

    def test_the_adjoints_sparse_matrix_serves_newton_as_well_as_the_dense(self):
        """A wrong matrix would give the same sensitivities, but in more iterations."""
        iterations = {}
        for form in ("sparse", "dense"):
            self.check(KINETICS["sensitivities"][9], "--set", f"solver.linear-solver={form}")
            iterations[form] = json.loads((self.folder / "s.json").read_text())["newton_iterations"]
        self.assertLess(iterations["sparse"], 1.2 * iterations["dense"])

    def test_a_case_with_the_usual_atol_loses_nothing(self):
        self.check(KINETICS["delicate"][0], "--set", "solver.atol=1e-12")

    def test_names_stay_text_in_the_table_and_the_plot(self):
        self.write("h2.yaml", (ROOT / "mechanisms/h2.yaml").read_text().replace("OH", "+A<&B"))
        self.write("case.yaml", H2_CASE)
        rows = self.table("sensitivity", "case.yaml", "--plot", "p.svg")
        self.assertEqual(rows[0]["equation"], "H + O2 <=> O + +A<&B")
        self.assertTrue(any(row["equation"].startswith("'+A<&B") for row in rows))
        texts = [text.text for text in tree.parse(self.folder / "p.svg").iterfind(".//{*}text")]
        self.assertIn(f"{rows[0]['reaction']}: H + O2 <=> O + +A<&B", texts)

    def test_no_ignition_gives_no_ranking(self):
        self.write("case.yaml", H2_CASE)
        done = self.call("sensitivity", "case.yaml", "--set", "state.T=600", "--plot", "p.svg")
        self.assertEqual(done.stdout, "reaction,equation,sensitivity,file,line,duplicate\n")
        self.assertIn("no ignition", done.stderr)

    def test_what_it_cannot_do_is_refused(self):
        self.write("case.yaml", H2_CASE + "solver: {type: rodas4}")
        self.assert_refused(["sensitivity", "case.yaml"], "case.yaml:4:", "cvodes")
        self.assert_refused(["sensitivity", "case.yaml", "--method", "adjiont"], "adjoint")
        self.write("case.yaml", H2_CASE + "reactor: stirred\nresidence-time: 1")
        self.assert_refused(["sensitivity", "case.yaml"], "--species")
