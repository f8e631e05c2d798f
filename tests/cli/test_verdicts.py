"""What a delay, or the lack of one, is said to mean, states beyond the thermo's range, and remedies."""

import json

from harness import H2_CASE, ROOT, SOLVERS, CommandTest, parse

# In Cantera, dT/dt has its first maximum at 2.8074 ms and 796 K, and a higher one at 16.367 ms.
TWO_STAGES = "mechanism: n-dodecane.yaml\nstate: {T: 720, P: 15 bar, X: {c12h26: 0.25, o2: 18.5, n2: 69.56}}\n"
LATER = "a later stage follows"


class Ignitions(CommandTest):
    def verdict(self, case, *options):
        """The sweep's row, and what `run` says."""
        self.write("case.yaml", case)
        (row,) = self.table("sweep", "case.yaml", *options)
        done = self.call("run", "case.yaml", "-o", "history.csv", "--summary", "-", *options)
        self.assertEqual(json.loads(done.stdout)["outcome"], row["status"])
        return row, done.stderr

    def test_a_cool_flame_is_not_taken_for_the_ignition(self):
        early = TWO_STAGES + "time: {end: 8 ms, samples: 1}\nignition: {steepest: T}\n"
        for solver in ("auto", *SOLVERS):
            with self.subTest(solver):
                row, said = self.verdict(early, "--set", f"solver.type={solver}")
                self.assert_close(row["ignition_delay"], 2.8074e-3, 1e-3)
                self.assertEqual(row["status"], LATER)
                self.assertIn(LATER, said)
        if "cvodes" in SOLVERS:
            self.assertIn(LATER, self.call("sensitivity", "case.yaml").stderr)

    def test_only_an_event_before_the_lull_is_a_first_stage(self):
        for criterion, status in (("rise: 50", LATER), ("rise: 400", "ok"), ("steepest: T", "ok")):
            with self.subTest(criterion):
                row, said = self.verdict(TWO_STAGES + f"time: {{end: 1, samples: 1}}\nignition: {{{criterion}}}\n")
                self.assertEqual(row["status"], status)
                self.assertEqual(LATER in said, status == LATER)

    def test_a_cool_flame_alone_is_no_ignition(self):
        row, said = self.verdict(TWO_STAGES + "time: {end: 8 ms, samples: 1}\n")
        self.assertEqual(row["status"], "no ignition")
        self.assertIn("no ignition", said)

    def test_burnt_gas_has_ignited_whatever_the_criterion(self):
        burnt = H2_CASE.replace("120 us", "1")
        dilute = burnt.replace("AR: 7", "AR: 700")
        for case, words in (
            (burnt + "ignition: {peak: H2O}", "no peak"),
            (dilute + "ignition: {peak: H2O}", "no peak"),
            (dilute, "rise"),
            (burnt + "reactor: isothermal\nignition: {peak: H2O}", "no peak"),
            (burnt.replace("1150, P: 2 bar", "2600, P: 0.1 bar") + "ignition: {peak: H2O}", "no peak"),
        ):
            with self.subTest(case):
                row, said = self.verdict(case)
                self.assertEqual(row["ignition_delay"], "")
                for text in (row["status"], said):
                    self.assertIn("ignited", text)
                    self.assertIn(words, text)
                    self.assertNotIn("no ignition", text)


class Remedies(CommandTest):
    # Stoichiometric hydrogen and air. The first cell's undershoot of H grows until its first try fails.
    CELLS = "T,P,X_H2,X_O2,X_N2,X_H,x\n1000,101325,2,1,3.76,-6.76e-9,7\n1000,101325,2,1,3.76,0,8\n"
    ADVANCE = ("advance", "h2.yaml", "s.csv", "--dt", "0.5 ms")
    CASE = "mechanism: h2.yaml\nstate: {T: 1000, P: 1 atm, X: {H2: 2, O2: 1, N2: 3.76}}\ntime: {end: 0.5 ms}\n"

    def counts(self, *command, status=0):
        summary = json.loads(self.call(*command, "-o", "out.csv", "--summary", "-", status=status).stdout)
        return [summary[f"{remedy}_cells"] for remedy in ("retried", "clipped", "restored")]

    def test_advance_names_and_counts_them_without_a_warning(self):
        self.write("s.csv", self.CELLS)
        done = self.call(*self.ADVANCE)
        rows = parse(done.stdout)
        self.assertEqual([row["remedies"] for row in rows], ["retried clipped restored", ""])
        self.assertEqual(done.stderr, "")
        self.assert_close(rows[0]["T"], 2908.6, 3e-5)
        self.assertEqual(self.counts(*self.ADVANCE), [1, 1, 1])

    def test_the_column_is_last_and_is_replaced_when_fed_back(self):
        self.write("s.csv", self.CELLS)
        for _ in range(2):
            self.call(*self.ADVANCE, "-o", "s.csv")
            text = (self.folder / "s.csv").read_text()
            self.assertIn(",X_N2,status,x,remedies\n", text)
            self.assertNotIn("remedies", self.call("eval", "h2.yaml", "s.csv").stdout)
        self.assertEqual([row["remedies"] for row in parse(text)], ["", ""])

    def test_the_report_of_failures_mentions_clipping(self):
        self.write("s.csv", self.CELLS + "nan,1e5,2,1,3.76,0,9\n")
        (line,) = self.call(*self.ADVANCE, status=1).stderr.splitlines()
        self.assertIn("1 of 3 cells had undershoots clipped", line)
        self.write("s.csv", "T,P,X_H2\nnan,1e5,1\n")
        self.assertNotIn("clipped", self.call(*self.ADVANCE, status=1).stderr)

    def test_a_point_that_runs_out_of_steps_was_retried(self):
        """Three steps are enough for cold gas, but not for an ignition."""
        self.write("case.yaml", self.CASE)
        sweep = ("sweep", "case.yaml", "--set", "state.T=[300, 1000]", "--set", "solver.max-steps=3")
        self.assertEqual([row["remedies"] for row in self.table(*sweep, status=1)], ["", "retried"])
        self.assertEqual(self.counts(*sweep, status=1), [1, 0, 0])

    def test_atoms_are_restored_after_gmres(self):
        """An inexact linear solve does not conserve elements, and a direct one does."""
        self.write("case.yaml", self.CASE)
        gmres = ("--set", "solver={type: rodas4, linear-solver: gmres, rtol: 1e-3}")
        self.assertEqual(self.table("sweep", "case.yaml", *gmres)[0]["remedies"], "restored")
        self.assertEqual(self.counts("run", "case.yaml", *gmres), [0, 0, 1])
        self.assertEqual(self.counts("run", "case.yaml"), [0, 0, 0])
        if "cvodes" in SOLVERS:
            self.assertEqual(self.counts("sensitivity", "case.yaml")[:2], [0, 0])

    def test_a_case_has_no_undershoot_to_clip(self):
        self.write("case.yaml", self.CASE.replace("H2: 2", "H2: 2, H: -1e-9"))
        for command in ("run", "sweep"):
            self.assert_refused([command, "case.yaml"], "case.yaml:2:", "H is negative")


