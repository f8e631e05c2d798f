"""Rate coefficients, multipliers, and where a ranking says that each reaction is."""

import gzip
import json
import unittest

from harness import H2_CASE, RATE_LAWS, ROOT, SOLVERS, CommandTest, csv_text, parse

RATES = json.loads(gzip.decompress((ROOT / "tests/data/rates.json.gz").read_bytes()))
LAWS = RATES["rate_laws"]
COEFFICIENTS = ["eval", RATE_LAWS, "s.csv", "--what", "rate-coefficients"]
CHEMKIN = ROOT / "tests/data/chemkin"
CHEMKIN_CASE = f"""mechanism: {CHEMKIN}/chem.inp
thermo: {CHEMKIN}/therm.dat
state: {{T: 1200, P: 1 atm, X: "H2:2, O2:1, AR:7, H:0.01"}}
time: {{end: 1 ms, samples: 50}}
ignition: {{rise: 20}}
"""


class Coefficients(CommandTest):
    def check(self, rows, states):
        count = len(states[0]["kf"])
        self.assertEqual(len(rows), count * len(states))
        for row in rows:
            state = states[int(row["state"])]
            self.assert_close(row["P"], state["P"], 1e-14)
            for column in ("kf", "kr", "Kc"):
                self.assert_close(row[column], state[column][int(row["reaction"]) - 1], 1e-11)

    def test_every_rate_law_gives_canteras(self):
        header = ["T"] + [f"C_{name}" for name in LAWS["species"]]
        self.write("s.csv", csv_text([header] + [state["y"] for state in LAWS["mixed"]]))
        done = self.call(*COEFFICIENTS)
        self.check(parse(done.stdout), LAWS["mixed"])
        self.assertNotIn("pure", done.stderr)

    def test_a_table_without_species_is_nitrogen_and_says_so(self):
        self.write("s.csv", csv_text([["T", "P"]] + [[state["y"][0], state["P"]] for state in LAWS["in_nitrogen"]]))
        done = self.call(*COEFFICIENTS)
        self.check(parse(done.stdout), LAWS["in_nitrogen"])
        self.assertIn("pure N2", done.stderr)
        self.write("s.csv", "T,x\n1000,0\n")
        self.assert_refused(COEFFICIENTS, "s.csv:1: the table needs one of the columns P")


class Multipliers(CommandTest):
    def run_with(self, multipliers, *options, case=H2_CASE):
        return self.table("run", self.write("case.yaml", f"{case}multipliers: {multipliers}\n"), *options)

    def test_every_solver_gives_canteras_result(self):
        factors = "{O2+H=OH+O: 1.5, h2o2(+m) <=> OH + OH (+ M): 0, OH + HO2 => O2 + H2O: 20}"
        for solver in SOLVERS:
            rows = self.run_with(factors, "--set", f"solver={{type: {solver}, rtol: 1e-8}}")
            self.check_state(rows[-1], RATES["run"]["species"], RATES["run"]["end"])

    def test_an_equation_names_duplicates_and_a_rev_pair_but_a_number_names_one_reaction(self):
        results = []
        for spellings in [
            ["{}"],
            ["{2: 3, 3: 3}", "{O+H2=H+OH: 3}", "{OH + H <=> H2 + O: 3}"],
            ["{2: 3}", "{O+H2=>H+OH: 3}"],
            ["{3: 3}", "{H+OH=>O+H2: 3}"],
            ["{8: 3, 9: 3}", "{OH+HO2=O2+H2O: 3}"],
        ]:
            first, *others = (self.run_with(spelling, case=CHEMKIN_CASE) for spelling in spellings)
            self.assertEqual(others, [first] * len(others))
            self.assertNotIn(first, results)
            results.append(first)

    def test_set_replaces_the_files_factor_however_it_is_spelt(self):
        overrides = ["--set", "multipliers.O2 + H <=> O + OH=2", "--set", "multipliers.3=4"]
        self.assertEqual(self.run_with("{H+O2=O+OH: 9}", *overrides), self.run_with("{H+O2=O+OH: 2, 3: 4}"))

    def test_mistakes_are_refused_by_line(self):
        for multipliers, cause in [
            ("{0: 2}", "numbered from 1 to 29"),
            ("{30: 2}", "numbered from 1 to 29"),
            ("{3: -1}", "between 0 and"),
            ("{3: 0,5}", "decimals with a point"),
            ("{3: x}", "must be a number"),
            ("{3: 2, O+H2=H+OH: 2}", "reaction 3 has two multipliers"),
            ("{2 OH = H2O2: 2}", "did you mean reaction 22 (2 OH (+M) <=> H2O2 (+M))"),
            ("{H + O2 = O + 0H2O3: 2}", "unknown species"),
            ("[2]", "must be a map"),
        ]:
            self.write("case.yaml", f"{H2_CASE}multipliers: {multipliers}")
            self.assert_refused(["run", "case.yaml"], "case.yaml:4:", cause)

    def test_compiled_code_is_never_run_without_them(self):
        self.write("case.yaml", H2_CASE + "multipliers: {3: 2}")
        self.assert_refused(["run", "case.yaml", "--model", "h2.so"], "case.yaml:4:", "leave out --model")


@unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
class Rankings(CommandTest):
    def ranking(self, case):
        rows = self.table("sensitivity", self.write("case.yaml", case))
        self.assertEqual(list(rows[0]), ["reaction", "equation", "sensitivity", "file", "line", "duplicate"])
        return {int(row["reaction"]): row for row in rows}

    def test_a_chemkin_reaction_has_its_line(self):
        rows = self.ranking(CHEMKIN_CASE)
        self.assertEqual({row["file"] for row in rows.values()}, {str(CHEMKIN / "chem.inp")})
        found = [(rows[number]["line"], rows[number]["duplicate"]) for number in (1, 2, 8, 9)]
        self.assertEqual(found, [("28", "no"), ("29", "no"), ("37", "yes"), ("39", "yes")])

    def test_an_imported_reaction_has_its_own_file(self):
        text = (ROOT / "mechanisms/h2.yaml").read_text()
        self.write("base.yaml", text)
        phase = "name: gas, thermo: ideal-gas, kinetics: gas, species: [base.yaml/species: all]"
        self.write("m.yaml", f"phases:\n- {{{phase}, reactions: [base.yaml/reactions]}}")
        for row in self.ranking(H2_CASE.replace("h2.yaml", "m.yaml")).values():
            self.assertEqual(row["file"], "base.yaml")
            self.assertIn(row["equation"], text.splitlines()[int(row["line"]) - 1])
