"""Shock tubes, compression machines, and stirred and flow reactors, against Cantera's."""

import gzip
import json
import math
import unittest
from xml.dom import minidom

from harness import H2_CASE, LONG, ROOT, SOLVERS, CommandTest, csv_text

EXPECTED = json.loads(gzip.decompress((ROOT / "tests/data/experiments.json.gz").read_bytes()))
CRITERIA, IGNITIONS = EXPECTED["criteria"], EXPECTED["ignitions"]
STIRRED, FLOW, ADIABATIC_FLOW = EXPECTED["outlets"]
MACHINE = IGNITIONS["compression"]


class Experiment(CommandTest):
    def case(self, reference, **changes):
        return self.write("case.yaml", json.dumps(reference["case"] | changes, indent=1))

    def summary(self):
        return json.loads((self.folder / "summary.json").read_text())

    def check_sensitivities(self, arguments, expected):
        ours = {row["reaction"]: row["sensitivity"] for row in self.table("sensitivity", *arguments)}
        for number, value in expected.items():
            self.assert_close(ours[number], value, 2e-4, max(map(abs, expected.values())))


def pairs_of_apparatus_and_criterion(turn):
    """All of them, or else a different criterion for each apparatus in each turn."""
    for i, (name, reference) in enumerate(IGNITIONS.items()):
        for k in range(len(CRITERIA)) if LONG else [(i + turn) % len(CRITERIA)]:
            yield name, reference, k


