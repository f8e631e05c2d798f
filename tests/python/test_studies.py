"""Sensitivities and steady states, against Cantera's stored answers."""

import gzip
import json
import math
import unittest
from pathlib import Path

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from test_package import EXPECTED, KINETICS, SOLVERS

EXPERIMENTS = json.loads(gzip.decompress((Path(__file__).parents[1] / "data/experiments.json.gz").read_bytes()))


class Experiments(unittest.TestCase):
    def test_a_history_may_be_arrays_and_a_first_stage_has_its_own_delay(self):
        expected = EXPERIMENTS["two_stages"][1]
        volume = {"volume": {key: np.array(values) for key, values in expected["case"]["volume"].items()}}
        for study in (kinforge.run, kinforge.sweep):
            found = study(expected["case"] | volume)
            assert_allclose(found.ignition_delay, expected["delay"], 1e-5)
            assert_allclose(found.first_stage_delay, expected["first_stage"], 1e-5)

    def test_a_flow_reactor_has_canteras_outlets(self):
        expected = EXPERIMENTS["outlets"][1]
        found = kinforge.outlets(expected["case"])
        assert_allclose(np.column_stack([found.T, found.P, found.X]), expected["rows"], 1e-5, 1e-11)
        assert_allclose(found.residence_time * found.T0, 200)
        self.assertEqual((list(found.species), found.status), (expected["species"], ("ok",) * 3))
        self.assertRaisesRegex(kinforge.InputError, "outlets", kinforge.sweep, expected["case"])
        self.assertRaisesRegex(kinforge.InputError, "outlet", kinforge.outlets, EXPERIMENTS["two_stages"][0]["case"])

    @unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
    def test_and_canteras_sensitivities(self):
        expected = EXPERIMENTS["outlets"][1]
        found = kinforge.sensitivity(expected["case"], {"state.T": 1150}, species="CO")
        for number, value in expected["sensitivities"].items():
            assert_allclose(found.sensitivities[int(number) - 1], value, atol=1e-4)


@unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
class Sensitivities(unittest.TestCase):
    expected = KINETICS["sensitivities"][0]

    def test_both_methods_give_canteras(self):
        for method in ("adjoint", "forward"):
            found = kinforge.sensitivity(self.expected["case"], method=method)
            assert_allclose(found.sensitivities, self.expected["sensitivities"], atol=1e-3)
            assert_allclose(found.ignition_delay, self.expected["delay"], 1e-4)
            assert_array_equal(found.ranking[:5], np.argsort(-np.abs(self.expected["sensitivities"]))[:5])
            self.assertEqual(found.equations[found.ranking[0]], "H + O2 <=> O + OH")
            self.assertEqual(found.status, "ok")
            self.assertGreater(found.summary["newton_iterations"], 0)

    def test_without_a_delay_there_are_none(self):
        found = kinforge.sensitivity(self.expected["case"], {"state.T": 400})
        self.assertEqual((found.ignition_delay, found.status, found.ranking.size), (None, "no ignition", 0))
        assert_array_equal(found.sensitivities, np.full(len(found.equations), np.nan))

    def test_a_wrong_method_or_solver_is_refused(self):
        case = self.expected["case"]
        self.assertRaisesRegex(kinforge.InputError, "method.*adjoint", kinforge.sensitivity, case, method="adjont")
        self.assertRaisesRegex(kinforge.InputError, "cvodes", kinforge.sensitivity, case, {"solver.type": "rodas4"})


@unittest.skipUnless("petsc" in SOLVERS, "this build has no PETSc")
class SteadyStates(unittest.TestCase):
    expected = EXPECTED["steady"][0]

    def test_they_are_canteras_in_the_cases_order(self):
        rows = np.array(self.expected["rows"])[::-1]
        found = kinforge.steady(self.expected["case"], {"residence-time": rows[:, 0]})
        assert_allclose(np.column_stack([found.residence_time, found.T, found.P, found.X]), rows, 1e-5, 1e-10)
        assert_allclose(found.blow_out, self.expected["blow_out"], 1e-4)
        self.assertEqual(list(found.species), self.expected["species"])
        self.assertTrue(found.stable.all())
        self.assertNotIn("newton_iterations", found.summary)

    def test_a_reactor_may_stay_lit_or_never_light(self):
        self.assertIsNone(kinforge.steady(self.expected["case"], {"residence-time": 1}).blow_out)
        lean = kinforge.steady(self.expected["case"], {"residence-time": 1, "state.X.H2": 0.05})
        self.assertEqual(lean.blow_out, math.inf)

    def test_an_unstable_state_is_marked_and_warned_of(self):
        """Hydrogen ignites periodically near its second explosion limit, as its water builds up and is flushed."""
        case = {"mechanism": "h2.yaml", "state": {"T": 700, "P": 2000, "X": {"H2": 2, "O2": 1}}, "energy": "off"}
        with self.assertWarnsRegex(kinforge.OscillationWarning, "from 4 to 4 s"):
            found = kinforge.steady(case, {"residence-time": 4, "solver.rtol": 1e-3})
        assert_array_equal(found.stable, [False])
