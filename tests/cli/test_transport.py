"""Transport, against Cantera's."""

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
        model = self.compile_model("h2.yaml", "--set", "integrators=none")
        self.check(KINETICS["transport"][0], "--model", model)
        self.write("m.yaml", H2.replace("well-depth: 38", "well-depth: 39"))
        self.call("eval", "m.yaml", "s.csv", "--model", model)
        self.assert_refused(["eval", "m.yaml", "s.csv", "--what", "transport", "--model", model], "other transport")
        self.write("m.yaml", H2.replace("mixture-averaged", "ionized-gas"))
        self.assert_refused(["eval", "m.yaml", "s.csv", "--what", "transport", "--model", model], "transport")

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

    def test_a_well_depth_of_zero_is_no_data_to_any_command(self):
        self.write("s.csv", STATE)
        self.write("m.yaml", H2.replace("well-depth: 38.0", "well-depth: 0"))
        self.assertRegex(self.call("info", "m.yaml").stdout, r"(?s)for 9 of 10 species.*m.yaml:\d+: well-depth must be")
        self.assert_refused(["eval", "m.yaml", "s.csv", "--what", "transport"], "1 of its 10 species: H2\n")
        self.assertNotIn("mixture-averaged", self.call("convert", "m.yaml").stdout)

    def test_another_transport_model_is_refused_by_line_but_its_rates_serve(self):
        rates = self.table("eval", "h2.yaml", self.write("s.csv", STATE))
        line = H2[: H2.index("mixture-averaged")].count("\n") + 1
        for model in ("ionized-gas", "Ion", "unity-Lewis-number", "high-pressure"):
            with self.subTest(model):
                cause = f'the transport model "{model}" is not supported'
                self.write("m.yaml", H2.replace("mixture-averaged", model))
                self.assert_refused(["eval", "m.yaml", "s.csv", "--what", "transport"], f"m.yaml:{line}: {cause}")
                self.assertEqual(self.table("eval", "m.yaml", "s.csv"), rates)
                self.assertIn(cause, self.call("info", "m.yaml").stdout)
                self.call("convert", "m.yaml", "-o", "converted.yaml")
                self.assert_refused(["eval", "converted.yaml", "s.csv", "--what", "transport"], cause)
        self.call("generate", "m.yaml")
        self.assertIn(cause, (self.folder / "m.h").read_text())
        self.assertNotIn("kf_mixture_transport", (self.folder / "m.c").read_text())

    def test_a_neutral_gas_is_mixture_averaged_whichever_rule_its_phase_names(self):
        self.write("m.yaml", H2.replace("mixture-averaged", "multicomponent"))
        self.check(KINETICS["transport"][0] | {"mechanism": "m.yaml"})

    def test_convert_keeps_what_only_canteras_models_use(self):
        extras = ["dispersion-coefficient: 2.995", "quadrupole-polarizability: 3.602", "acentric-factor: -0.216"]
        self.write("m.yaml", H2.replace("well-depth: 38.0", ", ".join(["well-depth: 38.0", *extras])))
        converted = self.call("convert", "m.yaml").stdout
        for extra in extras:
            self.assertIn(extra, converted)

    def test_it_can_be_left_out_of_generated_code(self):
        self.call("generate", "h2.yaml", "--set", "transport=off")
        self.assertNotIn("kf_mixture_transport", (self.folder / "h2.c").read_text())


class Multicomponent(CommandTest):
    def test_helium_and_argon_have_canteras_values(self):
        lines = (ROOT / "tests/data/multicomponent.txt").read_text().splitlines()
        mechanism, states = ROOT / lines[-5], [list(map(float, line.split())) for line in lines[-4:-1]]
        self.write("s.csv", csv_text([["T", "C_HE", "C_AR"]] + [state[:3] for state in states]))
        rows = self.table("eval", mechanism, "s.csv", "--what", "multicomponent")
        entries = self.table("eval", mechanism, "s.csv", "--what", "diffusion-matrix")
        self.assertEqual(list(rows[0]), ["conductivity", "DT_HE", "DT_AR"])
        for row, entry, state in zip(rows, entries[1::4], states, strict=True):
            self.assertEqual((entry["row"], entry["column"]), ("HE", "AR"))
            for ours, theirs in zip([*row.values(), entry["value"]], [*state[3:6], state[-2]], strict=True):
                self.assert_close(ours, theirs, 0.002)

    def test_species_without_data_are_named(self):
        self.write("s.csv", STATE)
        self.write("m.yaml", H2.replace("well-depth: 38", "depth: 38"))
        for what in ("multicomponent", "diffusion-matrix"):
            self.assert_refused(["eval", "m.yaml", "s.csv", "--what", what], "1 of its 10 species: H2\n")
        self.assert_refused(["generate", "m.yaml", "--set", "transport=multicomponent"], "1 of its 10 species: H2\n")

    def test_it_is_generated_only_on_request(self):
        self.call("generate", "h2.yaml")
        self.assertNotIn("kf_thermal_transport", (self.folder / "h2.runtime.h").read_text())
        self.assert_refused(["generate", "h2.yaml", "--set", "transport=soret"], "on, off or multicomponent")
