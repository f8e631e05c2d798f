"""Forms that only some published mechanisms use. The expected rates are closed forms, in cm and mol."""

import math

from harness import CommandTest, csv_text

ATOMS = {"H": "H 1", "H2": "H 2", "O2": "O 2", "OH": "O 1 H 1", "H2O": "H 2 O 1", "HO2": "H 1 O 2", "AR": "AR 1"}
ATOMS |= {"2O2": "O 2", "O2(S)": "O 2", "BIN": "C 4000 H 2400000", "BIN2": "C 8000 H 2400"}
C = {"H": 1e-7, "H2": 2e-6, "O2": 4e-6, "OH": 9e-8, "H2O": 1e-6, "AR": 4e-6, "O2(S)": 1e-6, "BIN": 1e-12}
T = 1200
ATMOSPHERES = 1e6 * sum(C.values()) * 8.31446261815324 * T / 101325


def thermo(name):
    rows = [[3.5, 0, 0, 0, 0], [0, 0, 3.5, 0, 0], [0, 0, 0, 0]]
    lines = ["".join(f"{a:15.8E}" for a in row).ljust(79) + str(i) for i, row in enumerate(rows, 2)]
    return "\n".join([f"{name:44}G{200:10}{5000:10}{1000:8}{1:7}&", ATOMS[name], *lines, ""])


HEAD = f"ELEM H O C AR END\nSPEC {' '.join(ATOMS)} END\nTHERMO\n{''.join(map(thermo, ATOMS))}END\n"


class UnusualReactions(CommandTest):
    def rate(self, mechanism, species, *options):
        self.write("s.csv", csv_text([["T"] + [f"C_{s}" for s in C], [T] + [1e3 * c for c in C.values()]]))
        return float(self.table("eval", mechanism, "s.csv", *options)[0][f"wdot_{species}"]) / 1e3

    def check(self, reactions, species, expected, *options):
        """As Chemkin, and as the YAML that convert makes of it."""
        self.write("chem.inp", f"{HEAD}REACTIONS\n{reactions}\nEND\n")
        self.call("convert", "chem.inp", "-o", "m.yaml", *options)
        for mechanism in ("chem.inp", "m.yaml"):
            self.assert_close(self.rate(mechanism, species, *options), expected, 1e-12)

    def test_a_coefficient_may_be_millions(self):
        self.check("2BIN=>BIN2+2398800H2 1E10 0 0", "H2", 2398800 * 1e10 * C["BIN"] ** 2)

    def test_a_coefficient_of_zero_adds_nothing_but_may_have_an_order(self):
        rate = 1e12 * C["H2"] * C["O2"] ** 0.5
        self.check("H2+0.5O2+0HO2=>H2O+0.0OH 1E12 0 0", "H2O", rate)
        self.check("H2+0.5O2+0OH=>H2O 1E12 0 0\nFORD/OH 0.5/", "H2O", rate * C["OH"] ** 0.5)
        text = (self.folder / "m.yaml").read_text().replace("  nonreactant-orders: true\n", "")
        self.write("m.yaml", text.replace("=> H2O", "+ 0 OH => H2O + 0.0 H"))
        self.assert_close(self.rate("m.yaml", "H2O"), rate * C["OH"] ** 0.5, 1e-12)

    def test_a_fraction_is_not_zero_of_a_name_that_opens_with_a_digit(self):
        self.check("H2+0.3O2(S)+0.2O2=>H2O 1E12 0 0", "H2O", 1e12 * C["H2"] * C["O2(S)"] ** 0.3 * C["O2"] ** 0.2)

    def test_a_bracket_may_stand_before_the_last_species(self):
        for collider, M in [("M", sum(C.values())), ("O2(S)", C["O2(S)"])]:
            k = 1 / (1 / 1e12 + 1 / (1e17 * M))
            self.check(f"H(+{collider})+O2=>HO2(+{collider}) 1E12 0 0\nLOW/1E17 0 0/", "HO2", k * C["H"] * C["O2"])

    def test_a_last_value_needs_no_slash(self):
        M = sum(C.values()) + 1.5 * C["H2"] - 0.6 * C["AR"]
        self.check("H+OH+M=>H2O+M 1E16 0 0\nH2/2.5/ AR / 0.4 ! a remark", "H2O", 1e16 * M * C["H"] * C["OH"])
        self.assertRegex(self.call("info", "chem.inp").stdout, r"chem.inp:\d+: AR has no closing slash")

    def test_ford_and_rord_with_rev_give_two_reactions(self):
        forward = 1e9 * C["H2"] * C["O2"] ** 0.25
        reverse = 1e5 * C["H2O"] ** 0.5 * C["AR"] ** 0.25
        orders = "FORD/O2 0.25/ RORD/H2O 0.5/ RORD/AR 0.25/"
        self.check(f"H2+0.5O2=H2O 1E9 0 0\n{orders}\nREV/1E5 0 0/", "H2O", forward - reverse)
        self.check(f"H2+0.5O2=H2O 1E9 0 0\n{orders}\nREV/0 0 0/", "H2O", forward)

    def test_rord_is_the_whole_order_of_a_species_on_both_sides(self):
        net = 1e16 * C["H"] * C["OH"] * C["AR"] - 1e6 * C["H2O"] * C["AR"] ** 0.5
        self.check("H+OH+AR=H2O+AR 1E16 0 0\nREV/1E6 0 0/ RORD/AR 0.5/", "H2O", net)

    def test_lenient_counts_a_plog_node_that_is_not_positive_as_zero(self):
        for flawed in (["-1E12 0 0"], ["0 0 -9E7"], ["1E12 0 0", "-1E12 0 0"], ["1E12 0 0", "-1E9 1 0"]):
            with self.subTest(flawed):
                elsewhere = "".join(f"\nPLOG/0.001 {fit}/" for fit in flawed)
                sound = "H+O2=>HO2 1 0 0\nPLOG/0.1 1E12 0 0/ PLOG/10 1E14 0 0/"
                self.check(sound + elsewhere, "HO2", 1e13 * ATMOSPHERES * C["H"] * C["O2"], "--lenient")
                self.assert_refused(["info", "chem.inp"], "must be positive", "--lenient")
                here = sound.replace("/10 ", "/0.5 ") + elsewhere.replace("0.001", "1")
                self.write("chem.inp", f"{HEAD}REACTIONS\n{here}\nEND\n")
                self.assert_close(self.rate("chem.inp", "HO2", "--lenient"), 0, 1e-300, 1)
                for row in self.table("eval", "chem.inp", "s.csv", "--lenient", "--what", "jacobian"):
                    self.assertTrue(math.isfinite(float(row["value"])))

    def test_a_negative_plog_is_subtracted_from_its_duplicate(self):
        twins = [f"H+O2=>HO2 1 0 0\nPLOG/0.1 {A}E12 0 0/ PLOG/10 {A}E14 0 0/ DUP" for A in (3, -1)]
        self.check("\n".join(twins), "HO2", 2e13 * ATMOSPHERES * C["H"] * C["O2"], "--lenient")

    def test_a_plog_sum_that_dips_between_the_tested_temperatures_gets_a_warning(self):
        # (T - 1100) (T - 1300)
        self.write("chem.inp", f"{HEAD}REAC\nH+O2=>HO2 1 0 0\nPLOG/1 1 2 0/ PLOG/1 -2400 1 0/ PLOG/1 1.43E6 0 0/\nEND")
        self.assertIn("counts as 0", self.call("info", "chem.inp").stdout)
        self.assert_close(self.rate("chem.inp", "HO2"), 0, 1e-300, 1)
