"""`kinforge equilibrium`, against Cantera's stored answers and closed forms."""

import json
import math
from xml.etree import ElementTree

from harness import H2_CASE, ROOT, CommandTest

R = 1.380649e-23 * 6.02214076e26
ATMOSPHERE = 101325
RANGES = """mechanism: h2.yaml
state: {T: [300, 600], P: [1 atm, 10 atm], phi: {from: 0.5, to: 2, points: 4}, fuel: {H2: 1}, oxidizer: {O2: 1, N2: 4}}
"""
ARGON = "mechanism: h2.yaml\nstate: {T: 300, P: 10 kPa, X: {AR: 1}}\n"


def species(name, atoms, h=0, s=0, cp=2.5, jump=0):
    """Of constant cp / R, with h / R at 0 K and s / R at 1 K. Its h / R jumps at 1000 K."""
    data = [[cp, 0, 0, 0, 0, h + step, s] for step in (0, jump)]
    thermo = {"model": "NASA7", "temperature-ranges": [100, 1000, 20000], "data": data}
    return {"name": name, "composition": atoms, "thermo": thermo}


class Answers(CommandTest):
    def solve(self, members, X, T, hold, *reactions):
        phase = {"name": "gas", "thermo": "ideal-gas", "kinetics": "gas"}
        rates = [{"equation": text, "rate-constant": {"A": 1, "b": 0, "Ea": 0}} for text in reactions]
        self.write("gas.yaml", json.dumps({"phases": [phase], "species": members, "reactions": rates}))
        case = {"mechanism": "gas.yaml", "state": {"T": T, "P": ATMOSPHERE, "X": X}, "hold": hold}
        return self.table("equilibrium", self.write("case.yaml", json.dumps(case)))[0]

    def test_equilibria_detonations_and_shocks_are_canteras(self):
        for entry in json.loads((ROOT / "tests/data/equilibrium.json").read_text("utf-8")):
            with self.subTest(entry["case"]):
                (row,) = self.table("equilibrium", self.write("case.yaml", json.dumps(entry["case"])))
                for name, value in entry["row"].items():
                    self.assert_close(row[name], value, 1e-5 if name.startswith("X") else 1e-6)

    def test_ions_follow_sahas_equation(self):
        members = [species("AR", {"Ar": 1}), species("AR+", {"Ar": 1, "E": -1}, h=183000, s=2)]
        members.append(species("E", {"E": 1}, s=-11.7))
        for T in (300, 3000, 15000):
            K = math.exp(2 - 11.7 + 2.5 * (math.log(T) - 1) - 183000 / T)
            ionised = math.sqrt(K / (1 + K))
            row = self.solve(members, {"AR": 1}, T, "TP")
            self.assert_close(row["X_E"], ionised / (1 + ionised), 1e-11)
            self.assert_close(row["X_AR+"], ionised / (1 + ionised), 1e-11)

    def test_elements_need_not_be_independent(self):
        members = [species("NO2", {"N": 1, "O": 2}), species("N2O4", {"N": 2, "O": 4}, h=-6000, s=-20, cp=5)]
        K = math.exp(6000 / 320 - 20)
        row = self.solve(members, {"N2O4": 1}, 320, "TP")
        self.assert_close(row["X_NO2"], (math.sqrt(1 + 4 * K) - 1) / (2 * K), 1e-11)

    def test_a_species_that_the_atoms_cannot_form_is_zero(self):
        members = [species("CO", {"C": 1, "O": 1}), species("CO2", {"C": 1, "O": 2}, h=-30000), species("O", {"O": 1})]
        row = self.solve(members, {"CO": 1}, 500, "HP")
        self.assertEqual([float(row[name]) for name in ("T", "X_CO", "X_CO2", "X_O")], [500, 1, 0, 0])

    def test_an_enthalpy_inside_a_jump_gives_the_midpoint_temperature(self):
        members = [species("A", {"Ar": 1}, s=-60), species("B", {"Ar": 1}, h=-1260, jump=20)]
        self.assert_close(self.solve(members, {"A": 1}, 500, "HP")["T"], 1000, 1e-12)

    def test_elements_are_conserved_though_a_reaction_does_not_quite_balance(self):
        members = [species("O2", {"O": 2}), species("O3", {"O": 3}, h=9000), species("AR", {"Ar": 1})]
        row = self.solve(members, {"O3": 2, "AR": 1}, 200, "TP", "O2 => 0.6667 O3")
        self.assert_close(row["X_O2"], 0.75, 1e-11)

    def test_shocks_in_argon_are_those_of_a_perfect_gas(self):
        sound_speed = math.sqrt(5 / 3 * R * 300 / 39.95)
        machs = [1.001, 1.5, 3.5]
        speeds = [mach * sound_speed for mach in machs]
        rows = self.table("equilibrium", self.write("case.yaml", ARGON), "--set", f"shock.speed={speeds}")
        for row, mach in zip(rows, machs, strict=True):
            m = mach**2
            P2 = (5 * m - 1) / 4
            expected = {"P2": 1e4 * P2, "T2": 300 * P2 * (m + 3) / (4 * m), "P5": 1e4 * P2 * (6 * m - 2) / (m + 3)}
            expected |= {"T5": 300 * (m + 1) * (3 * m - 1) / (4 * m), "gas_speed": 0.75 * sound_speed * (m - 1) / mach}
            for name, value in (expected | {"reflected_speed": sound_speed * (m + 1) / (2 * mach)}).items():
                self.assert_close(row[name], value, 1e-6)


