"""Chemkin files give what Cantera makes of them, however they were saved."""

import re

from harness import EXPECTED, ROOT, CommandTest

FILES = {name: (ROOT / "tests/data/chemkin" / name).read_text() for name in ("chem.inp", "therm.dat", "tran.dat")}
DATA = ["--thermo", "therm.dat", "--transport", "tran.dat"]

FAULTS = [
    ("H+O2=O+OH ", "H+O2=O+0H ", 'did you mean "OH"'),
    ("H+O2=O+OH ", "H+O2=O+H2O", "out of balance"),
    ("H+O2=O+OH ", "H+O2 O+OH ", "a reaction needs one of"),
    ("H+OH+m=>H2O+m ", "H+OH+m->H2O+m ", "reaction 6 (H+OH+m->"),
    ("H+OH+m=>H2O+m ", "H+OH+m=>H2O   ", "once on each side"),
    ("2.65E16 -0.67  17.04", "2.65E16 -0.67", "three numbers"),
    ("2.65E16 -0.67  17.04", "2.65E16 -0.67 17.04 3", "fourth number"),
    ("7.4E13  -0.37  0", "7.4E13 -0.37 0 LOW/1 0 0/", "three numbers"),
    ("H+O2(+N2)=", "H(+N2)+O2(+N2)=", "two third bodies"),
    ("H+O2(+N2)=", "H+O2(+N2=", "not closed"),
    ("H+OH+m=>H2O+m ", "H+0H+m=>H2O+m ", 'did you mean "OH"'),
    ("H2+0.5O2=>H2O ", "H2+0.5O2=H2O ", "with REV"),
    ("H+HO2=2OH  ", "H+HO2=2OH 1 0 0\nRORD/OH 1/\nH+HO2=>2OH", "RORD needs"),
    ("2OH(+M)=H2O2(+M)", "2OH=H2O2", "has LOW"),
    ("2.65E16 -0.67  17.04", "2,65E16 -0,67  17,04", "decimals with a point"),
    ("H+O2+AR=HO2+AR ", "H+O2(+M)=HO2(+M) ", "needs LOW"),
    ("AR/0/", "HE/0/", '"HE" is neither'),
    ("AR/0/", "AR/", "slashes"),
    ("AR/0/", "AR/0//", "slashes"),
    ("H2/2.4/", "H2/2.4", "needs numbers"),
    ("low/6.4E20", "lwo/6.4E20", 'did you mean "LOW"'),
    ("SRI/0.45 797 979/", "SRI/0.45 797 979 1/", "3 or 5 numbers"),
    ("FORD/H2 0.5/", "LT/1 2/", "LT is not supported"),
    ("LOW/1E18 -1 0/", "LOWMX/1E18 -1 0/", "LOWMX is not supported: it belongs to Chemkin-Pro"),
    ("SRI/0.45 797 979/", "troesp/AR 0.7 1 1E10/", "troesp is not supported"),
    ("CHEB/3 2", "CHEB/3 3", "3 by 3"),
    ("KCAL/MOLE", "KCAL/KG", "unknown unit"),
    ("1-H2O2(S) HD", "1-H2O2(S) HE HD", '"HE" has no thermo'),
    ("D/2.014/", "DD D/2.014/", "atomic weight"),
    ("reactions  KCAL", "SITE/PT/\nreactions  KCAL", "surface"),
]


def tabbed(text):
    """As an editor that puts tabs for blanks would save it."""
    pieces = [[line[i : i + 8] for i in range(0, len(line), 8)] for line in text.splitlines()]
    return "\n".join("".join(re.sub(" {2,}$", "\t", p) if len(p) == 8 else p for p in line) for line in pieces)


