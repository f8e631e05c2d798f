"""Fractional orders burn a reactant to nothing, whatever the implicit solver."""

import json

from harness import ROOT, SOLVERS, CommandTest

HYDROGEN = (ROOT / "mechanisms/h2.yaml").read_text()
SPECIES = HYDROGEN[HYDROGEN.index("\nspecies:") : HYDROGEN.index("\nreactions:")]
HEAD = "phases: [{name: gas, thermo: ideal-gas, kinetics: gas}]"
METHODS = "backward-euler sdirk2 sdirk4 ros2 yass ros3 rodas4 rodas5p exprb4 auto".split()
CHOICES = [[f"solver.type={name}"] for name in METHODS]
CHOICES += [["solver.type=cvodes"]] * ("cvodes" in SOLVERS)
if "petsc" in SOLVERS:
    CHOICES += [
        ["solver.type=petsc", f"solver.petsc-options=-ts_type {name}"]
        for name in ("rosw", "bdf", "arkimex", "cn", "beuler")
    ]


class GlobalSchemes(CommandTest):
    def advance(self, reactions, cells, choice, *options):
        self.write("m.yaml", f"{HEAD}{SPECIES}\nreactions:\n" + "".join(f"- {{{r}}}\n" for r in reactions))
        settings = [
            word for setting in [*choice, "solver.rtol=1e-5", "solver.atol=1e-11"] for word in ("--set", setting)
        ]
        rows = self.table("advance", "m.yaml", self.write("c.csv", cells), *settings, "--summary", "s.json", *options)
        summary = json.loads((self.folder / "s.json").read_text())
        self.assertLess(summary["rejected_steps"], 500)
        return rows

    def test_the_closed_form_is_followed_to_nothing_and_beyond(self):
        # dC/dt = -C^n, so C^(1 - n) falls at the rate 1 - n.
        for order in (0.25, -0.3):
            reaction = (
                f"equation: H2O2 => 2 OH, rate-constant: [1, 0, 0], orders: {{H2O2: {order}}}, negative-orders: true"
            )
            life = 0.01 ** (1 - order) / (1 - order)
            cells = f"T,C_H2O2,C_AR,dt\n1000,0.01,0.01,{life / 2}\n1000,0.01,0.01,{1000 * life}\n"
            for choice in CHOICES:
                with self.subTest(order=order, choice=choice):
                    half, gone = self.advance([reaction], cells, choice, "--reactor", "isothermal")
                    self.assert_close(half["C_H2O2"], 0.01 * 0.5 ** (1 / (1 - order)), 5e-3)
                    self.assert_close(gone["C_H2O2"], 0, 1e-10, scale=0.02)
                    self.assert_close(gone["C_OH"], 0.02, 1e-9)

    def test_radau7_is_refused(self):
        reaction = "{equation: H2O2 => 2 OH, rate-constant: [1, 0, 0], orders: {H2O2: 0.5}}"
        self.write("m.yaml", f"{HEAD}{SPECIES}\nreactions:\n- {reaction}\n")
        cells = self.write("c.csv", "T,C_H2O2,dt\n1000,0.01,1\n")
        done = self.call("advance", "m.yaml", cells, "--set", "solver.type=radau7", status=2)
        self.assertIn("orders below 1", done.stderr)

    def test_an_intermediate_of_low_order_does_not_stall_a_flame(self):
        reactions = [
            "equation: H2 + O2 => H2O2, rate-constant: [1e8, 0, 6e7], orders: {H2: 0.5, O2: 1.25}",
            "equation: 2 H2O2 => 2 H2O + O2, rate-constant: [1e13, 0, 8e7], orders: {H2O2: 0.25, O2: 1.5}, "
            "nonreactant-orders: true",
        ]
        for choice in CHOICES:
            with self.subTest(choice=choice):
                (row,) = self.advance(reactions, "T,C_H2,C_O2,C_AR\n1000,0.001,0.001,0.01\n", choice, "--dt", 10)
                self.assert_close(row["C_H2O"], 0.001, 1e-8)
                self.assert_close(row["C_O2"], 0.0005, 1e-8)

    def test_an_intermediate_that_starts_at_nothing_is_followed_at_any_rtol(self):
        """Its derivative is huge at the start of a step and gone by the end, so says nothing of how errors decay."""
        reactions = [
            "equation: H2O2 => H2 + O2, rate-constant: [1e3, 0, 0]",
            "equation: 2 H2 + O2 => 2 H2O, rate-constant: [3e5, 0, 0], orders: {H2: 0.25, O2: 1.5}",
        ]
        cell = "T,C_H2O2,C_O2,C_AR,dt\n1200,0.001,0.002,0.007,1e-8\n1200,0.001,0.002,0.007,1e-6\n"
        expected = self.advance(reactions, cell, ["solver.type=rodas5p"], "--set", "solver.rtol=1e-11")
        for rtol in (1e-4, 1e-6, 1e-8, 1e-10):
            rows = self.advance(reactions, cell, [], "--set", f"solver.rtol={rtol}")
            for ours, row in zip(rows, expected, strict=True):
                self.assert_close(ours["C_H2O"], float(row["C_H2O"]), 10 * rtol + 1e-4)

    def test_a_first_step_across_a_stiff_transient_is_cut_until_it_succeeds(self):
        """Here the error hardly falls with the step. SDIRK4, whose estimate is filtered, has no such trouble."""
        cell = "1380.0429488360462,0.18725836626475029,0.04568673600528729,0.042308869948684581,0.1759912119079432"
        self.write("c.csv", f"T,C_CH4,C_CO,C_CO2,C_H2O,C_N2,dt\n{cell},0.83135247522719269,0.15056982541265693\n")
        command = ["advance", ROOT / "tests/soak/two_step.yaml", "c.csv"]
        command += ["--set", "solver.rtol=1e-8", "--set", "solver.atol=1e-14"]
        (expected,) = self.table(*command, "--set", "solver.type=sdirk4")
        (row,) = self.table(*command, "--set", "solver.type=rodas4")
        self.assert_close(row["C_CO"], float(expected["C_CO"]), 1e-7)

    def test_cvodes_does_not_crawl_once_the_oxygen_has_run_out(self):
        """A Jacobian from while it was running out is far too stiff, and CVODES would keep it for many steps."""
        if "cvodes" not in SOLVERS:
            self.skipTest("CVODES is not built")
        cells = [f"{T},{P},0.1,{fuel},1,3.76\n" for T in (1400, 1800, 2200) for P in (3e4, 1e6) for fuel in (1, 1.9)]
        self.write("c.csv", "T,P,dt,X_CH4,X_O2,X_N2\n" + "".join(cells))
        scheme = ROOT / "tests/soak/two_step.yaml"
        self.call("advance", scheme, "c.csv", "--set", "solver.type=cvodes", "--summary", "s.json")
        self.assertLess(json.loads((self.folder / "s.json").read_text())["steps"], 10000)
