"""The flame command: its cases, tables, profiles, plots and ranks.

The quoted values are Cantera 3.2's for h2.yaml, on grids of 600 points or more.
"""

import json
import os
import unittest
from itertools import groupby, pairwise
from xml.etree import ElementTree

from harness import H2_CASE, LONG, PROGRAM, ROOT, SOLVERS, CommandTest, parse

FREE = "mechanism: h2.yaml\nstate: {T: 300, P: 1 atm, phi: 1, fuel: H2, oxidizer: air}\n"
COUNTERFLOW = (ROOT / "examples/counterflow.yaml").read_text("utf-8")
SPEEDS = {1: 2.330, 2: 3.014}  # by phi
LAUNCHER = os.environ.get("KINFORGE_LAUNCHER", "").split()


def settings(*texts):
    return [word for text in texts for word in ("--set", text)]


def density(H2, O2, N2):
    """At 300 K and 1 atm, from these moles."""
    return 101325 * (2.016 * H2 + 31.998 * O2 + 28.014 * N2) / (H2 + O2 + N2) / (8314.462618 * 300)


def column(rows, name):
    return [float(row[name]) for row in rows]


class Refusals(CommandTest):
    def refuses(self, case, *words, command="flame", options=()):
        with self.subTest(case=case, options=options):
            self.assert_refused([command, self.write("case.yaml", case), "-o", "out.csv", *options], *words)

    def test_keys_that_do_not_suit_the_flame(self):
        for flame, words in {
            "{type: free, velocity: 1}": "type is free, but velocity is for a burner",
            "{width: 1 cm}": "width is for a burner or a counterflow",
            "{type: burner, velocity: 1, extinction: true}": "extinction is for a counterflow",
            "{type: burner}": "just one of velocity and mass-flux",
            "{type: burner, velocity: 1, mass-flux: 1}": "just one of velocity and mass-flux",
            "{type: burner, velocity: -1}": "velocity must be positive",
            "{type: burner, mass-flux: 1 m/s}": "mass-flux",
            "{type: counterflow}": '"width" is missing',
            "{type: burnr}": 'did you mean "burner"',
            "{tolerence: 0.01}": 'did you mean "tolerance"',
            "{tolerance: 1}": "from 1e-5 to 0.1",
            "{soret: maybe}": "true or false",
        }.items():
            self.refuses(f"{FREE}flame: {flame}\n", "case.yaml:3: ", words)

    def test_a_counterflows_gases(self):
        for setting, words in {
            "state.T=300": "state has only P",
            "flame.fuel.T=[300, 400]": "fuel has one T",
            "flame.fuel.Y=H2": "fuel needs just one of X and Y",
            "flame.oxidizer.X=XE": 'unknown species "XE"',
            "flame.oxidizer.P=1e5": '"P"',
        }.items():
            self.refuses(COUNTERFLOW, words, options=settings(setting))
        uneven = settings("flame.fuel.velocity=[1, 2]", "flame.oxidizer.velocity=[1, 2, 3]")
        self.refuses(COUNTERFLOW, "case.yaml:8: ", "in pairs", options=uneven)

    def test_keys_and_options_that_would_seem_to_change_the_flame(self):
        self.refuses(FREE + "energy: off\n", "case.yaml:3: energy is for a reactor")
        self.refuses(FREE + "transport: multicomponent\n", "case.yaml:3: ", "flame: {transport: multicomponent}")
        self.refuses(FREE, "mpirun -n 2", options=["--threads", "2"])
        self.refuses(FREE, "--species needs --plot", options=["--species", "OH"])
        self.refuses(FREE, "would overwrite the input", options=["--profile", "case.yaml"])

    def test_a_mechanism_without_transport_data(self):
        before, after = (ROOT / "mechanisms/h2.yaml").read_text("utf-8").split("- name: HO2\n")
        self.write("bare.yaml", f"{before}- name: HO2\n{after.replace('  transport:', '  note:', 1)}")
        self.refuses(FREE.replace("h2.yaml", "bare.yaml"), "case.yaml:1: ", "1 of its 10 species: HO2")

    def test_sensitivity_takes_one_free_flame(self):
        case = FREE + "flame:\n"
        self.refuses(COUNTERFLOW, "case.yaml:5: ", "needs a free flame", command="sensitivity")
        self.refuses(case, "`kinforge flame` takes", command="sensitivity", options=settings("state.phi=[1, 2]"))
        self.refuses(case, "those of its speed", command="sensitivity", options=["--species", "OH"])

    def test_other_commands_need_their_own_keys(self):
        for command in ("run", "sweep", "steady"):
            self.refuses(FREE + "flame: {}\n", "case.yaml:3: ", "for `kinforge flame`", command=command)
        self.refuses(COUNTERFLOW, "for `kinforge flame`", command="equilibrium")
        for command in ("run", "equilibrium"):
            with_flame = self.table(command, self.write("case.yaml", H2_CASE + "flame: {soret: true}\n"))
            self.assertEqual(with_flame, self.table(command, self.write("case.yaml", H2_CASE)))

    @unittest.skipIf("petsc" in SOLVERS, "this build has PETSc")
    def test_a_build_without_petsc(self):
        self.refuses(FREE, "PETSc")


@unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
class Flames(CommandTest):
    def read(self, name):
        return (self.folder / name).read_text("utf-8")

    def labels(self, name):
        return " ".join(ElementTree.fromstring(self.read(name)).itertext())

    def flames(self, case, *options):
        return self.table("flame", self.write("case.yaml", case), *options)

    def check_range(self, rows):
        """It has phi = [2, 0.01, 1]. The mass flux through a flame is the same at every point."""
        self.assertEqual(
            [(row["phi"], row["status"]) for row in rows], [("2", "ok"), ("0.01", "no-flame"), ("1", "ok")]
        )
        self.assertEqual(rows[1]["flame_speed"], "")
        profiles = {int(n): list(part) for n, part in groupby(parse(self.read("p.csv")), lambda row: row["flame"])}
        self.assertEqual(list(profiles), [1, 3])
        for number, profile in profiles.items():
            row, inlet = rows[number - 1], profile[0]
            self.assert_close(row["flame_speed"], SPEEDS[int(row["phi"])], 0.012)
            self.assertEqual((len(profile), inlet["phi"], inlet["T0"]), (int(row["points"]), row["phi"], "300"))
            self.assert_close(float(inlet["X_H2"]) / float(inlet["X_O2"]), 2 * float(row["phi"]), 1e-3)
            self.assert_close(profile[-1]["T"], float(row["burnt_temperature"]), 0.005)
            for point in profile:
                flux = float(point["density"]) * float(point["velocity"])
                self.assert_close(flux, float(inlet["density"]) * float(row["flame_speed"]), 0.02)

    def test_a_range_keeps_its_order_and_monitors_stay_out_of_the_table(self):
        outputs = ["--profile", "p.csv", "--plot", "p.svg", "--summary", "s.json"]
        case = self.write("case.yaml", FREE)
        done = self.call("flame", case, *settings("state.phi=[2, 0.01, 1]"), *outputs, "--", "-snes_monitor")
        self.assertEqual(done.stdout.split()[0], "T,P,phi,flame_speed,error,burnt_temperature,thickness,points,status")
        self.check_range(parse(done.stdout))
        self.assertIn("SNES Function norm", done.stderr)
        self.assertIn("at 1 of 3 points, there is no flame", done.stderr)
        self.assertIn("Flame speed (m/s)", self.labels("p.svg"))
        self.assertEqual(self.read("p.svg").count("m-3 0h6m-3 0v"), 2)  # error bars
        self.assertEqual(json.loads(self.read("s.json"))["flames"], 3)

    def test_a_burner(self):
        burner = "flame: {type: burner, width: 2 cm, mass-flux: [5, 0.05 g/cm^2/s]}\n"
        fast, slow = self.flames(FREE + burner)
        self.assertEqual((fast["status"], slow["status"]), ("blow-off", "ok"))
        self.assert_close(slow["velocity"], 0.5 / density(2, 1, 3.76), 1e-4)
        self.assert_close(slow["peak_temperature"], 1966, 0.01)
        self.assert_close(fast["flame_speed"], SPEEDS[1], 0.012)

    def test_a_counterflow_and_its_profile(self):
        (row,) = self.flames(COUNTERFLOW, "--profile", "p.csv", "--plot", "p.svg", "--species", "OH,HO2")
        self.assert_close(row["peak_temperature"], 1916.5, 0.01)
        self.assert_close(row["heat_release"], 544550, 0.01)
        self.assert_close(row["strain_rate"], 200, 1e-12)
        self.assert_close(row["oxidizer_mass_flux"], 2 * density(0, 1, 3.76), 1e-4)
        profile = parse(self.read("p.csv"))
        self.assertEqual(list(profile[0])[:7], "x T velocity spread_rate density heat_release X_H2".split())
        self.assertTrue(all(a < b for a, b in pairwise(column(profile, "x"))))
        self.assert_close(profile[-1]["x"], 0.02, 1e-12)
        self.assert_close(profile[-1]["velocity"], -2, 1e-3)
        self.assertRegex(self.labels("p.svg"), r"(?s)against air at 300 K.*HO2")

    def test_sensitivities_sum_to_a_half(self):
        """Multiplying every rate by a factor multiplies the speed by its square root."""
        case = self.write("case.yaml", FREE + "flame:\n")
        rows = self.table("sensitivity", case, "--plot", "p.svg", "--summary", "s.json")
        self.assert_close(sum(column(rows, "sensitivity")), 0.5, 0.03)
        self.assertEqual(list(rows[0])[:3], ["reaction", "equation", "sensitivity"])
        self.assertIn("d ln(speed) / d ln k", self.labels("p.svg"))
        self.assert_close(json.loads(self.read("s.json"))["flame_speed"], SPEEDS[1], 0.012)

    def launch(self, *options, status=0):
        case = self.write("case.yaml", FREE + "solver: {rtol: 1e-3}\n")
        return self.execute(*LAUNCHER, 2, PROGRAM, "flame", case, *options, status=status, timeout=120)

    @unittest.skipUnless(LAUNCHER, "there is no mpiexec")
    def test_ranks_give_one_table_and_one_warning(self):
        outputs = ["--profile", "p.csv", "--summary", "s.json"]
        done = self.launch(*settings("state.phi=[2, 0.01, 1]"), *outputs, "--", "-snes_monitor")
        self.check_range(parse(done.stdout))
        self.assertEqual(done.stderr.count("a flame ignores solver"), 1)
        self.assertEqual(json.loads(self.read("s.json"))["ranks"], 2)

    @unittest.skipUnless(LAUNCHER, "there is no mpiexec")
    def test_a_failure_of_one_rank_ends_all_and_is_reported_once(self):
        self.assertEqual(self.launch("-o", "absent/out.csv", status=2).stderr.count("cannot write"), 1)

    @unittest.skipUnless(LAUNCHER and LONG, "it starts MPI again")
    def test_ranks_with_different_cases_are_refused(self):
        second = [":", LAUNCHER[-1], 1, PROGRAM, "flame", self.write("other.yaml", FREE)]
        self.assertEqual(self.launch(*second, status=2).stderr.count("different inputs"), 1)
