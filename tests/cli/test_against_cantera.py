"""Every rate law, reactor and solver gives Cantera's values."""

import json

from harness import EXPECTED, LONG, ROOT, SOLVERS, CommandTest, csv_text


class Evaluations(CommandTest):
    def test_loaded_models(self):
        for reference in EXPECTED["evaluations"]:
            for options in ([], ["--instructions", "portable"]):
                with self.subTest(phase=reference["phase"], options=options):
                    self.check_evaluations(ROOT / reference["mechanism"], reference, *options)

    def test_converted_files(self):
        for reference in EXPECTED["evaluations"]:
            with self.subTest(phase=reference["phase"]):
                self.call("convert", ROOT / reference["mechanism"], "--phase", reference["phase"], "-o", "c.yaml")
                self.check_evaluations("c.yaml", reference)

    def test_generated_models(self):
        for reference in EXPECTED["evaluations"]:
            if reference["phase"] in ("all", "inert", "linear-burke", "gri30"):
                with self.subTest(phase=reference["phase"]):
                    mechanism = ROOT / reference["mechanism"]
                    model = self.compile_model(mechanism, "--phase", reference["phase"], flags=["-march=native"])
                    self.check_evaluations(mechanism, reference, "--model", model)


class Histories(CommandTest):
    def settings(self, solver):
        return ["--set", f"solver.type={solver}", "--set", "solver.rtol=1e-9", "--set", "solver.atol=1e-20"]

    def test_run_gives_each_sample_and_the_delay(self):
        for reference in EXPECTED["histories"]:
            self.write("case.yaml", json.dumps(reference["case"]))
            # The other solvers take 15 s over n-dodecane.
            cvodes_only = reference["case"]["mechanism"] == "n-dodecane.yaml" and "cvodes" in SOLVERS and not LONG
            for solver in ["cvodes"] if cvodes_only else SOLVERS:
                with self.subTest(case=reference["case"], solver=solver):
                    rows = self.table("run", "case.yaml", "--summary", "summary.json", *self.settings(solver))
                    for row, (t, *expected) in zip(rows, reference["rows"], strict=True):
                        self.assert_close(row["t"], t, 1e-15)
                        self.check_state(row, reference["species"], expected)
                    delay = json.loads((self.folder / "summary.json").read_text())["ignition_delay"]
                    if reference["delay"]:
                        self.assert_close(delay, reference["delay"], 1e-6)
                    else:
                        self.assertIsNone(delay)

    def test_advance_takes_each_sample_to_the_next(self):
        model = self.compile_model("h2.yaml", flags=["-march=native"])
        for reference in EXPECTED["histories"]:
            case, species, rows = reference["case"], reference["species"], reference["rows"]
            self.write("cells.csv", csv_text([["t", "T", "P"] + [f"X_{s}" for s in species], *rows[:-1]]))
            command = ["advance", case["mechanism"], "cells.csv", "--dt", rows[1][0], "--reactor", case["reactor"]]
            choices = [self.settings("auto")]
            if case["mechanism"] == "h2.yaml":
                choices += [self.settings(solver) for solver in SOLVERS]
                choices += [[*self.settings("auto"), "--model", model]]
            for options in choices:
                with self.subTest(case=case, options=options):
                    for row, (_, *expected) in zip(self.table(*command, *options), rows[1:], strict=True):
                        self.assertEqual(row["status"], "ok")
                        self.check_state(row, species, expected)
