"""No output replaces a file that the command read, or that Kinforge did not write."""

import json
import os
import xml.etree.ElementTree as tree

from harness import H2_CASE, ROOT, CommandTest, parse

H2 = (ROOT / "mechanisms/h2.yaml").read_text()
CELLS = "T,P,X_H2,X_O2\n1200,1e5,2,1\n"
IMPORTER = """phases:
- {name: gas, thermo: ideal-gas, species: [mine.yaml/species: all],
   kinetics: gas, reactions: [mine.yaml/reactions: all]}
"""
ADVANCE = ["advance", "mine.yaml", "cells.csv", "--dt", "1e-6"]


class Destinations(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("mine.yaml", H2)
        self.write("case.yaml", H2_CASE.replace("h2.yaml", "mine.yaml"))
        self.write("cells.csv", CELLS)

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def assert_spared(self, arguments, *words):
        before = self.contents()
        self.assert_refused(arguments, *words)
        self.assertEqual(self.contents(), before)

    def test_no_output_is_an_input(self):
        self.write("importer.yaml", IMPORTER)
        self.write("solver.yaml", "solver: {type: rodas4}\n")
        self.write("measured.csv", "T,ignition_delay\n1000,1e-3\n")
        (self.folder / "link.svg").symlink_to("measured.csv")
        (self.folder / "link.html").symlink_to("cells.csv")
        os.link(self.folder / "mine.yaml", self.folder / "twin")
        for name in ("chem.inp", "therm.dat"):
            self.write(name, (ROOT / "tests/data/chemkin" / name).read_bytes())
        for arguments in (
            ["run", "case.yaml", "-o", "mine.yaml"],
            ["run", "case.yaml", "-o", "twin"],
            ["run", "case.yaml", "-o", "cells.csv", "--", "-options_file", "cells.csv"],
            ["run", "case.yaml", "--summary", "./case.yaml"],
            ["info", "importer.yaml", "-o", "mine.yaml"],
            ["convert", "chem.inp", "--thermo", "therm.dat", "-o", "therm.dat"],
            ["eval", "mine.yaml", "cells.csv", "-o", "cells.csv"],
            [*ADVANCE, "--failed", "cells.csv"],
            [*ADVANCE, "--summary", "cells.csv"],
            [*ADVANCE, "--config", "solver.yaml", "-o", "solver.yaml"],
            ["compare", *ADVANCE[1:], "--report", "link.html"],
            ["sweep", "case.yaml", "--measured", "measured.csv", "--plot", "link.svg"],
        ):
            with self.subTest(arguments):
                self.assert_spared(arguments, "would overwrite the input")

    def test_no_two_outputs_are_one_file(self):
        self.assert_spared([*ADVANCE, "-o", "out", "--failed", "./out"], "the same file")
        self.assert_spared(["run", "case.yaml", "--summary", "-"], "standard output")

    def test_advance_renews_its_own_table(self):
        expected = self.call(*ADVANCE).stdout
        self.call(*ADVANCE, "-o", "cells.csv")
        self.assertEqual((self.folder / "cells.csv").read_text(), expected)

    def test_a_dash_is_standard_output(self):
        self.assertEqual(self.call(*ADVANCE, "-o", "-").stdout, self.call(*ADVANCE).stdout)
        self.assertIn("steps", json.loads(self.call(*ADVANCE, "-o", "out.csv", "--summary", "-").stdout))
        self.assertFalse((self.folder / "-").exists())

    def test_a_dangling_link_is_followed(self):
        (self.folder / "latest.csv").symlink_to("first.csv")
        self.call(*ADVANCE, "-o", "latest.csv")
        self.assertTrue((self.folder / "latest.csv").is_symlink())
        self.assertEqual(len(parse((self.folder / "first.csv").read_text())), 1)

    def test_a_plot_is_named_for_its_format(self):
        self.assert_spared(["run", "case.yaml", "--plot", "a.png"], "only SVG")
        self.assert_spared(["compare", "case.yaml", "--report", "a.pdf"], "only HTML")
        self.call("run", "case.yaml", "--plot", "a.SVG")
        self.assertTrue(tree.parse(self.folder / "a.SVG").getroot().tag.endswith("svg"))

    def test_generate_replaces_only_its_own_files(self):
        self.call("generate", "air.yaml")
        self.call("generate", "air.yaml")
        self.write("air.h", "/* My own header. */\n")
        self.assert_spared(["generate", "air.yaml"], "air.h", "did not generate")


class ShippedMechanisms(CommandTest):
    def last_T(self):
        return self.table("run", "cases/case.yaml")[-1]["T"]

    def test_a_case_never_passes_over_an_edited_file_in_silence(self):
        edited = H2.replace("reactions:\n-", "unused:\n-").replace("kinetics: gas", "")
        self.write("cases/case.yaml", H2_CASE)
        shipped = self.last_T()
        self.write("h2.yaml", H2)
        self.assertEqual(self.last_T(), shipped)
        self.write("h2.yaml", edited)
        self.assert_refused(["run", "cases/case.yaml"], "case.yaml:1:", "working directory", "shipped:h2.yaml")
        self.write("cases/case.yaml", H2_CASE.replace("h2.yaml", "shipped:h2.yaml"))
        self.assertEqual(self.last_T(), shipped)
        self.write("cases/case.yaml", H2_CASE)
        self.write("cases/h2.yaml", edited)
        self.assertEqual(self.last_T(), "1150")