class Chemkin(CommandTest):
    def save(self, change=lambda text: text):
        for name, text in FILES.items():
            self.write(name, change(text))

    def converted(self, *options):
        text = self.call("convert", "chem.inp", *options).stdout
        return text[text.index("units:") :]

    def test_rates_are_canteras_and_survive_convert(self):
        self.save()
        self.check_evaluations("chem.inp", EXPECTED["chemkin"], *DATA)
        self.call("convert", "chem.inp", *DATA, "-o", "converted.yaml")
        self.check_evaluations("converted.yaml", EXPECTED["chemkin"])

    def test_transport_data_and_the_authors_words_are_kept(self):
        self.save()
        text = self.call("convert", "chem.inp", *DATA).stdout
        self.assertIn("The rates are made up", text)
        for entry, expected in zip(text.split("- name: ")[2:], EXPECTED["chemkin"]["transport"].values(), strict=True):
            found = dict(re.findall(r"    ([a-z-]+): (\S+)\n", entry.split("transport:")[1]))
            self.assertEqual(found["geometry"], expected["geometry"])
            for key in expected.keys() - {"model", "geometry", "note"}:
                self.assert_close(found[key], expected[key], 1e-12)

    def test_how_the_files_were_saved_changes_nothing(self):
        self.save()
        clean = self.converted(*DATA)
        for name, change in {
            "CRLF": lambda text: text.replace("\n", "\r\n"),
            "a mark": lambda text: text.encode("utf-8-sig"),
            "UTF-16": lambda text: text.encode("utf-16"),
            "Latin-1": lambda text: ("! café\n" + text.replace("GRI3.0", "Müller")).encode("latin-1"),
            "tabs": tabbed,
            "a title": lambda text: "Our mechanism, version 2\n\n" + text,
            "blank lines": lambda text: text.replace("\n", "\n\n"),
            "letter case": lambda text: text.replace("H+O2=O+OH", "h+o2=o+oh").replace("H2O/6/", "h2o/6/"),
            "exponents": lambda text: text.replace("2.65E16", "2.65D+16").replace("7E17", "7.0+17"),
            "keywords on one line": lambda text: text.replace("\n  TROE/", " TROE/").replace(
                "0.5/\n  FORD", "0.5/ FORD"
            ),
            "other spellings": lambda text: text.replace("KCAL/MOLE", "KCAL/MOLE, MOLES MAXSP=8").replace(
                "duplicate", "DUPL"
            ),
            "an unused species named TRANS": lambda text: text.replace(
                "a stray remark", "TRANS".ljust(44) + "G".ljust(35) + "1"
            ),
            "a collider on a table": lambda text: text.replace("H+H2O2=HO2+H2 ", "H+H2O2(+AR)=HO2+H2(+AR) "),
            "no last slashes": lambda text: re.sub(r"(?m)/$", "", text),
            "brackets first": lambda text: text.replace("H+O2(+N2)=", "H(+N2)+O2=").replace(
                "H+HO2(+M)=O+H2O(+M)", "(+M)H+HO2=O(+M)H2O"
            ),
            "zero coefficients": lambda text: text.replace("H+O2=O+OH ", "H+O2+0AR=0.0H2O+O+OH+.000O "),
            "commas": lambda text: text.replace("0.45 797 979", "0.45, 797, 979"),
            "an ampersand": lambda text: text.replace("H+O2+AR=", "H+O2+AR= &\n"),
            "no numerals": lambda text: re.sub(r"(?m)^(H2O2 .*)1$", r"\1", text),
        }.items():
            with self.subTest(name):
                self.save(change)
                self.assertEqual(self.converted(*DATA), clean)
        self.write("chem.inp", FILES["chem.inp"] + FILES["therm.dat"] + "TRANSPORT\n" + FILES["tran.dat"])
        self.assertEqual(self.converted(), clean)

    def test_a_fault_is_blamed_on_its_line(self):
        self.save()
        text = FILES["chem.inp"]
        for old, new, cause in FAULTS:
            with self.subTest(new):
                line = text[: text.index(old)].count("\n") + 1
                self.write("chem.inp", text.replace(old, new, 1))
                self.assert_refused(["info", "chem.inp", *DATA], f"chem.inp:{line}:", cause)

    def test_ford_is_the_whole_order_of_a_species_on_both_sides(self):
        self.save()
        head = FILES["chem.inp"][: FILES["chem.inp"].index("reactions  KCAL")]
        self.write("chem.inp", head + "REACTIONS\nH+OH+N2=>H2O+N2 1E12 0 0\nFORD/N2 0.5/\n")
        self.call("convert", "chem.inp", *DATA, "-o", "converted.yaml")
        self.write("s.csv", "T,C_H,C_OH,C_N2\n1000,1e-3,1e-3,4e-3\n")
        # In cm and mol, the rate is 1e12 * 1e-6 * 1e-6 * sqrt(4e-6).
        for mechanism in (["chem.inp", *DATA], ["converted.yaml"]):
            self.assert_close(self.table("eval", mechanism[0], "s.csv", *mechanism[1:])[0]["wdot_H2O"], 2.0, 1e-13)

    def test_a_flawed_thermo_entry_gets_a_warning(self):
        heading = "H   2               G   200.000  3500.000 1000.00"
        for old, new, words in [
            ("1000.00", "1382,50", "not one number"),
            ("1000.00", "0.00000", "outside its range"),
            ("H   2     ", "H   2H   2", "comes twice"),
            ("H   2     ", "H   2   O1", "columns 30 to 34"),
        ]:
            self.save()
            self.write("chem.inp", FILES["chem.inp"].replace(heading, heading.replace(old, new)))
            self.assertIn(words, self.call("info", "chem.inp", *DATA).stdout)

    def warnings(self, *mechanism):
        self.write("s.csv", "T,P,X_H2\n1000,1e5,1\n")
        return self.call("eval", mechanism[0], "s.csv", *mechanism[1:]).stderr

    def test_a_file_that_is_cut_off_gets_a_warning(self):
        self.save()
        self.assertNotIn("cut off", self.call("info", "chem.inp", *DATA).stdout)
        for name, mark in [("chem.inp", "H+O2+AR="), ("chem.inp", "reactions  KCAL"), ("therm.dat", "END")]:
            with self.subTest(name=name, mark=mark):
                text = FILES[name][: FILES[name].index(mark)].removesuffix("END\n")
                self.save()
                self.write(name, text)
                self.assertRegex(self.warnings("chem.inp", *DATA), rf"{name}:{text.count(chr(10))}: .* no END")

    def test_a_file_without_reactions_gets_a_warning(self):
        self.save()
        head = FILES["chem.inp"][: FILES["chem.inp"].index("reactions  KCAL")]
        for text in (head, head + "REACTIONS\nEND\n"):
            self.write("chem.inp", text)
            self.assertIn("no reactions", self.warnings("chem.inp", *DATA))
        self.call("convert", "chem.inp", *DATA, "-o", "m.yaml")
        self.assertEqual(self.warnings("m.yaml"), "")
        self.write("m.yaml", (self.folder / "m.yaml").read_text().replace("reactions: none", "") + "reactions: []")
        self.assertIn("no reactions", self.warnings("m.yaml"))

    def test_a_molar_mass_in_the_midpoints_columns_gets_a_warning(self):
        heading = "H   2               G   200.000  3500.000 1000.00      1"
        self.save()
        for atoms, columns, warned in [
            ("H   2O  20", " 321.99600    ", True),
            ("H   2O  20", "     321.99600", True),
            ("H   2O  20", " 1000.00 322.0", False),
            ("H   8O  62", " 1000.00      ", False),  # which weighs 1000.002
        ]:
            with self.subTest(columns):
                entry = f"{atoms:20}G   200.000  3500.000{columns}1"
                text = FILES["chem.inp"].replace(heading, entry)
                self.write("chem.inp", text[: text.index("reactions  KCAL")])
                self.assertEqual("molar mass" in self.warnings("chem.inp", *DATA), warned)
                self.call("convert", "chem.inp", *DATA, "-o", "m.yaml")
                self.assertEqual("molar mass" in self.warnings("m.yaml"), warned)

    def test_faults_in_several_files_are_told_together(self):
        self.save(lambda text: text.replace("H+O2=O+OH ", "H+O2=O+OX ").replace("3.28253784E+00", "3,28253784E+00"))
        self.assert_refused(["info", "chem.inp", *DATA], "therm.dat:17:", "columns 1 to 15", "chem.inp:28:", "2 faults")

    def test_files_in_the_wrong_places_are_named(self):
        self.save()
        self.assert_refused(["info", "therm.dat"], "--thermo")
        self.assert_refused(["info", "chem.inp", "--thermo", "tran.dat"], "tran.dat:3:", "thermo entry")
        self.assert_refused(["info", "h2.yaml", "--thermo", "therm.dat"], "not a Chemkin")

    def test_a_reaction_after_the_end_is_not_dropped_in_silence(self):
        self.save(lambda text: text.replace("OH*=>", "END\nOH*=>"))
        self.assertRegex(self.call("info", "chem.inp", *DATA).stdout, r"chem.inp:65: 3 lines look like a reaction")

    def test_a_case_finds_the_files_beside_it(self):
        for name, text in FILES.items():
            self.write(f"inner/{name}", text)
        state = "state: {T: 1200, P: 1e5, X: {H2: 2, O2: 1}}\ntime: {end: 1e-6, samples: 1}"
        self.write("inner/case.yaml", f"mechanism: chem.inp\nthermo: therm.dat\nlenient: true\n{state}")
        self.assertIn("X_OH*", self.table("run", "inner/case.yaml")[0])
