"""Criteria of ignition and sweeps, against Cantera's delays."""

import json
import xml.etree.ElementTree as tree

from harness import H2_CASE, KINETICS, SOLVERS, CommandTest, parse

TIGHT = {"rtol": 1e-8, "atol": 1e-15}
SVG = "{http://www.w3.org/2000/svg}"


class Criteria(CommandTest):
    def delays(self, case, *options, burns=False):
        """From `run`, and from a sweep of one point."""
        self.write("case.yaml", case if isinstance(case, str) else json.dumps(case))
        done = self.call("run", "case.yaml", "--summary", "summary.json", "-o", "history.csv", *options)
        delay = json.loads((self.folder / "summary.json").read_text())["ignition_delay"]
        (row,) = self.table("sweep", "case.yaml", *options)
        self.assertIn("ignition delay: " if delay else "ignited, but" if burns else "no ignition: ", done.stderr)
        self.assertRegex(row["status"], "^ok$" if delay else "^ignited but" if burns else "^no ignition$")
        return delay, float(row["ignition_delay"]) if row["ignition_delay"] else None

    def test_every_family_finds_canteras_delays(self):
        for expected in KINETICS["ignitions"]:
            small = expected["case"]["mechanism"] == "h2.yaml"
            for solver in ["auto", *SOLVERS] if small else ["auto"]:
                with self.subTest(solver=solver, case=expected["case"]):
                    for delay in self.delays(expected["case"] | {"solver": TIGHT | {"type": solver}}):
                        self.assert_close(delay, expected["delay"], 2e-5)

    def test_dilute_mixtures_need_no_tuning(self):
        """One ignites from faint traces, and another's OH jitters long after its rise."""
        for expected in KINETICS["delicate"]:
            for solver in ("auto", *SOLVERS):
                with self.subTest(solver=solver, case=expected["case"]):
                    for delay in self.delays(expected["case"] | {"solver": {"type": solver}}):
                        self.assert_close(delay, expected["delay"], 2e-3)

    def test_a_small_rise_is_found_by_all(self):
        for T in (1100, 1150, 1200, 1250, 1300):
            case = H2_CASE.replace("1150", str(T)).replace("120 us", "1 ms") + "ignition: {rise: 2}"
            first, *others = (d for s in SOLVERS for d in self.delays(case, "--set", f"solver.type={s}"))
            for delay in others:
                self.assert_close(delay, first, 2e-3)

    def test_a_seed_that_decays_is_no_ignition(self):
        state = {"T": 900, "P": 1e5, "X": {"CH4": 1, "O2": 2, "N2": 7.52, "H": 1e-6}}
        case = {"mechanism": "gri30.yaml", "state": state, "time": {"end": 0.01}, "ignition": {"peak": "OH"}}
        self.assertEqual(self.delays(case), (None, None))

    def test_samples_do_not_move_a_maximum(self):
        for expected in KINETICS["ignitions"][:3]:
            for solver in SOLVERS:
                delay, _ = self.delays(expected["case"], "--set", "time.samples=997", "--set", f"solver.type={solver}")
                self.assert_close(delay, expected["delay"], 2e-4)

    def test_no_ignition_is_a_result(self):
        """Too short a run, too cold a mixture, and one that cannot burn."""
        for criterion in ("{rise: 400}", "{peak: OH}", "{steepest: T}", "{steepest: OH}", "{steepest: P}"):
            for setting in ("time.end=10 us", "state.T=500", "state.X={AR: 1}"):
                for solver in ("auto", *SOLVERS[1:2]):
                    with self.subTest(criterion=criterion, setting=setting, solver=solver):
                        options = "--set", setting, "--set", f"solver.type={solver}"
                        self.assertEqual(self.delays(f"{H2_CASE}ignition: {criterion}", *options), (None, None))

    def test_what_only_falls_or_only_rises_has_no_maximum(self):
        for criterion in ("{peak: H2O}", "{peak: O2}", "{peak: N2}", "{steepest: N2}"):
            self.assertEqual(
                self.delays(f"{H2_CASE}ignition: {criterion}", "--set", "time.end=1", burns=True), (None, None)
            )

    def test_bad_criteria_are_refused(self):
        for criterion, reactor, words in (
            ("{peak: HO}", "constant-volume", 'unknown species "HO"'),
            ("{peak: OH, rise: 3}", "constant-volume", "only one of"),
            ("{steepest: P}", "constant-pressure", "P is constant"),
            ("{steepest: T}", "isothermal", "T is constant"),
            ("{peak: [OH]}", "constant-volume", "peak"),
        ):
            self.write("case.yaml", f"{H2_CASE}ignition: {criterion}\nreactor: {reactor}")
            for command in ("run", "sweep"):
                self.assert_refused([command, "case.yaml"], "case.yaml:4:", words)


