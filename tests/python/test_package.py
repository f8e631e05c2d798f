"""The Python package, against Cantera's stored answers. CTest puts it on the path."""

import gzip
import json
import os
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

ROOT = Path(__file__).resolve().parents[2]
SOLVERS = os.environ.get("KINFORGE_SOLVERS", "rodas4").split()
EXPECTED, KINETICS = (
    json.loads(gzip.decompress((ROOT / f"tests/data/{name}.json.gz").read_bytes())) for name in ("expected", "kinetics")
)
GRI = kinforge.Model("gri30.yaml")
METHANE = {"CH4": 1, "O2": 2, "N2": 7.52}


def column(states, key):
    return np.array([state[key] for state in states])


class Evaluations(unittest.TestCase):
    states = next(e for e in EXPECTED["evaluations"] if e["mechanism"].endswith("gri30.yaml"))["states"]
    y = column(states, "y")

    def test_thermo_and_rates_are_canteras(self):
        thermo = GRI.thermo(self.y)
        assert_allclose(np.transpose([thermo.density, *thermo[2:]]), column(self.states, "thermo"), 1e-12)
        for rates in (GRI.production_rates(self.y), GRI.source(self.y)[:, 1:]):
            self.assertTrue((abs(rates - column(self.states, "wdot")) <= 1e-12 * column(self.states, "gross")).all())
        heating = GRI.source(self.y, "constant-pressure")[:, 0]
        assert_allclose(GRI.heat_release(self.y), heating * thermo.density * thermo.cp, 1e-10)

    def test_a_rate_of_progress_follows_its_file(self):
        y = GRI.states(1000, 1e5, X={"O": 1, "H2": 1})
        k = 38.7 * 1000**2.7 * np.exp(-6260 * 4184 / 8314.46261815324 / 1000)
        progress = GRI.progress_rates(y)[GRI.equations.index("O + H2 <=> H + OH")]
        assert_allclose(progress, k * (0.5e5 / 8314.46261815324 / 1000) ** 2, 1e-12)

    def test_the_jacobian_is_the_sources_derivative(self):
        y, nudge = self.y[3], 1e-6 * self.y[3] * np.cos(np.arange(54))
        difference = (GRI.source(y + nudge) - GRI.source(y - nudge)) / 2
        assert_allclose(GRI.jacobian(self.y)[3] @ nudge, difference, 1e-6, 1e-15)  # argon has only round-off

    def test_transport_is_canteras(self):
        states = KINETICS["transport"][1]["states"]
        assert_allclose(np.column_stack(GRI.transport(column(states, "y"))), column(states, "values"), 0.005)

    def test_any_layout_gives_the_same(self):
        grid = GRI.states([[1000], [2000]], [1e5, 2e5, 3e5], Y=METHANE)
        assert_allclose(GRI.thermo(grid).P, [[1e5, 2e5, 3e5]] * 2)
        for method in (GRI.source, GRI.jacobian, GRI.progress_rates, GRI.heat_release, lambda y: GRI.transport(y).D):
            whole = method(grid)
            assert_array_equal(method(np.asfortranarray(grid)), whole)
            assert_array_equal(method(grid[:, ::-2].tolist()), whole[:, ::-2])
            assert_allclose(method(grid[1, 2]), whole[1, 2], 1e-10)
            self.assertEqual(method(grid[:0]).shape, (0, *whole.shape[1:]))

    def test_threads_share_a_model(self):
        many = np.tile(self.y, (100, 1))
        with ThreadPoolExecutor(4) as pool:
            for result in pool.map(GRI.production_rates, [many] * 8):
                assert_array_equal(result, GRI.production_rates(many))


class Advancing(unittest.TestCase):
    def test_every_solver_ends_methane_where_cantera_does(self):
        for solver in ["auto", *SOLVERS]:
            y = GRI.states(1500, 101325, X=METHANE)
            kinforge.Solver(GRI, type=solver, rtol=1e-7, max_steps=10000).advance(y, 2e-3)
            assert_allclose(y[0], 2902.67, atol=0.02)

    def test_views_advance_in_place(self):
        solver = kinforge.Solver(GRI, config=ROOT / "examples/solvers/rodas4.yaml")
        start = GRI.states(np.linspace(1800, 2200, 6), 1e6, X=METHANE)
        plain, by_species, step = start.copy(), np.asfortranarray(start), np.zeros(6)
        solver.advance(plain, np.full(6, 1e-6), step)
        solver.advance(by_species[::-2], 1e-6)
        assert_array_equal(by_species[1::2], plain[1::2])
        assert_array_equal(by_species[::2], start[::2])
        self.assertTrue((step > 0).all() and (plain != start).any(axis=1).all())

    def test_a_cell_that_fails_keeps_its_input(self):
        y = GRI.states([[2000, 2000], [2000, 2000]], 1e5, X=METHANE)
        y[1, 0, 0] = -5
        with self.assertRaisesRegex(kinforge.CellsFailed, "1 of 4 cells") as caught:
            kinforge.Solver(GRI).advance(y, 1e-3)
        self.assertEqual(list(caught.exception.reasons), [2])
        assert_array_equal(y[..., 0] > 2500, [[True, True], [False, True]])

    def test_python_runs_during_a_call(self):
        """With the GIL held, no one could see some cells done and others not."""
        y = GRI.states(np.full(200, 2000), 1e5, X=METHANE)
        worker = threading.Thread(target=kinforge.Solver(GRI).advance, args=(y, 1e-3))
        worker.start()
        seen = set()
        while worker.is_alive():
            seen.add(int((y[:, 0] != 2000).sum()))
        self.assertTrue(seen - {0, 200})


