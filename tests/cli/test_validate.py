"""`validate` simulates each point as its file says, and scores the mechanism. The delays are Cantera's."""

import html
import json
import math
import os
import re
import shlex
import unittest
from xml.etree import ElementTree

from harness import ROOT, SOLVERS, CommandTest, parse

CANTERA = json.loads((ROOT / "tests/data/validation.json").read_text())
DELAY = CANTERA["definitions"][0][3]  # of SHOT
STROKE = [[0, 7.2], [0.01, 5], [0.02, 2], [0.03, 1], [0.2, 1.3]]
TIME, VOLUME = {"units": "s", "column": 0}, {"units": "cm3", "column": 1}
THREADS = os.environ.get("KINFORGE_THREADS", "3")
RCM = "rapid compression machine"
H2_YAML = (ROOT / "mechanisms/h2.yaml").read_text()


def species(name, amount, **identity):
    return {"species-name": name, "amount": [amount], **identity}


def gas(*components, kind="mole fraction"):
    return {"composition": {"kind": kind, "species": components}}


def ignition(kind, target, amount=None):
    return {"ignition-type": {"type": kind, "target": target} | ({"amount": amount} if amount else {})}


def history(rows):
    return {"time-histories": [{"type": "volume", "time": TIME, "quantity": VOLUME, "values": rows}]}


O2_AND_AR = species("O2", 0.02), species("Ar", 0.92)
SHOT = {"temperature": ["1100 K"], "pressure": ["2 bar"], "ignition-delay": ["400 us"]}
SHOT |= gas(species("H2", 0.06), *O2_AND_AR) | ignition("d/dt max", "pressure")
BEFORE_STROKE = {"temperature": ["295 K"], "pressure": ["1 bar"]}


class ValidateTest(CommandTest):
    def data(self, *changes, name="data.yaml", kind="shock tube", **keys):
        """JSON is YAML, and this has each value on a line of its own."""
        points = [SHOT | change for change in changes]
        return self.write(name, json.dumps({"apparatus": {"kind": kind}, "datapoints": points, **keys}, indent=1))

    def rows(self, *arguments, mechanism="h2.yaml", status=0):
        return self.table("validate", mechanism, *arguments, status=status)

    def place_of(self, text, name="data.yaml"):
        lines = (self.folder / name).read_text().splitlines()
        return f"{name}:{next(n for n, line in enumerate(lines, 1) if text in line)}:"

    def assert_delays(self, rows, *delays):
        for row, delay in zip(rows, delays, strict=True):
            with self.subTest(row=row):
                self.assert_close(row["predicted"] or math.nan, delay, 1e-3)

    def with_species(self, name, *formulas):
        """h2.yaml with more species, which take part in no reaction."""
        thermo = "{model: constant-cp, T-min: 200, T-max: 3500, cp0: 30 J/mol/K}"
        entries = "".join(f"- {{name: '{s}', composition: {atoms}, thermo: {thermo}}}\n" for s, atoms in formulas)
        text = re.sub(r"^  elements: .*\n", "", H2_YAML, flags=re.MULTILINE)
        return self.write(name, text.replace("\nspecies:\n", f"\nspecies:\n{entries}"))


