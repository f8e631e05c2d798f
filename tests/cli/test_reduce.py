"""`kinforge reduce`. The errors that it claims are measured again, against Cantera or by the other commands."""

import html
import json
import re
import unittest

from harness import LONG, ROOT, SOLVERS, CommandTest, csv_text, parse

STORED = json.loads((ROOT / "tests/data/reduction.json").read_text("utf-8"))
AIR = {"O2": 1, "N2": 3.76}
HYDROGEN = {"T": [1200, 1500], "P": 1e5, "phi": 1, "fuel": "H2", "oxidizer": AIR}
H2_MECHANISM = (ROOT / "mechanisms/h2.yaml").read_text("utf-8")


class ReduceTest(CommandTest):
    def case(self, mechanism="h2.yaml", state=HYDROGEN, **keys):
        return self.write("case.yaml", json.dumps({"mechanism": mechanism, "state": state, **keys}))

    def reduce(self, *arguments):
        """Returns the text of small.yaml."""
        self.call("reduce", *arguments, "-o", "small.yaml", "--summary", "summary.json")
        self.summary = json.loads((self.folder / "summary.json").read_text("utf-8"))
        return (self.folder / "small.yaml").read_text("utf-8")

    def species(self):
        listed = re.search(r"^Species +\d+\n(.*?)^\S", self.call("info", "small.yaml").stdout, re.DOTALL | re.MULTILINE)
        return set(listed[1].split())


class Hydrocarbons(ReduceTest):
    def check_against_cantera(self, name, *targets):
        gas = {"fuel": "CH4", "oxidizer": AIR}
        self.reduce(self.case("gri30.yaml", STORED[name]["ranges"] | gas, **dict(targets)), "--threads", 2)
        for point in STORED[name]["points"]:
            case = self.case("small.yaml", point["state"] | gas, time={"end": 10})
            done = self.call("run", case, "--summary", "run.json")
            rows = parse(done.stdout)
            self.assertNotIn("reduced", done.stderr)
            self.assert_close(
                json.loads((self.folder / "run.json").read_text())["ignition_delay"], point["delay"], 0.05
            )
            self.assert_close(rows[-1]["T"], point["burnt_T"], 0.05, point["burnt_T"] - point["state"]["T"])
            if targets:
                self.assert_close(max(float(row["X_CO"]) for row in rows), point["peak_CO"], 0.02)

    def test_the_errors_hold_at_canteras_points(self):
        self.check_against_cantera("narrow")
        self.assertLessEqual(self.summary["species"], 23)
        self.assertLessEqual({"CH4", "O2", "N2", "CO2", "H2O"}, self.species())

    @unittest.skipUnless(LONG, "takes seconds")
    def test_a_species_is_held_to_its_own_error(self):
        self.check_against_cantera(
            "narrow", ("targets", ["ignition-delay", "burnt-temperature", {"CO": {"error": 0.02}}])
        )

    @unittest.skipUnless(LONG, "takes seconds")
    def test_23_species_serve_from_1000_to_1800_K_and_1_to_40_atm(self):
        self.check_against_cantera("wide")
        self.assertLessEqual(self.summary["species"], 23)

    @unittest.skipUnless(LONG, "takes seconds")
    def test_a_jump_between_the_stages_of_dodecanes_ignition_is_named(self):
        state = {"T": [700, 850], "P": "5 atm", "phi": 0.2, "fuel": "c12h26", "oxidizer": AIR}
        done = self.call("reduce", self.case("n-dodecane.yaml", state, ignition={"steepest": "T"}), status=1)
        self.assertIn("ignition-delay jumps from", done.stderr)