class Histories(Experiment):
    def test_every_solver_has_canteras_delays_and_last_state(self):
        for turn, solver in enumerate(["auto", "exprb4", "sdirk4", *SOLVERS]):
            for name, reference, k in pairs_of_apparatus_and_criterion(turn):
                with self.subTest(name, solver=solver, criterion=CRITERIA[k]):
                    case = self.case(reference, ignition=CRITERIA[k], solver={"type": solver})
                    rows = self.table("run", case, "--set", "time.samples=3", "--summary", "summary.json")
                    self.check_state(rows[-1], reference["species"], reference["end"])
                    self.assert_close(self.summary()["ignition_delay"], reference["delays"][k], 2e-5)
                    if turn % 3 == 0 or LONG:
                        [row] = self.table("sweep", case)
                        self.assert_close(row["ignition_delay"], reference["delays"][k], 2e-5)

    def test_steps_end_on_the_corners(self):
        corners = [t for t in MACHINE["case"]["volume"]["t"] if t < MACHINE["case"]["time"]["end"]]
        for solver in ["auto", *SOLVERS]:
            times = [float(row["t"]) for row in self.table("run", self.case(MACHINE, solver={"type": solver}))]
            for corner in corners:
                self.assert_close(min(times, key=lambda t: abs(t - corner)), corner, 1e-12)

    def test_a_long_wait_before_the_stroke_only_adds_to_the_delay(self):
        volume, wait = MACHINE["case"]["volume"], 5
        late = {"volume": volume | {"t": [wait + t for t in volume["t"]]}, "time": {"end": wait + 0.03}}
        for k, solver in enumerate(["rodas4", "auto", *SOLVERS], 1):
            with self.subTest(solver):
                [row] = self.table("sweep", self.case(MACHINE, ignition=CRITERIA[k], solver={"type": solver}, **late))
                self.assert_close(float(row["ignition_delay"]) - wait, MACHINE["delays"][k], 2e-5)

    def test_compression_alone_is_no_ignition(self):
        for criterion in ({"rise": 400}, {"steepest": "P"}, {"peak": "T"}):
            case = self.case(MACHINE, ignition=criterion)
            [row] = self.table("sweep", case, "--set", "state.T=250")
            self.assertEqual((row["ignition_delay"], row["status"]), ("", "no ignition"))

    def test_a_sweep_is_the_same_on_threads(self):
        sweep = ["sweep", self.case(MACHINE), "--set", "state.T=[310, 315, 320, 330]"]
        self.assertEqual(self.table(*sweep), self.table(*sweep, "--threads", 3))

    def test_a_table_is_the_same_history(self):
        volume = MACHINE["case"]["volume"]
        rows = [("T", "V", "t"), *((300, V, t) for t, V in zip(volume["t"], volume["V"], strict=True))]
        expected = self.table("sweep", self.case(MACHINE))
        self.write("stroke.csv", csv_text(rows))
        self.assertEqual(self.table("sweep", self.case(MACHINE, volume="stroke.csv")), expected)
        self.assert_refused(["run", "case.yaml", "-o", "stroke.csv"], "overwrite")

    def test_a_crank_compresses_argon_isentropically(self):
        self.write("engine.yaml", "mechanism: h2.yaml\nstate: {T: 300, P: 1e5, X: AR}\ntime: {end: 0.05, samples: 4}\n")
        rows = self.table("run", "engine.yaml", "--set", "volume={rpm: 1200, compression-ratio: 9, rod-ratio: 3}")
        half_way = 1 + 4 * (4 - math.sqrt(8))
        for row, V in zip(rows, (9, half_way, 1, half_way, 9), strict=True):
            self.assert_close(row["T"], 300 * (9 / V) ** (2 / 3), 1e-5)

    def test_a_first_stage_has_its_own_column(self):
        for reference in EXPECTED["two_stages"]:
            [row] = self.table("sweep", self.case(reference))
            self.assert_close(row["ignition_delay"], reference["delay"], 1e-5)
            self.assert_close(row["first_stage_delay"], reference["first_stage"], 1e-4)
        self.call("run", "case.yaml", "--summary", "summary.json")
        self.assert_close(self.summary()["first_stage_delay"], reference["first_stage"], 1e-4)
        self.assertEqual(self.table("sweep", self.case(MACHINE))[0]["first_stage_delay"], "")

    @unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
    def test_sensitivities_are_canteras(self):
        for turn, method in ((0, "adjoint"), (3, "adjoint"), (1, "forward")):
            for name, reference, k in pairs_of_apparatus_and_criterion(turn):
                with self.subTest(name, method=method, criterion=CRITERIA[k]):
                    expected = {number: values[k] for number, values in reference["sensitivities"].items()}
                    self.check_sensitivities([self.case(reference, ignition=CRITERIA[k]), "--method", method], expected)

    def test_a_stroke_before_the_start_gets_a_warning(self):
        self.write("case.yaml", H2_CASE + "volume: {t: [-0.03, -0.02, 0, 1], V: [9, 9, 1, 1.1]}")
        self.assertRegex(self.call("sweep", "case.yaml").stderr, r"warning: case.yaml:4: .* add 0.03 s")
        self.assertNotIn("warning", self.call("sweep", "case.yaml", "--set", "volume.t=[-1, 0, 1, 2]").stderr)

    def test_a_bad_history_is_refused_by_line(self):
        for text, line, words in (
            ("volume:\n  t: [0, 2,\n      1]\n  V: [3, 2, 1]", 6, "must increase"),
            ("volume:\n  t: [0, 1]\n  V: [3, 0]", 6, "must be positive"),
            ("volume: {t: [0], V: [1]}", 4, "two or more"),
            ("volume:\n  t: [0, 1]\n  V: [3, 2, 1]", 6, "3 values"),
            ("volume: {t: [0, 1], V: [3 cm3, 2]}", 4, "unit"),
            ("volume:\n  t: [0.3, 0.30000000000000004]\n  V: [3, 2]", 6, "too short"),
            ("volume: 13", 4, "a history"),
            ("volume: missing.csv", 4, "missing.csv"),
            ("volume: {rpm: 900, compression-ratio: 1, rod-ratio: 3}", 4, "above 1"),
            ("volume: {t: [0, 1], V: [3, 2]}\npressure-rise: 20", 5, "not both"),
            ("pressure-rise: -1e4", 4, "zero"),
            ("reactor: constant-pressure\npressure-rise: 20", 5, "constant-volume"),
            ("heat-loss: {coefficient: 1000}", 4, "wall-temperature"),
            ("heat-loss: {coefficient: -1, wall-temperature: 300}", 4, "negative"),
        ):
            with self.subTest(text):
                self.assert_refused(["run", self.write("case.yaml", H2_CASE + text)], f"case.yaml:{line}:", words)
        self.write("case.yaml", H2_CASE + "volume: v.csv")
        for rows, line in (("0,2\n1,1\n1,1\n", 4), ("0,2\n1,0\n", 3), ("0,2\n", 2), ("0,2\nnan,1\n", 3)):
            self.write("v.csv", "t,V\n" + rows)
            self.assert_refused(["run", "case.yaml"], f"v.csv:{line}:")