class Simulation(ValidateTest):
    def test_the_columns_are_the_files_values_in_si(self):
        [row] = self.rows(self.data({}))
        self.assert_delays([row], DELAY)
        del row["predicted"]
        expected = {"file": "data.yaml", "point": "1", "T": "1100", "P": "200000", "measured": "0.0004", "status": "ok"}
        self.assertEqual(row, expected)

    def test_every_definition_of_a_delay(self):
        rows = self.rows(self.data(*(ignition(*entry[:3]) for entry in CANTERA["definitions"])))
        self.assert_delays(rows, *(entry[3] for entry in CANTERA["definitions"]))

    def test_a_pressure_rise(self):
        changes = {"temperature": ["960 K"]} | ignition("d/dt max", "OH")
        rises = ["0.1 1/ms", "100 / second", "10 %/ms", "0.1 ms**-1"]
        rows = self.rows(self.data(*(changes | {"pressure-rise": [rise]} for rise in rises)))
        self.assert_delays(rows, *[CANTERA["rise"]] * 4)

    def test_a_pressure_rise_does_not_make_a_later_peak_in_the_burnt_gas(self):
        entries = CANTERA["peaks under rise"]
        rows = self.rows(self.data(*(ignition(*entry[:3]) | {"pressure-rise": ["3 %/ms"]} for entry in entries)))
        self.assert_delays(rows, *(entry[3] for entry in entries))

    def test_half_of_a_plateau(self):
        self.assert_delays(self.rows(self.data(ignition("1/2 max", "pressure"))), CANTERA["plateau"])

    def test_a_pressure_may_fall_or_stay(self):
        changes = ignition("d/dt max", "OH") | {"pressure-rise": ["-2 %/ms"]}, {"pressure-rise": [0]}
        self.assert_delays(self.rows(self.data(*changes)), CANTERA["fall"], DELAY)

    def test_a_shock_tubes_history_before_the_shock_does_not_count(self):
        self.assert_delays(self.rows(self.data(history([[-0.01, 1.5], [0, 1], [0.1, 1]]))), DELAY)

    def test_a_rise_typed_in_percent_is_suspect_and_not_scored(self):
        done = self.call("validate", "h2.yaml", self.data({"pressure-rise": ["3 1/ms"]}, {}), "--summary", "s.json")
        suspect, sound = parse(done.stdout)
        self.assertEqual((suspect["predicted"], sound["status"]), ("", "ok"))
        self.assertIn(self.place_of("3 1/ms") + " suspect", suspect["status"])
        [score] = json.loads((self.folder / "s.json").read_text())["ranking"]
        self.assertEqual((score["scored"], score["suspect"]), (1, 1))

    def test_each_layout_of_a_history_counts_from_the_end_of_compression(self):
        table = {"time": TIME, "volume": VOLUME, "values": STROKE}
        swapped = {"time": {"units": "ms", "column": 1}, "volume": VOLUME | {"column": 0}}
        self.write("sub/stroke.csv", "".join(f"{t},{V}\n" for t, V in STROKE))
        layouts = [
            history(STROKE) | {"rcm-data": {"compression-time": ["30 ms"]}},
            history({"filename": "stroke.csv"}),
            {"volume-history": table},
            {"time-history": {"quantity": table}},
            {"volume-history": swapped | {"values": [[V, 1000 * t - 30] for t, V in STROKE]}},
            history(STROKE) | {"compression-time": ["20 ms"]},
        ]
        rows = self.rows(self.data(*(BEFORE_STROKE | layout for layout in layouts), name="sub/rcm.yaml", kind=RCM))
        self.assert_delays(rows, *[CANTERA["rcm"]["delay"]] * len(layouts))
        self.assert_close(rows[0]["compressed_T"], CANTERA["rcm"]["T"], 1e-4)
        self.assert_close(rows[0]["compressed_P"], CANTERA["rcm"]["P"], 1e-4)
        self.assertIn("smallest volume", rows[-1]["status"])

    def test_an_rcm_without_a_history_starts_from_its_compressed_state(self):
        state = {"compressed-temperature": ["1100 K"], "compressed-pressure": ["2 bar"], "compression-time": ["30 ms"]}
        point = BEFORE_STROKE | {"rcm-data": state}
        after_stroke = point | history([[0, 1], [0.01, 1], [0.1, 1.3]])
        after_stroke["rcm-data"] = state | {"compression-time": [0]}
        self.assert_delays(self.rows(self.data(point, after_stroke, kind=RCM)), DELAY, DELAY)

    def test_a_compression_that_misses_the_files_temperature_has_a_note(self):
        points = (BEFORE_STROKE | history(STROKE) | {"compressed-temperature": [T]} for T in ("800 K", "1020 K"))
        wrong, right = self.rows(self.data(*points, kind=RCM))
        self.assertIn(f"reaches {CANTERA['rcm']['T']:.0f} K, and not the file's 800 K", wrong["status"])
        self.assertEqual(right["status"], "ok")

    def test_gas_that_burns_during_the_stroke_gives_no_compressed_state(self):
        [row] = self.rows(self.data(BEFORE_STROKE | history(STROKE) | {"temperature": ["450 K"]}, kind=RCM))
        self.assertEqual((row["status"], row["compressed_T"]), ("ignited before the end of compression", ""))

    def test_a_first_stage_and_a_second(self):
        fuel = species("dodecane", 1 / 89, SMILES="C" * 12)
        point = gas(fuel, species("O2", 18.5 / 89), species("N2", 69.5 / 89))
        point |= {"temperature": ["750 K"], "pressure": ["20 bar"], "first-stage-ignition-delay": ["1 ms"]}
        name = self.data(point, point | ignition("d/dt second max", "temperature"))
        rows = self.rows(name, mechanism="n-dodecane.yaml")
        self.assert_delays(rows, *[CANTERA["stages"]["second"]] * 2)
        self.assert_close(rows[0]["predicted_first_stage"], CANTERA["stages"]["first"], 1e-3)
        self.assertEqual(rows[0]["measured_first_stage"], "0.001")

    def test_a_point_that_cannot_be_simulated_leaves_the_rest(self):
        changes = {"pressure": ["2 furlongs"]}, gas(species("CH4", 1)), {"temperature": ["400 K"]}, {}
        rows = self.rows(self.data(*changes), status=1)
        self.assertIn(self.place_of("furlongs"), rows[0]["status"])
        self.assertIn("--species CH4=NAME", rows[1]["status"])
        self.assertEqual([row["status"] for row in rows[2:]], ["no ignition within 100 s", "ok"])
        self.assertEqual([bool(row["predicted"]) for row in rows], [False, False, False, True])

    def test_threads_change_no_byte(self):
        changes = [{"temperature": [f"{T} K"], "pressure-rise": [f"{T % 20} 1/s"]} for T in range(1000, 1200, 10)]
        one, many = (self.call("validate", "h2.yaml", self.data(*changes), "--threads", n) for n in (1, THREADS))
        self.assertEqual((one.stdout, one.stderr), (many.stdout, many.stderr))