class Hydrogen(ReduceTest):
    def both(self, command, column, state, **keys):
        """Pairs of the skeletal mechanism's value and the parent's."""
        tables = [self.table(command, self.case(name, state, **keys)) for name in ("small.yaml", "h2.yaml")]
        return [(ours[column], float(theirs[column])) for ours, theirs in zip(*tables, strict=True)]

    def test_the_error_holds_between_the_fitted_points(self):
        """The delay turns sharply at the second explosion limit, which lies between them."""
        state = HYDROGEN | {"T": [900, 1400], "P": 3e5}
        self.reduce(self.case(state=state, targets="ignition-delay"), "--error", "10%")
        dense = state | {"T": {"from": 900, "to": 1400, "points": 200}}
        worst = max(abs(float(a) / b - 1) for a, b in self.both("sweep", "ignition_delay", dense, time={"end": 10}))
        self.assertLessEqual(worst, 0.1)
        self.assert_close(self.summary["errors"]["ignition-delay"], worst, 0.02)

    def test_threads_and_a_report_change_no_byte(self):
        alone = self.reduce(self.case(), "--report", "alone.html")
        self.assertEqual(self.reduce(self.case(), "--report", "shared.html", "--threads", 3), alone)
        self.assertEqual(self.reduce(self.case()), alone)
        page = (self.folder / "alone.html").read_text("utf-8")
        self.assertEqual((self.folder / "shared.html").read_text("utf-8"), page)
        for words in ("Largest error (%)", "Ignition delay (s)", "Final T (K)"):
            self.assertIn(words, page)

    def test_kept_species_diluents_and_the_criterions_species_stay(self):
        self.reduce(self.case(targets="ignition-delay"), "--error", 0.3)
        self.assertEqual(self.species() & {"AR", "H2O2", "N2"}, {"N2"})
        state = HYDROGEN | {"oxidizer": "O2", "diluent": "AR", "dilution": 0.8}
        self.reduce(self.case(state=state, ignition={"peak": "HO2"}, time={"end": 1e-3}), "--keep", "h2o2")
        self.assertEqual(self.species() & {"AR", "H2O2", "N2", "HO2"}, {"AR", "H2O2", "HO2"})

    def test_a_species_is_held_after_the_ignition_too(self):
        state = HYDROGEN | {"T": 1200}
        delay = float(self.table("sweep", self.case(state=state, time={"end": 1}))[0]["ignition_delay"])
        time = {"end": 12 * delay, "samples": 600}
        self.reduce(self.case(state=state, targets={"H2O2": {"error": 0.02}}, time=time))
        pairs = self.both("run", "X_H2O2", state, time=time)
        peak = max(theirs for _, theirs in pairs)
        for row, least in [(100, 0.01 * peak), (500, 0.01 * peak), (600, 0)]:
            self.assert_close(*pairs[row], 0.02, pairs[row][1] + 1e-6 + least)
        self.assert_close(max(float(ours) for ours, _ in pairs), peak, 0.02)

    def test_multipliers_reach_the_result(self):
        keys = {"multipliers": {"H + O2 <=> O + OH": 2}, "time": {"end": 1}}
        self.assertIn("with rate multipliers", self.reduce(self.case(**keys)))
        ours = self.table("sweep", self.case("small.yaml", time={"end": 1}))[0]["ignition_delay"]
        self.assert_close(ours, float(self.table("sweep", self.case(**keys))[0]["ignition_delay"]), 0.05)

    def test_a_shock_tubes_pressure_rise_is_simulated(self):
        keys = {"pressure-rise": 300, "time": {"end": 2e-3}}
        state = HYDROGEN | {"T": 950}
        self.assertIn("with a pressure rise", self.reduce(self.case(state=state, **keys)))
        ((ours, theirs),) = self.both("sweep", "ignition_delay", state, **keys)
        self.assert_close(self.summary["errors"]["ignition-delay"], abs(float(ours) / theirs - 1), 0.01)

    @unittest.skipUnless("petsc" in SOLVERS, "needs PETSc")
    def test_a_flames_speed_and_a_blow_out_are_held(self):
        state = HYDROGEN | {"T": 300}
        self.reduce(self.case(state=state, targets=["flame-speed", "blow-out"]))
        ((ours, theirs),) = self.both("flame", "flame_speed", state)
        self.assert_close(ours, theirs, 0.05)
        blow_outs = []
        for name in ("small.yaml", "h2.yaml"):
            self.call("steady", self.case(name, state, **{"residence-time": 1e-7}), "--summary", "steady.json")
            blow_outs.append(json.loads((self.folder / "steady.json").read_text())["blow_out"])
        self.assert_close(*blow_outs, 0.05)

    def test_the_header_keeps_the_credit_and_survives_conversion(self):
        self.write("parent.yaml", "# By <b>A & B</b>\n" + H2_MECHANISM.replace("H2O2", "H2O2<i>"))
        text = self.reduce(self.case("parent.yaml", keep="H2O2<i>"), "--report", "page.html")
        header = text[: text.index("generator:")]
        for words in ("file: parent.yaml", "By <b>A & B</b>", "GRI-Mech 3.0", "T: [1200, 1500]", "measured-error: 0.0"):
            self.assertIn(words, header)
        self.assertTrue(self.call("convert", "small.yaml").stdout.startswith(header[: header.index("description")]))
        page = (self.folder / "page.html").read_text("utf-8")
        self.assertNotIn("<i>", page)
        self.assertIn("H2O2<i>", html.unescape(page))

    def test_commands_warn_outside_the_ranges(self):
        self.reduce(self.case(state=HYDROGEN | {"phi": [0.8, 1.2]}))
        inside = HYDROGEN | {"T": 1200, "phi": 1.2}
        for change, words in [
            ({}, None),
            ({"T": 1100}, "T is 1100 K, outside 1200 to 1500 K"),
            ({"P": "2 atm"}, "P is 2 atm, not 0.9869 atm"),
            ({"phi": [1, 2]}, "at 1 of 2 points; at the first, phi is 2, outside 0.8 to 1.2"),
            ({"oxidizer": "O2"}, "X_H2 is 0.7059"),
            ({"oxidizer": AIR | {"OH": 0.001}}, "X_OH is 0.0001396, not 0"),
            ({"oxidizer": {"O2": 0.2095, "N2": 0.7812, "H2O": 0.0093}}, None),
        ]:
            with self.subTest(change):
                warning = self.call("sweep", self.case("small.yaml", inside | change, time={"end": 1})).stderr
                self.assertIn(words, warning) if words else self.assertEqual(warning, "")
        stirred = self.case("small.yaml", inside, reactor="stirred", time={"end": 1e-6}, **{"residence-time": 1})
        self.assertIn("blow-out was not among its targets", self.call("run", stirred).stderr)
        self.write("cells.csv", "T,P,X_H2,X_O2,X_N2\n1300,1e5,2,1,3.76\n600,1e5,2,1,3.76\n1300,1e5,9,1,3.76\n")
        for command in (["advance", "--dt", 1e-3], ["eval"]):
            self.assertIn("unknown for 2 states", self.call(*command, "small.yaml", "cells.csv").stderr)

    def test_a_damaged_header_is_refused_with_its_line(self):
        self.write("small.yaml", self.reduce(self.case()).replace("T: [1200, 1500]", "T: [1500, 1200]", 1))
        self.assert_refused(["info", "small.yaml"], "small.yaml:6:", "least value")

    def test_what_cannot_be_met_gets_a_message_and_no_file(self):
        for keys, options, words in [
            (
                {"state": HYDROGEN | {"T": [500, 1500]}},
                [],
                "case.yaml:1: the parent does not ignite by the criterion within 100 s at 500 K",
            ),
            ({}, ["--error", 1e-9], "cannot be met"),
            ({}, ["--error", 5], "such as 0.05 or 5%"),
            ({"targets": ["flame-sped"]}, [], 'did you mean "flame-speed"'),
            ({"targets": ["OH", "oh"]}, [], "twice"),
            ({"targets": {"OH": {"T": 300}}}, [], 'key "T"'),
            ({"keep": ["H2O3"]}, [], 'unknown species "H2O3"'),
            ({"reactor": "stirred", "residence-time": 1, "targets": "OH"}, [], "closed reactor"),
            ({}, ["--dt", 1e-6], "table of cells"),
        ]:
            with self.subTest(words):
                self.assert_refused(["reduce", self.case(**keys), *options, "-o", "small.yaml"], words)
        everything = self.case(keep="H, O, OH, H2O, HO2, H2O2, AR")
        self.assertIn("no smaller mechanism", self.call("reduce", everything, "-o", "small.yaml", status=1).stderr)
        self.assertFalse((self.folder / "small.yaml").exists())


