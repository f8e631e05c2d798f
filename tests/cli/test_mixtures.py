"""The ways to write a case's mixture, and its units."""

import gzip
import json

from harness import ROOT, CommandTest

RATES = json.loads(gzip.decompress((ROOT / "tests/data/rates.json.gz").read_bytes()))
THERMO = "thermo: {model: constant-cp, cp0: 3e4}"
NAMES = {"'C4H6-1,3'": "C: 4, H: 6", "'1,2-C4H6'": "C: 4, H: 6", "'a:b'": "Ar: 1", "O2(3)": "O: 2", "n2": "N: 2"}
ODD_NAMES = "phases: [{name: gas, thermo: ideal-gas}]\nspecies:\n" + "".join(
    f"- {{name: {name}, composition: {{{atoms}}}, {THERMO}}}\n" for name, atoms in NAMES.items()
)


class Mixtures(CommandTest):
    def case(self, lines, mechanism="h2.yaml"):
        state = "".join(f"  {line}\n" for line in ["T: 400", "P: 1e5", *lines])
        return self.write("case.yaml", f"mechanism: {mechanism}\ntime: {{end: 1 ns, samples: 1}}\nstate:\n{state}")

    def check(self, case, amounts, *options):
        row = self.table("run", case, *options)[0]
        found = {name[2:]: x for name, x in row.items() if name.startswith("X_") and float(x)}
        self.assertEqual(found.keys(), amounts.keys())
        for name, amount in amounts.items():
            self.assert_close(found[name], amount / sum(amounts.values()), 1e-13)

    def test_every_spelling_gives_the_same_gas(self):
        for lines in [
            ["X: H2:2, O2:1, N2:3.76"],
            ["X: 'h2: 2 o2: 1; n2:376e-2'"],
            ["X: {H2:2,O2:1, N2: 3.76}"],
            ["X: {H2: 2, air: 4.76}"],
            ["X: H2:2, Air:2.38, O2:0.5, N2:1.88"],
            ["phi: 1", "fuel: H2", "oxidizer: air"],
            ["X: H2:2 O2:1", "diluent: N2", f"dilution: {100 * 3.76 / 6.76}%"],
        ]:
            with self.subTest(lines):
                self.check(self.case(lines), {"H2": 2, "O2": 1, "N2": 3.76})
        self.check(self.case(["Y: air"]), {"O2": 1, "N2": 3.76})

    def test_set_replaces_a_mixture_or_one_amount(self):
        self.check(self.case(["X: air"]), {"H2": 1, "AR": 3}, "--set", "state.X=H2:1, AR:3")
        self.check(self.case(["X: {H2:1, AR:3}"]), {"H2": 1, "AR": 5}, "--set", "state.X.AR=5")

    def test_a_diluent_is_canteras(self):
        lines = ["phi: 0.7", "fuel: CH4:9, H2:1", "oxidizer: air", "diluent: CO2:1, AR:3", "dilution: 0.8"]
        self.check(self.case(lines, "gri30.yaml"), RATES["diluted"])

    def test_names_may_hold_commas_and_colons(self):
        self.write("m.yaml", ODD_NAMES)
        amounts = {"C4H6-1,3": 1, "1,2-C4H6": 2, "a:b": 3, "O2(3)": 1, "n2": 3.76}
        text = "C4H6-1,3:1,1,2-C4H6:2, a:b:3, air:4.76"
        for spelling in (text, f"{{{text}}}", "{C4H6-1,3: 1, '1,2-C4H6': 2, 'a:b': 3, air: 4.76}"):
            self.check(self.case([f"X: {spelling}"], "m.yaml"), amounts)
        self.write("m.yaml", ODD_NAMES.replace("N: 2", "N: 1").replace("n2", "N"))
        self.assert_refused(["run", self.case(["X: air"], "m.yaml")], "case.yaml:6:", "has no N2")

    def test_mistakes_are_refused_by_line(self):
        for lines, cause in [
            (["X: H2:0,5, O2:1"], "decimals with a point"),
            (["X: {H2: 0,5, O2: 1}"], "decimals with a point"),
            (["X: H2:1, O3:1"], 'unknown species "O3"'),
            (["X: H2:1, O2"], "O2 needs an amount"),
            (["X: H2:1, O2:x"], "needs a number"),
            (["X: H2:1, h2:1"], "twice"),
            (["X: H2:-1, O2:2"], "negative"),
            (["X:"], "sums to 0"),
            (["diluent: AR", "X: air"], "with its mole fraction"),
            (["diluent: AR", "dilution: 0.5", "Y: air"], "with X or phi"),
            (["dilution: 90", "diluent: AR", "X: air"], "must be below 1"),
        ]:
            self.assert_refused(["run", self.case(lines)], "case.yaml:6:", cause)
        self.assert_refused(["run", "case.yaml", "--set", "state={T: 400, P: 1e5, X: H2:1, O2:1}"], "put quotes")

    def test_units_as_papers_write_them(self):
        case = self.case(["X: air"])
        for T, P in [("126.85 degC", "760 torr"), ("126.85°C", "14.6959487755 psi"), ("400", "0.101325 J cm-3")]:
            row = self.table("run", case, "--set", f"state.T={T}", "--set", f"state.P={P}")[0]
            self.assert_close(row["T"], 400, 1e-14)
            self.assert_close(row["P"], 101325, 1e-10)
        row = self.table("run", case, "--set", "state.P=101.325 W s/(m2*mm)", "--set", "time.end=2 µs")[-1]
        self.assert_close(row["P"], 101325, 1e-10)
        self.assert_close(row["t"], 2e-6, 1e-14)
        for P in ("1 psig", "1 J/(m3", "1 000 Pa", "1 degC"):
            self.assert_refused(["run", case, "--set", f"state.P={P}"], "unit")

    def test_a_rise_in_celsius_is_a_difference(self):
        command = ["run", self.case(["X: H2:2, air:4.76"]), "--set", "state.T=1200", "--set", "time.end=1 ms", "--set"]
        kelvin, celsius = (self.call(*command, f"ignition.rise=100 {unit}").stderr for unit in ("K", "degC"))
        self.assertIn("delay", kelvin)
        self.assertEqual(celsius, kelvin)
