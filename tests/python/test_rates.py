"""Rate coefficients, multipliers and mixtures as text, against Cantera's stored answers."""

import gzip
import json
import pickle
import tempfile
import unittest
from pathlib import Path

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal, assert_array_less
from test_package import GRI, METHANE, ROOT, SOLVERS, column

RATES = json.loads(gzip.decompress((ROOT / "tests/data/rates.json.gz").read_bytes()))
RATE_LAWS = ROOT / "tests/data/rate_laws.yaml"
CASE = {"mechanism": "h2.yaml", "state": {"T": 1150, "P": 2e5, "X": "H2:2, O2:1, AR:7"}, "time": {"end": 120e-6}}


class Rates(unittest.TestCase):
    def test_coefficients_are_canteras(self):
        states = RATES["rate_laws"]["mixed"]
        found = kinforge.Model(RATE_LAWS).rate_coefficients(column(states, "y").reshape(2, 2, -1))
        for name, values in found._asdict().items():
            assert_allclose(values, column(states, name).reshape(2, 2, -1), 1e-11)

    def test_every_rate_law_is_multiplied_as_in_cantera_even_after_pickling(self):
        for expected in RATES["rate_laws"]["multiplied"]:
            model = kinforge.Model(RATE_LAWS, multipliers=dict(enumerate(expected["factors"], np.int64(1))))
            for copy in (model, pickle.loads(pickle.dumps(model))):
                error = abs(copy.progress_rates(expected["y"]) - expected["progress"])
                assert_array_less(error, 1e-11 * np.array(expected["gross"]) + 1e-300)

    def test_a_plog_rate_that_is_switched_off_beside_a_plain_one_can_be_pickled(self):
        plog = "{type: pressure-dependent-Arrhenius, rate-constants: [{P: 1 atm, A: 1, b: 0, Ea: 0}], equation: "
        text = (ROOT / "mechanisms/h2.yaml").read_text()
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "m.yaml")
            path.write_text(text.replace("\nreactions:\n", f"\nreactions:\n- {plog}H + O2 <=> O + OH}}\n"))
            model = pickle.loads(pickle.dumps(kinforge.Model(path, multipliers={1: 0})))
        self.assertEqual(model.rate_coefficients(model.states(1000, 1e5, X="air")).kf[0], 0)

    def test_a_case_takes_multipliers(self):
        factors = {np.int64(22): 0, "OH + HO2 = O2 + H2O": 20}
        overrides = {"multipliers.H + O2 <=> O + OH": 1.5, "solver.rtol": 1e-8}
        found = kinforge.run(CASE | {"multipliers": factors}, overrides)
        assert_allclose([found.T[-1], found.P[-1], *found.X[-1]], RATES["run"]["end"], 1e-4, 1e-10)
        with self.assertRaisesRegex(kinforge.InputError, "compiled"):
            kinforge.Model("h2.yaml", multipliers=factors, library="h2.so")

    @unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
    def test_a_ranking_says_where_each_reaction_is(self):
        found = kinforge.sensitivity(CASE)
        for equation, source in zip(found.equations, found.sources, strict=True):
            self.assertIn(equation, Path(source.file).read_text().splitlines()[source.line - 1])
            self.assertEqual(source.duplicate, found.equations.count(equation) > 1)

    def test_a_mixture_may_be_text(self):
        assert_allclose(GRI.states([900, 1000], 1e5, X="ch4:1, air:9.52"), GRI.states([900, 1000], 1e5, X=METHANE))
        assert_array_equal(GRI.states(900, 1e5, Y="AR"), GRI.states(900, 1e5, Y={"AR": 1}))
        assert_allclose(GRI.states(900, 1e5, X={"CH4": 1, "air": [9.52]})[0], GRI.states(900, 1e5, X=METHANE))
        assert_allclose(GRI.states(900, 1e5, Y={"O2": 1, "Air": 2}), GRI.states(900, 1e5, Y="O2:1, air:2"))
        self.assertRaisesRegex(kinforge.InputError, 'X: unknown species "CH5"', GRI.states, 900, 1e5, X="CH5:1")

    def test_many_warnings_are_issued_as_one(self):
        text = (ROOT / "mechanisms/h2.yaml").read_text().replace("diameter: ", "diameter: -")
        with tempfile.TemporaryDirectory() as folder, self.assertWarns(kinforge.MechanismWarning) as caught:
            Path(folder, "m.yaml").write_text(text)
            model = kinforge.Model(Path(folder, "m.yaml"))
        self.assertEqual(len(model.warnings), len(model.species))
        self.assertEqual(
            [str(w.message) for w in caught.warnings], [f"{model.warnings[0]} (and 9 more, in Model.warnings)"]
        )
