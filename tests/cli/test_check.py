"""`check` passes sound models, catches planted faults, and warns of suspect data."""

import math
import re

from harness import RATE_LAWS, ROOT, CommandTest

H2 = (ROOT / "mechanisms/h2.yaml").read_text()

# Two like molecules whose reaction has k = A, in a well so deep that T* = 1 at 300 K. They are not the first species.
COLLISION = """
units: {length: m, quantity: kmol}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas}
species:
- name: B
  composition: {Ar: 2}
  thermo: &thermo {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 0, 0]]}
- name: A
  composition: {Ar: 1}
  thermo: *thermo
  transport: {model: gas, geometry: atom, well-depth: 300, diameter: 3}
reactions:
- {equation: A + A => B, rate-constant: {A: RATE, b: 0, Ea: 0}}
"""


class Check(CommandTest):
    def test_sound_models_pass(self):
        for mechanism in ("gri30.yaml", "ammonia.yaml", RATE_LAWS):
            self.assertEqual(self.call("check", mechanism).stdout.count(" ok\n"), 7)
        self.call("check", "h2.yaml", "--thermo-order", 15, "--states", 200)

    def test_the_seed_decides_the_states(self):
        first, again, other = (self.call("check", "h2.yaml", "--seed", seed).stdout for seed in (5, 5, 6))
        self.assertEqual(first, again)
        self.assertNotEqual(first.splitlines()[1:], other.splitlines()[1:])
        self.assert_refused(["check", "h2.yaml", "--states", 0], "--states must be")

    def test_a_reaction_that_leaks_atoms_is_named(self):
        self.write("m.yaml", COLLISION.replace("RATE", "1e9").replace("=> B", "=> 1.000001 B"))
        self.assertIn("it turns 2 atoms of Ar into 2.000002", self.call("check", "m.yaml", status=1).stdout)

    def test_a_jump_at_a_midpoint_is_named(self):
        self.assertNotIn("jumps", self.call("check", "h2.yaml").stdout)
        self.write(
            "jump.yaml", H2.replace("[2.5, 0.0, 0.0, 0.0, 0.0, -745.375", "[2.5, 0.0, 0.0, 0.0, 0.0, -645.375", 1)
        )
        report = self.call("check", "jump.yaml").stdout
        self.assertRegex(
            report,
            r'jump.yaml:\d+: species "AR": h/RT jumps from 1.85\d* to 1.75\d* at the midpoint temperature of 1000 K',
        )
        self.assertNotIn("jumps", self.call("check", "jump.yaml", "--thermo-order", 7).stdout)

    def test_the_collision_limit_follows_kinetic_theory(self):
        """Hirschfelder, Curtiss and Bird tabulate the collision integral at T* = 1 as 1.439."""
        speed = math.sqrt(8 * 8314.46 * 300 / (math.pi * 39.95 / 2))
        limit = 6.02214e26 * math.pi * 3e-10**2 * 1.439 * speed
        for share, warnings in ((0.99, 0), (2, 1)):
            self.write("m.yaml", COLLISION.replace("RATE", f"{share * limit:.6e}"))
            report = self.call("check", "m.yaml").stdout
            self.assertEqual(report.count("m.yaml:14: reaction 1 (A + A => B): the forward rate is 2 times"), warnings)
            self.assertEqual(report.count("warning:"), warnings)

    def test_flawed_transport_data_only_warn(self):
        self.write("m.yaml", COLLISION.replace("RATE", "1e15").replace("diameter: 3", "diameter: -3"))
        report = self.call("check", "m.yaml").stdout
        self.assertIn("m.yaml:12: diameter cannot be negative", report)
        self.assertNotIn("collision limit", report)
        self.assertIn("for 53 of 53 species", self.call("info", "gri30.yaml").stdout)

    def test_the_worst_warnings_come_first_and_other_commands_print_only_the_worst(self):
        """The file has them in the opposite order: a minor flaw, a small and a large excess, then a misspelt key."""
        minor = "composition: {Ar: 2}\n  transport: {model: gas, geometry: linear, well-depth: 300, diameter: -3}"
        twin = "- {equation: A + A => B, rate-constant: {A: 1e15, b: 0, Ea: 0}, duplicate: true, ordres: {A: 1}}\n"
        text = COLLISION.replace("composition: {Ar: 2}", minor).replace("Ea: 0}", "Ea: 0}, duplicate: true")
        self.write("m.yaml", text.replace("RATE", "1e13") + twin)
        warnings = re.findall("warning: (.*)", self.call("check", "m.yaml").stdout)
        for warning, words in zip(warnings, ["ordres", "reaction 2", "reaction 1", "diameter"], strict=True):
            self.assertIn(words, warning)
        printed = self.call("eval", "m.yaml", self.write("s.csv", "T,P,X_A\n300,1e5,1\n")).stderr
        self.assertEqual(printed, f"kinforge: warning: {warnings[0]} (and 1 more, which `kinforge info` lists)\n")


class Faults(CommandTest):
    def failures_with(self, code, right, wrong, count=0):
        """The first words of the tests that fail once a fault is planted in generated code."""
        self.assertRegex("".join(code.values()), right)
        for name, text in code.items():
            self.write(name, re.sub(right, wrong, text, count=count))
        model = self.compile_source("h2", ["-DKF_FORCE_SCALAR"])
        report = self.call("check", "h2.yaml", "--model", model, status=1).stdout
        return [line[:30].strip() for line in report.splitlines() if "FAILED" in line]

    def test_planted_faults_are_caught(self):
        self.call("generate", "h2.yaml", "--set", "integrators=none")
        code = {name: (self.folder / name).read_text() for name in ("h2.c", "h2.runtime.h")}
        derivative = self.failures_with(code, r"KF_C\(1\.27\) \* common", "KF_C(1.28) * common")
        self.assertIn("Jacobian against differences", derivative)
        self.assertNotIn("Rates against the file", derivative)
        rate = self.failures_with(code, r"(O \+ H2 <=> H \+ OH \*/\s*\{)", r"\g<1>1.0001 * ")
        self.assertIn("Rates against the file", rate)
        lanes = self.failures_with(
            code, r"(?s)(lanes_vector|Vector lanes).*?kf_exp_all\(.*?\{", r"\g<0> values[0] += 1e-4;"
        )
        self.assertEqual(lanes, ["A step against the file"])
        factors = self.failures_with(code, r"(lu_spread: [^*]*\*/ \{\s*)(\d+), (\d+),", r"\1\3, \2,")
        self.assertEqual(factors, ["A step against the file"])
        inert = self.failures_with(code, r"-922\.7977", "-92.7977")
        self.assertEqual(inert, ["Thermo against the file"])
        product = self.failures_with(code, r"\(totals, places\[i\]\) \+=\s", r"\g<0>1.000001 * ")
        self.assertLessEqual({"Conservation of mass", "Conservation of elements"}, set(product))
        heat = self.failures_with(code, r"absorbed \+= ", r"\g<0>1.000001 * ")
        self.assertIn("Conservation of energy", heat)

    def test_a_models_own_refit_is_no_fault(self):
        model = self.compile_model("h2.yaml", "--thermo-order", 7, "--set", "integrators=none")
        self.assertNotIn("FAILED", self.call("check", "h2.yaml", "--model", model).stdout)
