"""`run --production` and `--paths`, against Cantera, closed forms and the species' balances."""

import json
import math
import os
import re
import shutil
import unittest
from collections import Counter
from unittest import mock
from xml.etree import ElementTree

from harness import H2_CASE, ROOT, CommandTest, parse

CANTERA = json.loads((ROOT / "tests" / "data" / "extents.json").read_text())
R = 8314.46261815324


def concentration(row, species):
    return float(row[f"X_{species}"]) * float(row["P"]) / (R * float(row["T"]))


def monatomic_thermo(name):
    """Chemkin's four lines for an isomer of argon."""
    numbers = [f"{value:15.8E}" for value in [2.5, 0, 0, 0, 0, 0, 0] * 2]
    lines = [f"{name:24}{'AR  1':20}G{300:10.3f}{5000:10.3f}{1000:8.2f}"]
    lines += ["".join(numbers[first : first + 5]) for first in (0, 5, 10)]
    return "".join(f"{line:79}{number}\n" for number, line in enumerate(lines, 1))


def toy_mechanism(reactions):
    """Species of GRI-Mech, with rates that do not depend on T."""
    return {
        "units": {"length": "m", "quantity": "kmol"},
        "phases": [
            {
                "name": "gas",
                "thermo": "ideal-gas",
                "kinetics": "gas",
                "species": [{f"{ROOT}/mechanisms/gri30.yaml/species": "C2H6 C2H5 C2H4 CH4 CH3 H2 H".split()}],
            }
        ],
        "reactions": [{"equation": e, "rate-constant": {"A": A, "b": 0, "Ea": 0}} for e, A in reactions.items()],
    }