class Cases(unittest.TestCase):
    def test_a_run_from_a_file(self):
        history = kinforge.run(ROOT / "examples/methane.yaml", {"time.samples": 4, "solver.rtol": 1e-8})
        assert_allclose(history.t, np.linspace(0, 2e-3, 5))
        assert_allclose(history.T[-1], 2902.67, atol=0.01)
        assert_allclose(history.X[0, history.species.index("CH4")], 1 / 10.52)
        assert_allclose(history.ignition_delay, KINETICS["ignitions"][9]["delay"], 1e-6)
        self.assertIsNone(kinforge.run(ROOT / "examples/methane.yaml", {"state.T": 900}).ignition_delay)

    def test_every_solver_runs_from_several_threads(self):
        expected = KINETICS["ignitions"][4]
        with ThreadPoolExecutor(3) as pool:
            runs = [pool.submit(kinforge.run, expected["case"], {"solver.type": s}) for s in SOLVERS for _ in range(4)]
        assert_allclose([run.result().ignition_delay for run in runs], expected["delay"], 1e-3)

    def test_a_sweep_from_a_dict(self):
        case, rows = KINETICS["sweep"]["case"], np.array(KINETICS["sweep"]["rows"], dtype=float)
        found = kinforge.sweep(case, {"state.T": np.array(case["state"]["T"]), "solver.threads": 2})
        assert_allclose(np.column_stack(found[:4]), rows, 1e-4)
        self.assertEqual(set(found.status), {"ok", "no ignition"})


class Remedies(unittest.TestCase):
    def setUp(self):
        self.air = {"H2": 2, "O2": 1, "N2": 3.76}
        self.model = kinforge.Model("h2.yaml")
        self.all = kinforge.Remedy.RETRIED | kinforge.Remedy.CLIPPED | kinforge.Remedy.ATOMS_RESTORED

    def cells(self):
        """The first cell's undershoot of H grows until its first try fails."""
        return self.model.states(1000, 101325, X=self.air | {"H": [-6.76e-9, 0]})

    def test_advance_returns_and_counts_them(self):
        solver, y = kinforge.Solver(self.model), self.cells()
        self.assertEqual(solver.advance(y.reshape(2, 1, -1), 5e-4).tolist(), [[self.all], [0]])
        assert_allclose(y[:, 0], 2908.6, atol=0.1)
        self.assertEqual(solver.advance(self.cells()[0], 5e-4).tolist(), self.all)
        self.assertEqual([solver.retried_cells, solver.clipped_cells, solver.restored_cells], [2, 2, 2])

    def test_a_failure_keeps_them(self):
        y = self.cells()
        y[1, 0] = -5
        with self.assertRaises(kinforge.CellsFailed) as caught:
            kinforge.Solver(self.model).advance(y, 5e-4)
        assert_array_equal(caught.exception.remedies, [self.all, 0])

    def test_runs_and_sweeps_have_them_outside_their_tuples(self):
        """GMRES does not conserve elements, and three steps are too few for an ignition."""
        case = {"mechanism": "h2.yaml", "state": {"T": 1000, "P": 101325, "X": self.air}, "time.end": 5e-4}
        history = kinforge.run(case, {"solver": {"type": "rodas4", "linear-solver": "gmres", "rtol": 1e-3}})
        self.assertEqual(history.remedies, kinforge.Remedy.ATOMS_RESTORED)
        self.assertFalse(kinforge.run(case).remedies)
        found = kinforge.sweep(case, {"state.T": [300, 1000], "solver.max-steps": 3})
        assert_array_equal(found.remedies, [0, kinforge.Remedy.RETRIED])
        self.assertEqual((len(history), len(found)), (6, 5))


