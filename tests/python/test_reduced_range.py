"""Reduced mechanisms' ranges, and samples of cells. The ranges can be read in reduced_h2.yaml."""

import copy
import csv
import pickle
import tempfile
import unittest
import warnings
from pathlib import Path

import kinforge
import numpy as np
from numpy.testing import assert_array_equal
from test_package import GRI, METHANE, ROOT

REDUCED = kinforge.Model(ROOT / "tests/data/reduced_h2.yaml")
WARNING = "the mechanism was reduced for 900 to 3500 K, 0.5 to 5 atm and phi 0.5 to 2, and some states lie outside that"
INSIDE = REDUCED.states([1000, 1200], 1e5, X={"H2": 2, "O2": 1, "AR": 7})
OUTSIDE = REDUCED.states([1000, 800, 1000, 1000], [1e5, 1e5, 1e6, 1e5], X={"H2": [2, 2, 2, 5], "O2": 1, "AR": 7})


def warnings_of(function, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*arguments)
    return [(warning.category, str(warning.message), warning.filename) for warning in caught]


class Range(unittest.TestCase):
    def assert_warns_once(self, function, *arguments):
        self.assertEqual(warnings_of(function, INSIDE.copy(), *arguments), [])
        once = [(kinforge.MechanismWarning, WARNING, __file__)]
        self.assertEqual(warnings_of(function, OUTSIDE.copy(), *arguments), once)
        self.assertEqual(warnings_of(function, OUTSIDE.copy(), *arguments), [])

    def test_only_a_reduced_mechanism_has_one(self):
        self.assertIsNone(GRI.reduced_range)
        self.assertEqual(REDUCED.reduced_range._asdict(), {"T": (900, 3500), "P": (50662.5, 506625), "phi": (0.5, 2)})

    def test_advance_warns_once_and_counts_every_cell_even_after_pickling(self):
        solver = kinforge.Solver(copy.copy(REDUCED))
        self.assert_warns_once(solver.advance, 1e-7)
        self.assertEqual(solver.out_of_range_cells, 6)
        solver = pickle.loads(pickle.dumps(solver))
        self.assertEqual(warnings_of(solver.advance, OUTSIDE.copy(), 1e-7), [])
        self.assertEqual(solver.out_of_range_cells, 9)

    def test_net_rates_warn_once(self):
        for name in ("production_rates", "heat_release", "progress_rates", "source", "jacobian"):
            with self.subTest(name):
                self.assert_warns_once(getattr(copy.copy(REDUCED), name))
        self.assert_warns_once(copy.copy(REDUCED).properties, "cp", "time_scale")

    def test_what_a_reduction_leaves_alone_does_not_warn(self):
        model = copy.copy(REDUCED)
        for function in (model.thermo, model.transport, model.rate_coefficients, lambda y: model.properties(y, "cp")):
            self.assertEqual(warnings_of(function, OUTSIDE), [])


class Sample(unittest.TestCase):
    solver = kinforge.Solver(GRI)
    y = GRI.states(np.linspace(1000, 2100, 12).reshape(3, 4), 1e5, X=METHANE)

    def saved(self, y, dt, **count):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "sample.csv")
            self.solver.save_sample(y, dt, path, **count)
            return list(csv.DictReader(path.read_text("utf-8").splitlines()))

    def test_it_holds_the_states_and_their_steps(self):
        dt = 1e-9 * self.y[..., 0]
        rows = self.saved(self.y, dt)
        assert_array_equal([float(row["dt"]) for row in rows], dt.ravel())
        columns = ["T", *(f"C_{name}" for name in GRI.species)]
        assert_array_equal([[float(row[name]) for name in columns] for row in rows], self.y.reshape(12, -1))

    def test_count_limits_it(self):
        self.assertEqual(len(self.saved(self.y[::-1], 1e-6, count=np.int32(5))), 5)
        self.assertEqual(len(self.saved(self.y[0, 0].tolist(), 1e-6, count=2**64)), 1)

    def test_bad_arguments_are_refused(self):
        self.assertRaisesRegex(kinforge.InputError, "count must be", self.saved, self.y, 1e-6, count=-1)
        self.assertRaises(TypeError, self.saved, self.y, 1e-6, count=2.5)
        self.assertRaisesRegex(kinforge.InputError, "last axis", self.saved, self.y[..., 1:], 1e-6)
        self.assertRaisesRegex(kinforge.InputError, "dt has the shape", self.saved, self.y, [1e-6, 1e-6])
        self.assertRaisesRegex(kinforge.Error, "absent", self.solver.save_sample, self.y, 1e-6, ROOT / "absent/s.csv")