class Outlets(Experiment):
    def check_outlets(self, command, reference):
        rows = self.table(command, self.case(reference), "--plot", "plot.svg", "--species", "CH4,CO")
        for row, expected, T in zip(rows, reference["rows"], reference["case"]["state"]["T"], strict=True):
            self.check_state(row, reference["species"], expected)
            self.assertEqual((float(row["T0"]), row["status"]), (T, "ok"))
        self.assertIn("emperature (K)", minidom.parse(str(self.folder / "plot.svg")).toxml())

    def check_species(self, reference, *options):
        arguments = [self.case(reference), "--set", "state.T=1150", "--species", "CO", *options]
        self.check_sensitivities(arguments, reference["sensitivities"])

    def test_a_flow_reactor_has_canteras_outlet(self):
        self.check_outlets("sweep", ADIABATIC_FLOW)
        self.check_outlets("sweep", FLOW)
        done = self.call("run", "case.yaml", "--set", "state.T=1150", "-o", "history.csv")
        self.assertEqual(done.stderr, "")
        last = (self.folder / "history.csv").read_text().splitlines()[-1].split(",")
        self.assert_close(last[0], 0.2 * 1000 / 1150, 1e-12)
        self.assert_close(last[3 + FLOW["species"].index("CO")], FLOW["rows"][1][2 + FLOW["species"].index("CO")], 1e-4)

    def test_a_species_has_one_colour_in_every_chart(self):
        self.call("sweep", self.case(FLOW), "--set", "residence-time=[0.01, 1]", "--plot", "plot.svg")
        titles = minidom.parse(str(self.folder / "plot.svg")).getElementsByTagName("title")
        curves = [(title.firstChild.data, title.parentNode.getAttribute("stroke")) for title in titles]
        curves = [(name, colour) for name, colour in curves if colour]
        self.assertEqual((len(curves), len(set(curves))), (20, 10))

    @unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
    def test_and_canteras_sensitivities(self):
        self.check_species(FLOW)
        self.check_species(ADIABATIC_FLOW)
        if LONG:
            self.check_species(FLOW, "--method", "forward")

    @unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
    def test_so_has_a_jet_stirred_reactor(self):
        self.check_outlets("sweep", STIRRED)
        self.check_outlets("steady", STIRRED)
        self.check_species(STIRRED)

    @unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
    def test_a_lit_reactor_may_burn_where_its_feed_does_not(self):
        [row] = self.table("sweep", self.case(STIRRED, start="burning"), "--set", "state.T=1000")
        self.assertLess(float(row["X_CH4"]), 0.5 * STIRRED["rows"][0][2 + STIRRED["species"].index("CH4")])

    @unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
    def test_the_state_of_an_oscillating_reactor_is_steady(self):
        """Each species' net production is what the flow takes out."""
        state = {"T": 700, "P": 2000, "X": {"H2": 2, "O2": 1}}
        for start in ("feed", "burning") if LONG else ("feed",):
            case = self.case(STIRRED, mechanism="h2.yaml", state=state, start=start, **{"residence-time": 1})
            [row] = self.table("sweep", case)
            self.assertEqual(row["status"], "oscillates")
            names = [name for name in row if name in ("T", "P") or name.startswith("X_")]
            self.write("state.csv", csv_text([names, [row[name] for name in names]]))
            [rates] = self.table("eval", "h2.yaml", "state.csv")
            for name in ("H", "OH", "H2O"):
                self.assert_close(
                    rates[f"wdot_{name}"], float(row[f"X_{name}"]) * 2000 / (8314.46261815324 * 700), 1e-4
                )

    @unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
    def test_a_cycle_round_a_stable_state_is_an_oscillation(self):
        case = self.case(STIRRED, mechanism="h2.yaml", state={"T": 740, "P": 2000, "X": {"H2": 2, "O2": 1}})
        longer = ["--set", "residence-time=1"]
        late = [
            float(row["X_H2"]) for row in self.table("run", case, *longer, "--set", "time={end: 9, samples: 90}")[70:]
        ]
        self.assertGreater(max(late), 1.2 * min(late))
        self.assertEqual(self.table("sweep", case, *longer)[0]["status"], "oscillates")

    @unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
    def test_a_cool_flame_that_settles_is_no_oscillation(self):
        """Among its fast modes, the test of stability meets a false one that grows."""
        state = {"T": 650, "P": 1.06e5, "X": {"c12h26": 0.005, "o2": 0.0925, "n2": 0.9}}
        case = self.case(STIRRED, mechanism="n-dodecane.yaml", state=state, **{"residence-time": 2})
        [row] = self.table("sweep", case)
        self.assertEqual(row["status"], "ok")
        done = self.call("run", case, "--set", "time={end: 40, samples: 1}")
        self.assertEqual(done.stderr, "")
        last = dict(zip(*(line.split(",") for line in done.stdout.splitlines()[::2]), strict=True))
        self.assert_close(row["X_c12h26"], float(last["X_c12h26"]), 1e-5)

    @unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
    def test_the_centre_lies_within_its_cycle(self):
        case = [ROOT / "examples/jsr.yaml", "--set", "state.T=1040", "--set", "state.P=1 bar"]
        [row] = self.table("sweep", *case)
        history = self.table("run", *case, "--set", "time={end: 3, samples: 200}")
        cycle = [float(sample["X_c12h26"]) for sample in history[100:]]
        self.assertEqual(row["status"], "oscillates")
        self.assertTrue(min(cycle) < float(row["X_c12h26"]) < max(cycle))

    def test_what_makes_no_sense_is_refused(self):
        self.assert_refused(["sweep", self.case(FLOW, time={"end": 1})], "case.yaml:", "only one")
        self.assert_refused(["sweep", self.case(FLOW, start="feed")], "case.yaml:", "stirred")
        self.assert_refused(["sweep", self.case(FLOW), "--species", "CO"], "--plot")
        self.assert_refused(["sweep", self.case(FLOW), "--plot", "a.svg", "--species", "C0"], "C0")
        self.assert_refused(["sensitivity", self.case(FLOW), "--set", "state.T=900"], "--species")
        self.assert_refused(["sensitivity", "case.yaml", "--set", "state.T=900", "--species", "CO,OH"], "one species")


if __name__ == "__main__":
    unittest.main()
