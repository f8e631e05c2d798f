"""A model, solver, result or exception that is pickled comes back the same, whatever has become of its files."""

import copy
import multiprocessing
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import unittest
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal, assert_equal
from test_package import KINETICS, ROOT, SOLVERS

HYDROGEN = (ROOT / "mechanisms/h2.yaml").read_text()
AIR = {"H2": 2, "O2": 1, "N2": 3.76}


def pickled(value):
    return pickle.loads(pickle.dumps(value))


def answers(model):
    y = model.states([700, 1900], [3e3, 4e6], X=np.arange(1, len(model.species) + 1))
    try:
        transport = model.transport(y)
    except kinforge.InputError:
        transport = None
    described = model.species, model.equations, model.molar_masses, model.thermo_range
    return described, tuple(model.thermo(y)), model.progress_rates(y), model.jacobian(y), transport


def advanced(solver, y):
    solver.advance(y, 1e-4)
    return y


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)


class Models(InFolder):
    def check(self, path, **options):
        """The files are replaced before the model is pickled. Its warnings are not repeated."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            model = kinforge.Model(path, **options)
        for file in Path().iterdir():
            file.write_text(HYDROGEN.replace("A: 3", "A: 4"))
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            twin = pickled(pickled(model))
        assert_equal(answers(twin), answers(model))
        assert_equal(answers(copy.deepcopy(model)), answers(model))

    def test_chemkin_files(self):
        shutil.copytree(ROOT / "tests/data/chemkin", ".", dirs_exist_ok=True)
        self.check("chem.inp", thermo="therm.dat", transport="tran.dat")

    def test_phases_with_every_rate_law_and_thermo_model(self):
        for phase in ("all", "orders", "fractional", "thermo-models"):
            self.check(ROOT / "tests/data/rate_laws.yaml", phase=phase)

    def test_imports_and_a_refit(self):
        Path("data.yaml").write_text(HYDROGEN)
        imports = "species: [{data.yaml/species: all}], kinetics: gas, reactions: [{data.yaml/reactions: all}]"
        Path("m.yaml").write_text(f"phases:\n- {{name: gas, thermo: ideal-gas, {imports}}}\n")
        self.check("m.yaml", thermo_order=5)

    def test_what_only_lenient_reads(self):
        Path("m.yaml").write_text(HYDROGEN.replace("duplicate: true", "duplicate: false"))
        self.assertRaises(kinforge.InputError, kinforge.Model, "m.yaml")
        self.check("m.yaml", lenient=True)

    @unittest.skipUnless("KINFORGE_RATE_LAWS_LIBRARY" in os.environ, "it needs a generated model")
    def test_a_library_is_found_from_any_directory_or_missed_clearly(self):
        shutil.copy(os.environ["KINFORGE_RATE_LAWS_LIBRARY"], "laws.so")
        model = kinforge.Model(ROOT / "tests/data/rate_laws.yaml", library="laws.so")
        expected, data = answers(model), pickle.dumps(model)
        os.mkdir("elsewhere")
        os.chdir("elsewhere")
        assert_equal(answers(pickle.loads(data)), expected)
        os.remove("../laws.so")
        assert_equal(answers(copy.deepcopy(model)), expected)
        loading = [sys.executable, "-c", "import pickle, sys; pickle.load(sys.stdin.buffer)"]
        done = subprocess.run(loading, input=data, capture_output=True, check=False)
        self.assertRegex(done.stderr.decode(), "cannot unpickle the model of rate_laws.yaml: .*laws.so: cannot open")


class Others(InFolder):
    def test_a_spawned_process_gets_the_solver_and_returns_its_failure(self):
        Path("m.yaml").write_text(HYDROGEN)
        Path("config.yaml").write_text("solver: {type: rodas4, rtol: 1e-3}")
        model = kinforge.Model("m.yaml")
        solver = kinforge.Solver(model, "constant-pressure", "config.yaml", atol=1e-9)
        os.remove("m.yaml")
        os.remove("config.yaml")
        y = model.states([[1100, 1200]], 1e5, X=AIR)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            assert_array_equal(pool.submit(advanced, solver, y).result(), advanced(solver, y.copy()))
            y[0, 1, 0] = -5
            failure = pool.submit(advanced, solver, y).exception()
        self.assertIsInstance(failure, kinforge.CellsFailed)
        self.assertEqual((failure.index, list(failure.reasons), failure.remedies.shape), ((0, 1), [1], (1, 2)))

    def test_a_solver_keeps_its_counts_and_then_counts_alone(self):
        model = kinforge.Model("h2.yaml")
        solver, y = kinforge.Solver(model), model.states(1000, 101325, X=AIR | {"H": -6.76e-9})
        solver.advance(y.copy(), 5e-4)
        for twin in (pickled(solver), copy.deepcopy(solver), copy.copy(solver)):
            twin.advance(y.copy(), 5e-4)
            self.assertEqual((solver.clipped_cells, twin.clipped_cells), (1, 2))

    def test_results_keep_their_attributes(self):
        expected, model = KINETICS["sensitivities"][0], kinforge.Model("h2.yaml")
        studies = [kinforge.run, kinforge.sweep] + [kinforge.sensitivity] * ("cvodes" in SOLVERS)
        for study in studies:
            found = study(expected["case"])
            assert_equal(vars(pickled(found)), vars(found))
            assert_allclose(pickled(found).ignition_delay, expected["delay"], 1e-3)
        y = model.states(1000, 1e5, X=AIR)
        self.assertEqual(pickled(model.properties(y, "cp")).cp, pickled(model.thermo(y)).cp)