class Sweeps(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("gri.yaml", json.dumps(KINETICS["sweep"]["case"] | {"solver": TIGHT}))
        self.write("h2case.yaml", H2_CASE.replace("1150", "{from: 1000, to: 1600, points: 21}"))

    def test_the_grid_has_canteras_delays(self):
        rows = self.table("sweep", "gri.yaml")
        self.assertEqual(list(rows[0]), ["T", "P", "phi", "ignition_delay", "status", "remedies", "first_stage_delay"])
        for row, (*point, delay) in zip(rows, KINETICS["sweep"]["rows"], strict=True):
            self.assertEqual([float(row[column]) for column in ("T", "P", "phi")], point)
            self.assertEqual(row["status"], "ok" if delay else "no ignition")
            if delay:
                self.assert_close(row["ignition_delay"], delay, 1e-6)

    def test_a_point_depends_on_no_other(self):
        rows = self.table("sweep", "h2case.yaml")
        self.assertEqual(list(rows[0]), ["T", "P", "ignition_delay", "status", "remedies", "first_stage_delay"])
        self.assertEqual(self.table("sweep", "h2case.yaml", "--threads", 3), rows)
        self.assertEqual(self.table("sweep", "h2case.yaml", "--set", "state.T=[1600, 1300]"), [rows[20], rows[10]])

    def test_a_point_stops_at_its_rise(self):
        def steps(solver, end):
            options = "--set", f"solver.type={solver}", "--set", f"time.end={end}", "--set", "solver.max-steps=2000"
            self.call("sweep", "h2case.yaml", "--set", "state.T=[1300, 1400]", "--summary", "s.json", *options)
            return json.loads((self.folder / "s.json").read_text())["steps"]

        for solver in SOLVERS:
            self.assert_close(steps(solver, 100), steps(solver, 1e-4), 0.1)

    def test_a_point_that_fails_fails_alone(self):
        rows = self.table("sweep", "h2case.yaml", "--set", "state.T=[1300, 1e6, 1400]", status=1)
        self.assertEqual([bool(row["ignition_delay"]) for row in rows], [True, False, True])
        self.assertIn("not physical", rows[1]["status"])

    def test_the_plot_has_a_curve_for_each_mixture_and_the_measured_points(self):
        self.write(
            "<tube>.csv", "\ufeffShock tube\r\nT;ignition_delay;note\r\n1400;1,5e-3;a\r\n1500;;b\r\n1600;2e-4;\r\n"
        )
        done = self.call("sweep", "gri.yaml", "--plot", "p.svg", "--measured", "<tube>.csv")
        svg = tree.parse(self.folder / "p.svg")
        curves = {group.find(f"{SVG}title").text: group for group in svg.iterfind(f".//{SVG}g[{SVG}title]")}
        self.assertEqual(len(curves.pop("<tube>.csv").findall(f"{SVG}circle")), 2)
        lines = {
            name: curve.find(f"{SVG}polyline").get("points").split()
            for name, curve in curves.items()
            if curve.find(f"{SVG}polyline") is not None
        }
        dots = [dot for curve in curves.values() for dot in curve.findall(f"{SVG}circle")]
        self.assertEqual(
            sum(map(len, lines.values())) + len(dots), sum(row["status"] == "ok" for row in parse(done.stdout))
        )
        hot, cold = (list(map(float, point.split(","))) for point in lines["1 atm, \u03c6 = 0.5"][:2])
        self.assertTrue(hot[0] < cold[0] and hot[1] > cold[1])

    def test_at_one_temperature_the_plot_runs_along_what_varies(self):
        for settings, words in (
            (["state.T=1500"], {"P (atm)", "CH4 in air, 1500 K", "\u03c6 = 1.5"}),
            (["state.T=1500", "state.P=2 atm"], {"Equivalence ratio, \u03c6", "CH4 in air, 2 atm, 1500 K"}),
        ):
            self.call("sweep", "gri.yaml", "--plot", "p.svg", *(word for s in settings for word in ("--set", s)))
            self.assertLessEqual(words, {text.text for text in tree.parse(self.folder / "p.svg").iter(f"{SVG}text")})

    def test_bad_input_is_refused_before_any_work(self):
        for setting, words in (
            ("state.T={from: 1000, to: 2000}", "points"),
            ("state.T=[]", "empty"),
            ("state.P=[1 atm, -2]", "positive"),
            ("state.phi=[1, 2 K]", "phi"),
            ("state.fuel={CH5: 1}", "CH5"),
            ("reactor=stirred", "residence-time"),
            ("reactor=isothermal", "T is constant"),
        ):
            self.assert_refused(["sweep", "gri.yaml", "--set", setting], words)
        self.assert_refused(["run", "gri.yaml"], "gri.yaml:1:", "kinforge sweep")
        self.assert_refused(["sweep", "gri.yaml", "--measured", "m.csv"], "--plot")
        for text, words in (("T,tau\n1,1\n", "m.csv:1:"), ("T,ignition_delay\n1000,0\n", "m.csv:2:")):
            self.write("m.csv", text)
            self.assert_refused(
                ["sweep", "gri.yaml", "--plot", "p.svg", "--measured", "m.csv"], words, "ignition_delay"
            )
