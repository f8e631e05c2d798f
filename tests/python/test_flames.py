"""Flames. The quoted values are Cantera 3.2's for h2.yaml, on grids of 600 points or more."""

import pickle
import unittest

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from test_package import ROOT, SOLVERS

FREE = {"mechanism": "h2.yaml", "state": {"T": 300, "P": 101325, "phi": 1, "fuel": "H2", "oxidizer": "air"}}
COUNTERFLOW = ROOT / "examples/counterflow.yaml"


@unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
class Flames(unittest.TestCase):
    def test_a_range_has_its_profiles(self):
        found = pickle.loads(pickle.dumps(kinforge.flame(FREE, {"state.phi": np.array([2, 0.01, 1])})))
        self.assertEqual((found.status, found.reasons), (("ok", "no-flame", "ok"), {}))
        assert_allclose(found.flame_speed, [3.014, np.nan, 2.330], 0.012)
        assert_array_equal([found.phi, found.T], [[2, 0.01, 1], [300] * 3])
        self.assertIsNone(found.profiles[1])
        profile, model = found.profiles[2], kinforge.Model("h2.yaml")
        self.assertEqual(profile.X.shape, (found.points[2], len(found.species)))
        y = model.states(T=profile.T, P=101325, X=np.maximum(profile.X, 0))
        assert_allclose(profile.Y, model.mass_fractions(y), atol=1e-6)
        assert_allclose(profile.density, model.thermo(y).density, 1e-5)

    def test_extinction_scales_both_inflows(self):
        found = kinforge.flame(COUNTERFLOW, {"flame.extinction": True, "flame.fuel.velocity": 4}, profiles=False)
        self.assertEqual((found.status, found.profiles), (("ok",), (None,)))
        assert_allclose([found.velocity, found.oxidizer_velocity], np.outer([2, 1], found.strain_rate * 0.02 / 3))
        near = {"flame.fuel.velocity": found.velocity * [0.95, 1.05]}
        near["flame.oxidizer.velocity"] = found.oxidizer_velocity * [0.95, 1.05]
        self.assertEqual(kinforge.flame(COUNTERFLOW, near).status, ("ok", "no-flame"))

    def test_a_sensitivity_predicts_a_multipliers_effect(self):
        case = FREE | {"flame": {"tolerance": 1e-3}}
        found = kinforge.sensitivity(case)
        self.assertEqual((found.status, found.ignition_delay), ("ok", None))
        first = int(found.ranking[0])
        faster = kinforge.flame(case, {"multipliers": {str(first + 1): 1.2}})
        assert_allclose(np.log(faster.flame_speed / found.flame_speed) / np.log(1.2), found.sensitivities[first], 0.1)

    def test_without_a_flame_the_sensitivities_are_nan(self):
        found = kinforge.sensitivity(FREE, {"flame.type": "free", "state.phi": 0.01})
        self.assertEqual((found.status, found.flame_speed), ("no-flame", None))
        self.assertTrue(np.isnan(found.sensitivities).all())

    def test_an_unused_option_is_refused(self):
        with self.assertRaisesRegex(kinforge.InputError, "snes_monitr"):
            kinforge.flame(FREE, petsc_options="-snes_monitr")