class Cells(ReduceTest):
    def setUp(self):
        """The cells are the history of an ignition."""
        super().setUp()
        self.history = self.case(state=HYDROGEN | {"T": 1100}, time={"end": 2e-4, "samples": 100})
        self.call("run", self.history, "-o", "cells.csv", "--summary", "run.json")
        self.delay = json.loads((self.folder / "run.json").read_text())["ignition_delay"]

    def changes_in_T(self, mechanism, table, *options):
        before = parse((self.folder / table).read_text("utf-8"))
        after = self.table("advance", mechanism, table, *options)
        return [float(b["T"]) - float(a["T"]) for a, b in zip(before, after, strict=True)]

    def test_each_cells_change_is_held_and_so_is_the_delay(self):
        self.reduce("h2.yaml", "cells.csv", "--dt", 1e-7, "--cells", "fewer.csv", "--report", "page.html")
        self.assertLess(self.summary["species"], 10)
        theirs = self.changes_in_T("h2.yaml", "cells.csv", "--dt", 1e-7)
        for ours, expected in zip(self.changes_in_T("small.yaml", "fewer.csv"), theirs, strict=True):
            self.assert_close(ours, expected, 0.05, max(abs(expected), 0.01 * max(theirs)))
        done = self.call("sweep", self.history, "--set", "mechanism=small.yaml")
        self.assert_close(parse(done.stdout)[0]["ignition_delay"], self.delay, 0.05)
        self.assertEqual(done.stderr, "")
        richer = self.call("sweep", self.history, "--set", "mechanism=small.yaml", "--set", "state.phi=2")
        self.assertIn("X_H2 is 0.4566, outside", richer.stderr)

    def test_several_tables_are_read_and_forcing_is_applied(self):
        header = ["T", "P", "X_H2", "X_O2", "X_H", "X_N2", "F_e"]
        self.write("heated.csv", csv_text([header, [900, 1e5, 2, 1, 1e-3, 3.76, 1e12]]))
        self.write("empty.csv", csv_text([header]))
        text = self.reduce("h2.yaml", "cells.csv", "empty.csv", "heated.csv", "--dt", 1e-6, "--cells", "fewer.csv")
        self.assertIn("102 cells of cells.csv and 2 more", text)
        (expected,) = self.changes_in_T("h2.yaml", "heated.csv", "--dt", 1e-6)
        self.assert_close(self.changes_in_T("small.yaml", "fewer.csv")[-1], expected, 0.05)

    def test_a_fuel_that_enters_only_by_forcing_stays(self):
        self.write("air.csv", "T,P,X_O2,X_N2,F_H2\n1500,1e5,1,3.76,1\n")
        self.reduce("h2.yaml", "air.csv", "--dt", 1e-5)
        self.assertIn("H2", self.species())

    @unittest.skipUnless(LONG, "takes seconds")
    def test_a_thin_flame_in_a_long_table_is_not_lost(self):
        rows = ["300,1e5,2,1,0"] * 21000
        rows[9000] = "1500,1e5,2,1,0.01"
        self.write("long.csv", "\n".join(["T,P,X_H2,X_O2,X_H", *rows]))
        self.assertIn(
            "a sample of the 21000 cells", self.reduce("h2.yaml", "long.csv", "--dt", 1e-9, "--cells", "fewer.csv")
        )
        self.assertIn(",1500,", (self.folder / "fewer.csv").read_text("utf-8"))

    def test_cells_that_fail_or_do_not_react_are_refused(self):
        for rows, words in [
            ("1200,1e5,2,1\n5,1e5,2,1\n", "bad.csv:3:"),
            ("300,1e5,2,1\n", "nothing reacts"),
            ("", "no cells"),
        ]:
            self.write("bad.csv", "T,P,X_H2,X_O2\n" + rows)
            self.assert_refused(["reduce", "h2.yaml", "bad.csv", "--dt", 1e-6, "-o", "small.yaml"], words)