class Reading(ValidateTest):
    def test_units_and_kinds_of_composition(self):
        masses = {"H2": 0.06 * 2.016, "O2": 0.02 * 31.998, "AR": 0.92 * 39.95}
        changes = [
            {"temperature": ["826.85 degC"], "pressure": ["200 kilopascals"], "ignition-delay": ["0.4 millisecond"]},
            {"temperature": "1100 kelvin", "pressure": ["1500.1233654 torr"], "ignition-delay": ["400 µs"]},
            gas(species("H2", 6), species("O2", 2), species("Ar", 92), species("Xe", 0), kind="mole percent"),
            gas(*(species(s, mass / sum(masses.values())) for s, mass in masses.items()), kind="mass fraction"),
        ]
        rows = self.rows(self.data(*changes))
        self.assert_delays(rows, *[DELAY] * 4)
        for row in rows:
            self.assertEqual(row["status"], "ok")
            for column, value in ("T", 1100), ("P", 2e5), ("measured", 4e-4):
                self.assert_close(row[column], value, 1e-9)

    def test_anchors_merges_and_common_properties(self):
        mixture = json.dumps(SHOT["composition"])
        text = f"""apparatus: {{kind: shock tube}}
common-properties: {{composition: {mixture}, pressure: &p [2 bar], ignition-type: {{target: P, type: d/dt max}}}}
datapoints:
- &first {{temperature: [1100 K], ignition-delay: [1 ms], pressure: *p}}
- {{<<: *first, ignition-delay: [2 ms]}}
- {{temperature: [1100 K], ignition-delay: [3 ms]}}
"""
        rows = self.rows(self.write("data.yaml", text))
        self.assert_delays(rows, *[DELAY] * 3)
        self.assertEqual([row["measured"] for row in rows], ["0.001", "0.002", "0.003"])

    def test_faults_are_refused_by_line(self):
        faults = [
            (history([[0, 2], [0.02, 1], [0.0123, 1]]), "0.0123", -1, "must increase"),
            (history([[0, 2], [0.0123, 0]]), "0.0123", -1, "must be positive"),
            (history([[0, 2]]), '"values"', 0, "two points"),
            ({"pressure": ["2 K"]}, "2 K", 0, "wrong kind of unit"),
            ({"ignition-delay": [123]}, "123", 0, "needs a unit"),
            ({"presure-rise": ["1 1/s"]}, "presure", 0, 'did you mean "pressure-rise"'),
            (gas(*O2_AND_AR, species("H2", 0.03), species("H2", 0.0301)), "0.0301", -2, "H2 is listed twice"),
            ({"pressure-rise": [0, "03 1/ms"]}, "pressure-rise", 0, "decimals with a point"),
            (ignition("concentration", "OH", 1e-9), "1e-09", 0, "give it a unit"),
        ]
        for change, text, offset, words in faults:
            with self.subTest(words):
                name = self.data(change)
                line = int(self.place_of(text).split(":")[1]) + offset
                self.assert_refused(["validate", "h2.yaml", name, "-o", "out.csv"], f"{name}:{line}:", words)

    def test_a_repeated_key_or_a_misspelt_common_one_is_refused(self):
        text = (self.folder / self.data({})).read_text()
        self.write("data.yaml", text.replace('"pressure": [', '"temperature": ["9 K"],\n"pressure": ['))
        self.assert_refused(["validate", "h2.yaml", "data.yaml"], self.place_of("9 K"), "given twice")
        name = self.data({}, **{"common-properties": {"presure-rise": ["30 1/s"]}})
        self.assert_refused(["validate", "h2.yaml", name], self.place_of("presure"), "did you mean")

    def test_a_folder_is_read_in_order_past_a_bad_file(self):
        for name in "all/b.yaml", "all/a/z.yml", "all/c.yaml", "all/.hidden.yaml":
            self.data({}, name=name)
        self.write("all/bad.yaml", "experiment-type: flame speed\ndatapoints: []\n")
        self.write("all/notes.txt", "not data")
        done = self.call("validate", "h2.yaml", "all/", status=1)
        self.assertEqual([row["file"] for row in parse(done.stdout)], ["all/a/z.yml", "all/b.yaml", "all/c.yaml"])
        self.assertIn("all/bad.yaml:1: only ignition delays", done.stderr)

    def test_shots_beside_a_case(self):
        case = "state: {P: 2 bar, X: {hydrogen: 6, O2: 2, AR: 92}}\nignition: {steepest: P}\n"
        self.write("shots.yaml", case)
        self.write("shots.csv", "T;ignition_delay (us);uncertainty (%)\n1100;400,5;20\n")
        self.write("mixed.csv", "T,P [bar],ignition_delay,X_H2,X_O2,X_AR\n1100,2,4e-4,6,2,92\n")
        rows = self.rows("shots.csv", "shots.yaml", "--species", "hydrogen=H2")
        rows += self.rows("shots.yaml", "mixed.csv")
        self.assert_delays(rows, DELAY, DELAY)
        self.assertEqual(rows[0]["measured"], "0.0004005")
        self.write("shots.csv", "T,P5,ignition_delay\n1100,1,1\n")
        self.assert_refused(["validate", "h2.yaml", "shots.csv"], "shots.csv:1:", 'did you mean "P"')
        self.assert_refused(["validate", "h2.yaml", "mixed.csv"], "mixed.yaml")

    def test_species_are_renamed_in_every_spelling_of_a_mixture(self):
        self.write("shots.csv", "T(K),P(bar),ignition_delay(us)\n1100,2,400\n")
        states = 'X: "O2:2, my fuel : 6; AR:92"', "X: {my fuel:6, O2:2, AR:92}"
        for state in *states, "phi: 1.5, fuel: my fuel, oxidizer: O2, diluent: bath, dilution: 0.92":
            self.write("shots.yaml", f"state: {{{state}}}\nignition: {{steepest: P}}\n")
            self.assert_delays(self.rows("shots.csv", "--species", "my fuel=H2", "--species", "bath=AR"), DELAY)

    def test_shots_that_lack_their_units_or_their_bath_gas(self):
        self.write("shots.yaml", "ignition: {steepest: P}\n")
        header = "T,P,ignition_delay,X_H2 (%),X_O2 [ppm],X_AR\n"
        self.write("shots.csv", f"{header}1100,2e5,4e-4,6,2e4,0.92\n1100,2e5,4e-4,6,2e4,0\n")
        whole, part = self.rows("shots.csv")
        self.assert_delays([whole], DELAY)
        self.assertIn("sum to 0.08", part["status"])
        for row, heading in ("1100,2,4e-4", "P (atm)"), ("1100,2e5,400", "ignition_delay (us)"):
            self.write("shots.csv", f"{header}{row},6,2e4,0.92\n")
            self.assert_refused(["validate", "h2.yaml", "shots.csv"], "shots.csv:2:", heading)

    def test_shots_take_their_cases_history(self):
        volume = {"t": [t for t, _ in STROKE], "V": [V for _, V in STROKE]}
        state = "state: {X: {H2: 6, O2: 2, AR: 92}}\n"
        self.write("rcm.yaml", f"{state}ignition: {{steepest: P}}\nvolume: {json.dumps(volume)}\n")
        self.write("rcm.csv", "T,P,ignition_delay\n295,1e5,1e-3\n")
        self.assert_delays(self.rows("rcm.csv"), CANTERA["rcm"]["delay"])