class Paths(CommandTest):
    def production(self, case, *options):
        done = self.call("run", self.write("case.yaml", case), "--production", "p.csv", *options)
        self.assertNotIn("uncertain", done.stderr)
        return parse(done.stdout), parse((self.folder / "p.csv").read_text())

    def arrows(self, case, *options):
        """Each pair of species, with its amount and its label's two lines."""
        self.call("run", self.write("case.yaml", case), "--paths", "p.dot", *options)
        graph = (self.folder / "p.dot").read_text()
        names = dict(re.findall(r'^  (s\d+) \[label="(.*)"\]', graph, re.MULTILINE))
        found = re.findall(r'(s\d+) -> (s\d+) \[label="(.*?)".*tooltip="(\S+)', graph)
        return {
            (names[a], names[b]): (float(amount), re.sub("&#8203;|&nbsp;", "", label).replace("\\l", " ").split())
            for a, b, label, amount in found
        }

    def toy_case(self, reactions, X):
        self.write("toy.yaml", json.dumps(toy_mechanism(reactions)))
        state = {"T": 1000, "P": R * 1000, "X": X}
        return json.dumps({"mechanism": "toy.yaml", "reactor": "isothermal", "state": state, "time": {"end": 1}})

    def assert_balanced(self, first, last, rows, expansion=1):
        for species in CANTERA["coefficients"]:
            amounts = [float(row["amount"]) for row in rows if row["species"] == species]
            change = expansion * concentration(last, species) - concentration(first, species)
            self.assert_close(
                sum(amounts), change, 1e-5, scale=sum(map(abs, amounts)) + 1e-4 * concentration(first, "AR")
            )

    def test_the_amounts_are_canteras_whatever_the_solver_and_samples(self):
        for name, stored in CANTERA["cases"].items():
            case = {key: stored[key] for key in ("reactor", "residence-time") if key in stored}
            case |= {"mechanism": "h2.yaml", "state": {"T": stored["T"], "P": stored["P"], "X": CANTERA["X"]}}
            case |= {"time": {"end": stored["end"], "samples": 1}, "solver": {"type": "radau7", "rtol": 1e-2}}
            _, rows = self.production(json.dumps(case))
            ours = {(row["species"], int(row["reaction"]) - 1): float(row["amount"]) for row in rows}
            for species, coefficients in CANTERA["coefficients"].items():
                theirs = [nu * extent for nu, extent in zip(coefficients, stored["extents"], strict=True)]
                with self.subTest(case=name, species=species):
                    for reaction, amount in enumerate(theirs):
                        self.assert_close(ours.get((species, reaction), 0), amount, 2e-5, sum(map(abs, theirs)))

    def test_the_amounts_balance_in_a_changing_volume(self):
        options = ["--set", "volume={t: [0, 4e-5, 1e-4], V: [2, 1, 3]}", "--set", "solver.rtol=1e-9"]
        history, rows = self.production(H2_CASE, *options)
        self.assert_balanced(history[0], history[-1], rows, expansion=1.5)

    def test_round_off_at_equilibrium_is_removed_and_then_warned_of(self):
        hot = H2_CASE.replace("2 bar", "100 bar").replace("AR: 7", "AR: 0.1")
        history, rows = self.production(hot, "--set", "time.end=200", "--set", "solver.rtol=1e-9")
        self.assert_balanced(history[0], history[-1], rows)
        done = self.call("run", "case.yaml", "--production", "p.csv", "--set", "time.end=1e7")
        self.assertIn("uncertain", done.stderr)

    def test_the_chosen_species_are_ranked_with_shares(self):
        _, rows = self.production(H2_CASE, "--species", "OH,O2", "--until", "ignition")
        self.assertEqual(list(Counter(row["species"] for row in rows)), ["OH", "O2"])
        self.assertEqual(next(row for row in rows if row["species"] == "O2")["equation"], "H + O2 <=> O + OH")
        OH = [(float(row["amount"]), float(row["share"])) for row in rows if row["species"] == "OH"]
        self.assertEqual(OH, sorted(OH, key=lambda pair: -abs(pair[0])))
        for amount, share in OH:
            self.assert_close(share, amount / sum(abs(other) for other, _ in OH if other * amount > 0), 1e-12)

    def test_until_ignition_is_a_run_that_ends_at_the_delay(self):
        _, rows = self.production(H2_CASE, "--until", "ignition", "--set", "solver.rtol=0.1")
        tight = ["--set", "solver.rtol=1e-10", "--set", "solver.atol=1e-18"]
        delay = json.loads(self.call("run", "case.yaml", *tight, "-o", "h.csv", "--summary", "-").stdout)
        history = self.table("run", "case.yaml", *tight, "--set", f"time.end={delay['ignition_delay']}")
        self.assert_balanced(history[0], history[-1], rows)

    def test_two_channels_share_the_stated_consumption(self):
        case = self.toy_case({"C2H6 => 2 CH3": 3, "C2H6 => C2H4 + H2": 1}, {"C2H6": 1})
        for until in ("20%", "c2h6:20 %"):
            _, rows = self.production(case, "--until", until, "--species", "C2H6,CH3")
            for row, (amount, share) in zip(rows, [(-0.15, -0.75), (-0.05, -0.25), (0.3, 1)], strict=True):
                self.assert_close(row["amount"], amount, 1e-6)
                self.assert_close(row["share"], share, 1e-9)
        arrows = self.arrows(case)
        self.assert_close(arrows["C2H6", "CH3"][0], 1.5 * (1 - math.exp(-4)), 1e-5)
        self.assertEqual(arrows["C2H6", "C2H4"][1], ["25%", "+M"])

    def test_an_abstraction_moves_one_hydrogen_atom_and_no_carbon_across(self):
        case = self.toy_case({"C2H6 + CH3 => CH4 + C2H5": 2}, {"C2H6": 1, "CH3": 1})
        extent = 0.25  # of two reactants at 0.5 kmol/m^3, after one half-life
        for element, atoms in (
            ("C", {("C2H6", "C2H5"): 2, ("CH3", "CH4"): 1}),
            ("h", {("C2H6", "C2H5"): 5, ("CH3", "CH4"): 3, ("C2H6", "CH4"): 1}),
        ):
            arrows = self.arrows(case, "--element", element)
            self.assertEqual(set(arrows), set(atoms))
            for pair, count in atoms.items():
                self.assert_close(arrows[pair][0], count * extent, 1e-5)
        self.assertEqual(arrows["C2H6", "CH4"][1], ["17%", "+CH3"])

    def test_a_reaction_that_runs_backwards_turns_its_arrow(self):
        arrows = self.arrows(self.toy_case({"C2H6 <=> 2 CH3": 1e-9}, {"CH3": 1}))
        self.assertEqual({pair: label for pair, (_, label) in arrows.items()}, {("CH3", "C2H6"): ["100%", "+CH3"]})

    def test_a_chemkin_reaction_and_its_rev_are_one(self):
        thermo = "".join(map(monatomic_thermo, "AB"))
        species = f"ELEMENTS AR END\nSPECIES A B END\nTHERMO ALL\n300 1000 5000\n{thermo}END\n"
        self.write("m.inp", f"{species}REACTIONS\nA<=>B 3 0 0\nREV/1 0 0/\nEND\n")
        case = "mechanism: m.inp\nreactor: isothermal\nstate: {T: 1000, P: 8314462.618, X: {A: 1}}\ntime: {end: 1}\n"
        _, (row,) = self.production(case, "--species", "B")
        self.assert_close(row["amount"], 0.75 * (1 - math.exp(-4)), 1e-5)

    def test_hydrogen_in_air_follows_hydrogen(self):
        air = ["--set", "mechanism=gri30.yaml", "--set", "state.X={H2: 2, O2: 1, N2: 4}", "--until", "1%"]
        self.assertIn(("H2", "H2O"), self.arrows(H2_CASE, *air))

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_names_stay_text_in_the_picture_and_the_table(self):
        name = '=O"\\N<b>&amp;'
        self.write("h2.yaml", (ROOT / "mechanisms/h2.yaml").read_text().replace("OH", name))
        _, rows = self.production(H2_CASE, "--paths", "p.svg", "--species", name, "--until", "5%")
        self.assertEqual(rows[0]["species"], f"'{name}")
        self.assertIn(name, [text.text for text in ElementTree.parse(self.folder / "p.svg").iterfind(".//{*}text")])

    def test_without_a_working_dot_only_svg_is_refused(self):
        self.write("case.yaml", H2_CASE)
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assert_refused(["run", "case.yaml", "--paths", "p.svg"], "install graphviz", ".dot")
            self.assertTrue(self.arrows(H2_CASE, "--until", "1%"))
            (self.folder / self.write("dot", "#!/bin/sh\nexit 1\n")).chmod(0o755)
            self.assert_refused(["run", "case.yaml", "--paths", "p.svg"], "dot failed")

    def test_bad_requests_are_refused(self):
        self.write("case.yaml", H2_CASE)
        for options, words in (
            ("--paths p.png", "only DOT or SVG"),
            ("--paths p --production p", "name the same file"),
            ("--production case.yaml", "overwrite the input"),
            ("--element H", "needs --paths"),
            ("--until 20%", "needs --paths or --production"),
            ("--paths p --element Q", 'unknown element "Q"'),
            ("--paths p --element H --set state.X.H2=0", "the gas has no H"),
            ("--paths p --until 20", "such as 20%"),
            ("--paths p --until 100%", "such as 20%"),
            ("--paths p --until OH:20%", "starts with no OH"),
            ("--paths p --until 20% --set state.X.H2=0", "name the species"),
            ("--paths p --until 20% --set state.T=700", "of the H2 is consumed within 0.00012 s"),
            ("--paths p --until ignition --set state.T=700", "no ignition delay"),
            ("--paths p --until ignition --set reactor=constant-pressure --set energy=off", "needs a criterion"),
            ("--paths p --until ignition --set energy=off", "needs a criterion"),
        ):
            with self.subTest(options):
                self.assert_refused(["run", "case.yaml", *options.split()], words)
