"""Mixture-averaged transport, against Cantera's."""

from harness import KINETICS, ROOT, CommandTest, csv_text

H2 = (ROOT / "mechanisms/h2.yaml").read_text()
STATE = "T,P,X_H2,X_O2\n1000,1e5,1,1\n"


class Transport(CommandTest):
    def check(self, expected, *options):
        species, states = expected["species"], expected["states"]
        self.write("s.csv", csv_text([["T"] + [f"C_{s}" for s in species]] + [s["y"] for s in states]))
        rows = self.table("eval", expected["mechanism"], "s.csv", "--what", "transport", *options)
        self.assertEqual(list(rows[0]), ["viscosity", "conductivity"] + [f"D_{s}" for s in species])
        for row, state in zip(rows, states, strict=True):
            for ours, theirs in zip(row.values(), state["values"], strict=True):
                self.assert_close(ours, theirs, 0.005)

    def test_mixtures_and_traces_in_steam_are_within_half_a_percent(self):
        for expected in KINETICS["transport"]:
            for options in ((), ("--instructions", "scalar"), ("--instructions", "portable")):
                with self.subTest(mechanism=expected["mechanism"], options=options):
                    self.check(expected, *options)

    def test_generated_code_agrees_unless_its_data_differ(self):
        model = self.compile_model("h2.yaml", "--set", "integrators=none", flags=("-O0",))
        self.check(KINETICS["transport"][0], "--model", model)
        self.write("m.yaml", H2.replace("well-depth: 38", "well-depth: 39"))
        self.call("eval", "m.yaml", "s.csv", "--model", model)
        self.assert_refused(["eval", "m.yaml", "s.csv", "--what", "transport", "--model", model], "other transport")

    def test_a_pure_gas_is_the_limit_of_its_mixtures(self):
        self.write("s.csv", "T,P,X_N2,X_H2\n1000,1e5,1,0\n1000,1e5,1,1e-30\n1000,1e5,1,-1e-12\n")
        pure, *others = self.table("eval", "h2.yaml", "s.csv", "--what", "transport")
        for column, value in pure.items():
            self.assertGreater(float(value), 1e-5)
            for row in others:
                self.assert_close(row[column], float(value), 1e-9)

    def test_species_without_data_are_named(self):
        self.write("s.csv", STATE)
        self.write("m.yaml", H2.replace("well-depth: 38", "depth: 38"))
        self.assert_refused(["eval", "m.yaml", "s.csv", "--what", "transport"], "1 of its 10 species: H2\n")
        self.assert_refused(["eval", "n-dodecane.yaml", "s.csv", "--what", "transport"], "c12h26", "88 more")
        self.call("generate", "m.yaml")
        self.assertIn("no transport data for 1", (self.folder / "m.h").read_text())

    def test_it_can_be_left_out_of_generated_code(self):
        self.call("generate", "h2.yaml", "--set", "transport=off")
        self.assertNotIn("kf_mixture_transport", (self.folder / "h2.c").read_text())