class Species(ValidateTest):
    def test_a_name_is_matched_by_formula(self):
        atoms = [{"element": "H", "amount": 2}]
        identities = {"InChI": "InChI=1S/H2/h1H"}, {"SMILES": "[H][H]"}, {"atomic-composition": atoms}
        name = self.data(*(gas(species("fuel", 0.06, **identity), *O2_AND_AR) for identity in identities))
        done = self.call("validate", "h2.yaml", name)
        self.assert_delays(parse(done.stdout), *[DELAY] * 3)
        self.assertEqual(done.stderr.count("fuel is taken to be H2"), 1)

    def test_formulas_of_smiles(self):
        formulas = {
            "Cc1ccccc1": "{C: 7, H: 8}",
            "CC(C)CC(C)(C)C": "{C: 8, H: 18}",
            "O=N[O]": "{N: 1, O: 2}",
            "C#C": "{C: 2, H: 2}",
            "c1ccoc1": "{C: 4, H: 4, O: 1}",
            "C=1CCCC%10C1C%10": "{C: 7, H: 10}",
            "C[C@H](O)/C=C/C": "{C: 5, H: 10, O: 1}",
        }
        mechanism = self.with_species("m.yaml", *((f"S{i}", atoms) for i, atoms in enumerate(formulas.values())))
        parts = [species(f"x{i}", 1e-3, SMILES=smiles) for i, smiles in enumerate(formulas)]
        done = self.call("validate", mechanism, self.data(gas(*SHOT["composition"]["species"], *parts)))
        self.assertEqual(re.findall(r"x(\d) is taken to be S\1", done.stderr), list("0123456"))

    def test_isomers_are_never_guessed(self):
        butane = "{C: 4, H: 10}"
        both, one = (
            self.with_species("2.yaml", ("NB", butane), ("IB", butane)),
            self.with_species("1.yaml", ("B", butane)),
        )
        normal, iso = species("n butane", 1e-3, SMILES="CCCC"), species("iso", 1e-3, SMILES="CC(C)C")
        name = self.data(gas(*SHOT["composition"]["species"], normal))
        [row] = self.rows(name, mechanism=both, status=1)
        self.assertIn("n butane could be NB or IB; choose with --species 'n butane=NAME'", row["status"])
        self.assertEqual(self.rows(name, "--species", "n butane=nb", mechanism=both)[0]["status"], "ok")
        self.assert_refused(["validate", both, name, "--species", "n butane=NBB"], 'did you mean "NB"')
        [row] = self.rows(self.data(gas(*O2_AND_AR, normal, iso)), mechanism=one, status=1)
        self.assertIn("both have the formula of B", row["status"])

    def test_the_suggested_option_is_safe_in_a_shell(self):
        [row] = self.rows(self.data(gas(species("2,2'-`x`$y", 1))), status=1)
        self.assertEqual(shlex.split(row["status"].split("give ")[1]), ["--species", "2,2'-`x`$y=NAME"])

    def test_excited_oh_by_any_spelling_or_else_the_ground_state(self):
        name = self.data(ignition("d/dt max", "OH*"))
        [row] = self.rows(name, mechanism=self.with_species("m.yaml", ("OHX", "{C: 1}")))
        self.assert_delays([row], CANTERA["definitions"][2][3])
        self.assertIn("ground-state OH is used", row["status"])
        for spelling in "oh*", "OHV", "OH(A)", "OHEX":
            # Nothing makes this species, so it has no signal.
            [row] = self.rows(name, mechanism=self.with_species("m.yaml", (spelling, "{O: 1, H: 1}")))
            self.assertEqual(row["status"], "ignited but did not meet the criterion")