class Extrapolation(CommandTest):
    def test_the_range_is_named_once(self):
        self.write("s.csv", "T,P,X_AR\n15000,1e5,1\n100,1e5,1\n290,1e5,1\n3600,1e5,1\n")
        self.write("case.yaml", "mechanism: h2.yaml\nstate: {T: 15000, P: 1e5, X: {AR: 1}}\ntime: {end: 1}\n")
        advance = ["advance", "h2.yaml", "s.csv", "--dt", "1", "--summary", "s.json"]
        compare = ["compare", "case.yaml", "--solvers", "rodas4"]
        for command in (["eval", "h2.yaml", "s.csv"], advance, ["run", "case.yaml"], ["sweep", "case.yaml"], compare):
            self.assertEqual(self.call(*command).stderr.count("range is 300 to 3500 K"), 1, command)
        self.assertEqual({row["status"] for row in self.table(*advance)}, {"ok"})
        self.assertEqual(json.loads((self.folder / "s.json").read_text())["extrapolated_cells"], 2)
        self.assertEqual(self.call("run", "case.yaml", "--set", "state.T=290").stderr.count("range"), 0)

    def test_a_gas_needs_a_positive_heat_capacity(self):
        """In Cantera, the cv of this oxygen is -1211.33 J/(kg K)."""
        self.write("s.csv", "T,P,X_O2\n7000,1e5,1\n")
        self.write("case.yaml", "mechanism: gri30.yaml\nstate: {T: 7000, P: 1e5, X: {O2: 1}}\ntime: {end: 1e-12}\n")
        self.assert_refused(["eval", "gri30.yaml", "s.csv", "--what", "thermo"], "s.csv:2:", "-1211.33", "300 to 3000")
        self.assert_refused(["run", "case.yaml"], "case.yaml:2:", "heat capacity", "300 to 3000")
        for dt in (0, 1e-12):
            (row,) = parse(self.call("advance", "gri30.yaml", "s.csv", "--dt", dt, status=1).stdout)
            self.assertIn("heat capacity", row["status"])


ONE_STEP = """
phases: [{name: gas, thermo: ideal-gas, kinetics: gas, species: [{gri30.yaml/species: [CH4, O2, CO2, H2O, N2]}]}]
reactions:
- equation: CH4 + 2 O2 => CO2 + 2 H2O
  rate-constant: {A: 2e11, b: 0, Ea: 2e8}
  orders: {CH4: 0.2, O2: 1.3}
"""


class Validation(CommandTest):
    METHANE = "state: {T: 900, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}\n"

    def test_a_run_shows_no_runaway_of_a_try_that_fails(self):
        """The true gas only warms. The first try here would cool it by 70 K."""
        settings = "time: {end: 20}\nsolver: {rtol: 0.1, atol: 1e-6}\n"
        for row in self.table("run", self.write("c.yaml", f"mechanism: gri30.yaml\n{self.METHANE}{settings}")):
            self.assertGreater(float(row["T"]), 898)
            self.assertGreater(min(float(x) for name, x in row.items() if name.startswith("X_")), -2e-4)

    def test_gmres_may_burn_a_gas_completely(self):
        """One irreversible step leaves CO2, H2O and N2, in which no single element can be adjusted."""
        self.write("gri30.yaml", (ROOT / "mechanisms/gri30.yaml").read_text())
        self.write("m.yaml", ONE_STEP)
        case = "mechanism: m.yaml\n" + self.METHANE.replace("900", "1200") + "time: {end: 1}\n"
        for solver in ("auto", *SOLVERS):
            choice = f"solver={{type: {solver}, linear-solver: gmres}}"
            last = self.table("run", self.write("c.yaml", case), "--set", choice)[-1]
            self.assert_close(last["X_CO2"], 1 / 10.52, 1e-6)