class Cases(CommandTest):
    def test_a_row_depends_on_neither_the_threads_nor_the_other_points(self):
        self.write("case.yaml", RANGES)
        rows = self.table("equilibrium", "case.yaml", "--summary", "summary.json")
        self.assertEqual(list(rows[0])[:7], ["T0", "P0", "phi", "T", "P", "density", "X_H2"])
        self.assertEqual([row["T0"] for row in rows], ["300", "600"] * 8)
        self.assertEqual(json.loads((self.folder / "summary.json").read_text("utf-8"))["points"], 16)
        self.assertEqual(self.table("equilibrium", "case.yaml", "--threads", "3"), rows)
        self.assertEqual(self.table("equilibrium", "case.yaml", "--set", "state.T=600"), rows[1::2])

    def test_a_run_and_an_equilibrium_share_a_case_and_end_alike(self):
        self.write("case.yaml", H2_CASE + "ignition: {peak: OH}\nhold: UV\n")
        end = self.table("run", "case.yaml", "--set", "time.end=1")[-1]
        (row,) = self.table("equilibrium", "case.yaml")
        for name in ("T", "P", "X_OH"):
            self.assert_close(row[name], float(end[name]), 1e-5)

    def test_a_wave_that_cannot_exist_gets_its_reason(self):
        self.write("argon.yaml", ARGON)
        self.write("hydrogen.yaml", RANGES.replace("[300, 600]", "300"))
        self.write("oxygen.yaml", "mechanism: h2.yaml\nstate: {T: 300, P: 200 bar, X: {O: 1}}")
        slow, fast = self.table("equilibrium", "argon.yaml", "--set", "shock.speed=[300, 0.9 km/s]", status=1)
        self.assertEqual((slow["T5"], fast["status"]), ("", "ok"))
        self.assertIn("not above the sound speed of 322.58", slow["status"])
        for case, setting, words in (
            ("argon.yaml", "hold=CJ", "releases no heat"),
            ("oxygen.yaml", "hold=CJ", "no positive heat capacity"),
            ("hydrogen.yaml", "shock={speed: 1200, incident: equilibrium}", "faster than the Chapman-Jouguet speed"),
            ("hydrogen.yaml", "shock={speed: 500, reflected: equilibrium}", "with an expansion behind it"),
        ):
            for row in self.table("equilibrium", case, "--set", setting, status=1):
                self.assertIn(words, row["status"])

    def test_mistakes_are_refused_by_line(self):
        for text, words in (
            ("hold: SP", 'unknown hold "SP"'),
            ("hold: HP\nshock: {speed: 800}", "hold or shock"),
            ("shock: {speed: -800}", "must be positive"),
            ("shock: {speed: 800 K}", "speed"),
            ("shock: {reflected: frozen}", "speed"),
            ("shock: {speed: 800, reflected: equilibrum}", 'did you mean "equilibrium"'),
        ):
            self.assert_refused(["equilibrium", self.write("case.yaml", ARGON + text)], "case.yaml:3:", words)

    def test_plots_show_what_is_not_held(self):
        self.write("case.yaml", RANGES)
        for setting, shown, hidden in (
            ("hold=HP", {"Temperature (K)", "600 K, 10 atm", "OH"}, {"Pressure (atm)", "H2O"}),
            ("hold=CJ", {"Detonation speed (m/s)", "Pressure (atm)"}, set()),
            ("hold=TP", {"Mole fraction"}, {"Temperature (K)"}),
            ("shock.speed=[900, 1000]", {"T5, reflected (K)", "Incident shock speed (m/s)"}, set()),
        ):
            self.call("equilibrium", "case.yaml", "--set", setting, "--plot", "plot.svg", "--species", "OH,H2")
            texts = set(ElementTree.parse(self.folder / "plot.svg").getroot().itertext())
            self.assertEqual((shown - texts, hidden & texts), (set(), set()))