class Scores(ValidateTest):
    def measured(self, log_error, **uncertainty):
        return {"ignition-delay": [f"{DELAY / math.exp(log_error)} s", uncertainty]}

    def test_the_score_weighs_each_set_alike(self):
        relative = {"uncertainty-type": "relative"}
        first = self.data(self.measured(0.6, uncertainty=0.2, **relative), self.measured(-0.1), name="a.yaml")
        uneven = relative | {"upper-uncertainty": 0.5, "lower-uncertainty": 0.25}
        self.rows(first, self.data(self.measured(-1, **uneven), name="b.yaml"), "--summary", "s.json")
        [score] = json.loads((self.folder / "s.json").read_text())["ranking"]
        self.assert_close(score["error_function"], ((9 + 1) / 2 + 16) / 2, 1e-3)
        self.assert_close(score["typical_factor"], math.exp(1.7 / 3), 1e-3)
        self.assert_close(score["bias"], math.exp(-0.5 / 3), 1e-3)
        self.assertEqual((score["scored"], score["within_2_sigma"]), (3, 1))

    def test_an_uncertainty_typed_in_percent_excuses_no_miss(self):
        point = self.measured(0.5, uncertainty=20, **{"uncertainty-type": "relative"})
        [row] = self.rows(self.data(point), "--summary", "s.json")
        [score] = json.loads((self.folder / "s.json").read_text())["ranking"]
        self.assertIn("20 times the delay is not used", row["status"])
        self.assert_close(score["error_function"], 25, 1e-3)

    def test_mechanisms_are_ranked_on_the_points_that_all_predict(self):
        ammonia = gas(species("NH3", 0.01), species("O2", 0.02), species("Ar", 0.97)) | {"temperature": ["2000 K"]}
        others = "--mechanism", "h2.yaml", "--mechanism", "air.yaml"
        name = self.data(self.measured(0), ammonia)
        rows = self.rows(name, *others, "--summary", "s.json", mechanism="ammonia.yaml", status=1)
        self.assertEqual([row["mechanism"] for row in rows[::2]], ["ammonia.yaml", "h2.yaml", "air.yaml"])
        ranking = json.loads((self.folder / "s.json").read_text())["ranking"]
        order = [(score["mechanism"], score["scored"]) for score in ranking]
        self.assertEqual(order, [("h2.yaml", 1), ("ammonia.yaml", 1), ("air.yaml", 0)])

    def test_a_chemkin_mechanism_names_its_thermo_after_a_comma(self):
        folder = ROOT / "tests/data/chemkin"
        rows = self.rows(self.data({}), "--mechanism", f"{folder}/chem.inp,{folder}/therm.dat")
        self.assertEqual(rows[1]["mechanism"], f"{folder}/chem.inp")

    @unittest.skipUnless("cvodes" in SOLVERS, "sensitivities need CVODES")
    def test_the_report_credits_the_authors_and_explains_a_miss(self):
        reference = {"authors": [{"name": "A <b> & B"}], "doi": '10.1/"x"', "year": 2001}
        name = self.data(BEFORE_STROKE | history(STROKE), kind=RCM, reference=reference)
        self.rows(name, "--report", "page.html", "--plot", "plot.svg")
        page = (self.folder / "page.html").read_text()
        self.assertIn("A <b> & B, 2001", html.unescape(page))
        self.assertNotIn("A <b>", page)
        self.assertIn('href="https://doi.org/10.1/%22x%22"', page)
        self.assertNotRegex(page, "<script|<link|src=")
        row = re.search(rf"<td>([-+.\d]+)</td><td>{CANTERA['rcm']['reaction']}</td>.*\n.*h2.yaml:(\d+)", page)
        self.assert_close(row[1], CANTERA["rcm"]["sensitivity"], 0.01)
        self.assertIn("H2O2", H2_YAML.splitlines()[int(row[2]) - 1])
        self.assertIn("Measured", ElementTree.parse(self.folder / "plot.svg").getroot().itertext())
