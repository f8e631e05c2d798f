"""Ignitions that grow from radicals far below atol, with every solver's defaults."""

import json

from harness import LONG, SOLVERS, CommandTest, csv_text

# Cantera's times to a rise of 400 K at constant volume, at rtol 1e-9 and atol 1e-28.
SLOW = [
    ("n-dodecane.yaml", 500, 1e5, {"c12h26": 1, "o2": 18.5, "n2": 69.56}, 68.394963),
    ("gri30.yaml", 700, 1e6, {"C2H4": 1, "O2": 3, "N2": 11}, 19065.763),
    ("gri30.yaml", 600, 1e5, {"C2H2": 1, "O2": 2.5, "N2": 9.4}, 1660.1114),
    ("h2.yaml", 750, 1e3, {"H2": 1, "O2": 0.5, "N2": 1.88}, 0.20214491),
]
FAMILIES = ["auto", *(solver for solver in SOLVERS if solver != "rodas4")]


class Defaults(CommandTest):
    def test_a_cell_ignites_on_time(self):
        for mechanism, T, P, X, delay in SLOW:
            header = ["T", "P", "dt", *(f"X_{name}" for name in X)]
            self.write("s.csv", csv_text([header] + [[T, P, k * delay, *X.values()] for k in (0.999, 1.001, 100)]))
            for solver in FAMILIES:
                if (mechanism, solver) == ("n-dodecane.yaml", "petsc") and not LONG:
                    continue  # it takes seconds, and the sweep below has this pair
                with self.subTest(solver=solver, X=X):
                    rows = self.table("advance", mechanism, "s.csv", "--set", f"solver.type={solver}")
                    self.assertEqual([float(row["T"]) > T + 400 for row in rows], [False, True, True])

    def test_a_little_forcing_does_not_hide_the_radicals(self):
        """It adds 1e-5 of the gas, or 1e-4 of P to the energy, by the time of the delay."""
        for mechanism, T, P, X, delay in SLOW[1:]:
            header = ["T", "P", "dt", "F_N2", "F_e", *(f"X_{name}" for name in X)]
            forcings = [(1e-5 * P / (8314.46 * T * delay), 0), (0, 1e-4 * P / delay)]
            rows = [[T, P, k * delay, *forcing, *X.values()] for forcing in forcings for k in (0.997, 1.003)]
            self.write("s.csv", csv_text([header, *rows]))
            for solver in FAMILIES:
                with self.subTest(solver=solver, X=X):
                    rows = self.table("advance", mechanism, "s.csv", "--set", f"solver.type={solver}")
                    self.assertEqual([float(row["T"]) > T + 400 for row in rows], [False, True] * 2)

    def test_the_round_off_of_forcing_is_not_taken_for_radicals(self):
        """Dense LU spreads it to every species. Nothing reacts at 300 K, so a few steps are enough."""
        self.write("s.csv", "T,P,dt,F_N2,F_e,X_H2,X_O2,X_N2\n300,1e5,1,1e-3,0,2,1,3.76\n300,1e5,1,0,1e4,2,1,3.76\n")
        for solver in FAMILIES[1:]:
            with self.subTest(solver=solver):
                settings = ["--set", f"solver.type={solver}", "--set", "solver.linear-solver=dense"]
                self.call("advance", "h2.yaml", "s.csv", *settings, "--summary", "s.json")
                self.assertLess(json.loads((self.folder / "s.json").read_text())["steps"], 50)

    def test_a_run_and_a_sweep_find_the_delay(self):
        for mechanism, T, P, X, delay in SLOW:
            case = {"mechanism": mechanism, "state": {"T": T, "P": P, "X": X}, "time": {"end": 2 * delay, "samples": 1}}
            for solver in FAMILIES:
                with self.subTest(solver=solver, X=X):
                    self.write("case.yaml", json.dumps(case | {"solver": {"type": solver}}))
                    self.assert_close(self.table("sweep", "case.yaml")[0]["ignition_delay"], delay, 2e-4)
            self.write("case.yaml", json.dumps(case))
            summary = self.call("run", "case.yaml", "-o", "history.csv", "--summary", "-").stdout
            self.assert_close(json.loads(summary)["ignition_delay"], delay, 2e-4)

    def test_methods_of_low_order_resolve_it_and_have_steps_enough(self):
        mechanism, T, P, X, delay = SLOW[-1]
        case = {"mechanism": mechanism, "state": {"T": T, "P": P, "X": X}, "time": {"end": 2 * delay, "samples": 1}}
        for solver in ({"type": "yass"}, {"type": "ros2", "rtol": 1e-8}):
            self.write("case.yaml", json.dumps(case | {"solver": solver}))
            summary = json.loads(self.call("run", "case.yaml", "-o", "history.csv", "--summary", "-").stdout)
            self.assert_close(summary["ignition_delay"], delay, 2e-3)
        self.assertGreater(summary["steps"], 100000)

    def test_auto_finishes_at_a_tight_tolerance(self):
        """Cantera, at rtol 1e-13, ends at 2919.4932998 K."""
        state = "state: {T: 1350, P: 2 bar, X: {CH4: 1, O2: 2, N2: 7.52}}"
        self.write("case.yaml", f"mechanism: gri30.yaml\n{state}\ntime: {{end: 0.05, samples: 1}}\n")
        rows = self.table("run", "case.yaml", "--set", "solver={rtol: 1e-10, atol: 1e-20}")
        self.assert_close(rows[-1]["T"], 2919.4932998, 1e-9)