class Errors(unittest.TestCase):
    def test_the_librarys_messages_come_through(self):
        for attempt, words in (
            (lambda: kinforge.Model("absent.yaml"), "absent.yaml"),
            (lambda: GRI.states(1000, 1e5, X={"CH4": -1, "O2": 2}), "negative"),
            (lambda: kinforge.Solver(GRI, rtoll=1), 'did you mean "rtol"'),
            (lambda: kinforge.Solver(GRI, "constant-presure"), "constant-pressure"),
            (lambda: kinforge.run(ROOT / "examples/sweep.yaml"), "sweep.yaml:4:"),
            (lambda: kinforge.Model("n-dodecane.yaml").transport(np.ones(101)), "no transport data"),
        ):
            self.assertRaisesRegex(kinforge.InputError, words, attempt)
        self.assertRaisesRegex(
            kinforge.Error, "max-steps", kinforge.run, ROOT / "examples/methane.yaml", {"solver.max-steps": 3}
        )

    def test_wrong_arrays_are_refused_untouched(self):
        y, advance = GRI.states([2000, 2000], 1e5, X=METHANE), kinforge.Solver(GRI).advance
        for kind, words, attempt in (
            (ValueError, "54 long", lambda: GRI.source(y.T)),
            (ValueError, "state 0: T is -2000 K", lambda: GRI.thermo(-y)),
            (TypeError, "complex", lambda: GRI.jacobian(y + 0j)),
            (ValueError, 'unknown species "CH44"', lambda: GRI.states(300, 1e5, X={"CH44": 1})),
            (ValueError, "sum to 0", lambda: GRI.states(300, 1e5, X={"CH4": 0})),
            (TypeError, "float32", lambda: advance(y.astype(np.float32), 1)),
            (TypeError, "list", lambda: advance(y.tolist(), 1)),
            (ValueError, "writeable", lambda: advance(np.broadcast_to(y[0], y.shape), 1)),
            (ValueError, "dt has the shape", lambda: advance(y, [1, 1, 1])),
            (ValueError, "step", lambda: advance(y, 1, np.zeros(3))),
            (ValueError, "dt must be", lambda: advance(y, -1)),
        ):
            self.assertRaisesRegex(kind, words, attempt)
        assert_array_equal(y[:, 0], 2000)

    def test_a_far_extrapolation_warns_and_a_negative_heat_capacity_is_refused(self):
        model = kinforge.Model("gri30.yaml")
        solver, y = kinforge.Solver(model), model.states([1000, 15000], 1e5, X={"AR": 1})
        with self.assertWarnsRegex(kinforge.MechanismWarning, "300 to 3000 K"):
            solver.advance(y, 1e-6)
        self.assertEqual(solver.extrapolated_cells, 1)
        self.assertRaisesRegex(kinforge.InputError, "-1211.33", model.thermo, model.states(7000, 1e5, X={"O2": 1}))

    def test_a_run_that_ignites_without_its_peak_warns(self):
        case = {"mechanism": "h2.yaml", "state": {"T": 1200, "P": 1e5, "X": {"H2": 2, "O2": 1, "AR": 7}}, "time.end": 1}
        with self.assertWarnsRegex(kinforge.IgnitionWarning, "ignited but has no peak"):
            self.assertIsNone(kinforge.run(case, {"ignition": {"peak": "H2O"}}).ignition_delay)

    def test_a_mechanisms_warnings_are_pythons(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "m.yaml"
            path.write_text((ROOT / "mechanisms/h2.yaml").read_text().replace("well-depth: 38", "depth: 38"))
            with self.assertWarnsRegex(kinforge.MechanismWarning, "left out"):
                kinforge.Model(path)
            with self.assertWarnsRegex(kinforge.MechanismWarning, "left out"):
                kinforge.run({"mechanism": path, "state": {"T": 300, "P": "1 atm", "X": {"H2": 1}}, "time.end": 1})

    def test_a_files_name_does_not_turn_a_fault_into_a_warning(self):
        case = {"state": {"T": 300, "P": "1 atm", "X": {"H2": 1}}, "time.end": 1}
        faulty = (ROOT / "mechanisms/h2.yaml").read_text().replace("rate-constant:", "rate-konstant:", 2)
        with tempfile.TemporaryDirectory() as folder:
            self.addCleanup(os.chdir, os.getcwd())
            os.chdir(folder)
            for name in ("warning: m.yaml", "two\u2028lines.yaml"):
                Path(name).write_text(faulty)
                with self.assertRaises(kinforge.InputError) as caught:
                    kinforge.run({"mechanism": name, **case})
                summary, *faults = str(caught.exception).split("\n")
                self.assertEqual(summary, f"mechanism={name}: {name}: 2 faults")
                self.assertEqual([fault[: len(name)] for fault in faults], [name, name])

    def test_a_message_opens_with_the_override_or_the_whole_path(self):
        with self.assertRaisesRegex(kinforge.InputError, "^solver.rtol=x: rtol"):
            kinforge.run(ROOT / "examples/methane.yaml", {"solver.rtol": "x"})
        self.assertRaisesRegex(kinforge.InputError, "^--set absent.yaml", kinforge.run, "--set absent.yaml")
