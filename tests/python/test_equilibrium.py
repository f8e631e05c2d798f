"""Equilibria, detonations and shocks, against Cantera's stored answers."""

import json
import unittest
import warnings

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from test_package import ROOT

ENTRIES = json.loads((ROOT / "tests/data/equilibrium.json").read_text("utf-8"))
ARGON = {"mechanism": "h2.yaml", "state": {"T": np.array([300, 400]), "P": 1e4, "X": {"AR": 1}}}


class Equilibria(unittest.TestCase):
    def test_results_are_canteras(self):
        for entry in ENTRIES:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", kinforge.MechanismWarning)  # two lie above the thermo's range
                found = (kinforge.shock if "shock" in entry["case"] else kinforge.equilibrium)(entry["case"])
            self.assertEqual(found.status, ("ok",))
            for name, expected in entry["row"].items():
                field, _, species = name.partition("_") if name.startswith("X") else (name, "", "")
                value = getattr(found, field)[0]
                assert_allclose(value[found.species.index(species)] if species else value, expected, 1e-5)

    def test_a_point_that_fails_is_nan(self):
        found = kinforge.shock(ARGON, {"shock.speed": [350, 800]})
        assert_array_equal([found.T0, found.shock_speed], [[300, 400, 300, 400], [350, 350, 800, 800]])
        assert_array_equal(np.isnan(found.T5), [False, True, False, False])
        self.assertIn("sound speed", found.status[1])

    def test_each_function_refuses_the_others_case(self):
        with self.assertRaisesRegex(kinforge.InputError, "kinforge.shock"):
            kinforge.equilibrium(ARGON, {"shock.speed": 800})
        with self.assertRaisesRegex(kinforge.InputError, "shock"):
            kinforge.shock(ARGON)
