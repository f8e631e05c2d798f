"""Ctrl-C stops work that would take a minute or so."""

import contextlib
import os
import signal
import threading
import time
import unittest

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from test_flames import FREE
from test_package import EXPECTED, GRI, KINETICS, METHANE, SOLVERS

H2 = kinforge.Model("h2.yaml")
AIR = {"H2": 2, "O2": 1, "N2": 3.76}
PATIENCE = 5  # s, on a busy machine


def short_steps(solver):
    return {"type": solver, "longest-step" if solver in ("cvodes", "arkode") else "step": 1e-9, "max-steps": 1e9}


class Interrupts(unittest.TestCase):
    def setUp(self):
        # A process that is started in the background inherits SIG_IGN.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))

    @contextlib.contextmanager
    def signalled(self, ready=lambda: True):
        def send():
            time.sleep(0.05)
            while not ready():
                time.sleep(0.01)
            sent.append(time.monotonic())
            os.kill(os.getpid(), signal.SIGINT)

        sent = []
        threading.Thread(target=send, daemon=True).start()
        yield
        self.assertLess(time.monotonic() - sent[0], PATIENCE)

    def check_stops(self, work, *arguments, ready=lambda: True):
        with self.signalled(ready), self.assertRaises(KeyboardInterrupt) as caught:
            work(*arguments)
        self.assertIsNone(caught.exception.__context__)

    def test_every_solver_drops_a_long_cell_and_can_go_on(self):
        start = H2.states([1200, 1200], 1e5, X=AIR)
        for kind in SOLVERS:
            solver, y = kinforge.Solver(H2, **short_steps(kind)), start.copy()
            self.check_stops(solver.advance, y, [0, 0.03])
            assert_array_equal(y, start)
            self.assertFalse(solver.advanced[1])
            solver.advance(y, 1e-8)
            self.assertTrue(solver.advanced.all() and (y != start).any())

    def test_the_cells_that_are_left_can_be_finished(self):
        start, solver = GRI.states(np.full((300, 100), 2000), 1e5, X=METHANE), kinforge.Solver(GRI)
        y, whole = start.copy(), start[0, 0].copy()
        solver.advance(whole, 1e-3)
        self.check_stops(solver.advance, y, 1e-3, ready=lambda: y[0, 0, 0] != 2000)
        done = solver.advanced
        self.assertTrue(done.any() and not done.all())
        assert_array_equal(y, np.where(done[..., None], whole, start))
        row = np.flatnonzero(~done.all(axis=1))[0]
        solver.advance(y[row], np.where(done[row], 0, 1e-3))
        assert_array_equal(y[row], np.tile(whole, (100, 1)))

    def test_a_long_cell_on_another_thread(self):
        """The caller's thread takes the first cell, which is over before the others are."""
        try:
            solver = kinforge.Solver(H2, threads=3, **short_steps(SOLVERS[min(1, len(SOLVERS) - 1)]))
        except kinforge.Error as error:
            self.skipTest(str(error))
        y = H2.states([1200] * 3, 1e5, X=AIR)
        self.check_stops(solver.advance, y, [1e-5, 0.03, 0.03])
        assert_array_equal(y[1:, 0], 1200)

    def test_a_large_field(self):
        y = np.broadcast_to(GRI.states(2000, 1e5, X=METHANE), (3000, 10000, 54))
        self.check_stops(GRI.properties, y, "heat_release", "viscosity")
        self.check_stops(GRI.heat_release, y)

    def test_every_study(self):
        case = KINETICS["sensitivities"][0]["case"] | {"time": {"end": 0.03, "samples": 1}, "state.T": 800}
        for study in (kinforge.run, kinforge.sweep):
            self.check_stops(study, case, {"solver": short_steps("rodas4")})
        if "cvodes" in SOLVERS:
            self.check_stops(kinforge.sensitivity, case, {"solver": short_steps("cvodes")})
        if "petsc" in SOLVERS:
            self.check_stops(
                kinforge.steady, EXPECTED["steady"][0]["case"], {"solver.step": 1e-9, "solver.max-steps": 3e6}
            )
            self.check_stops(kinforge.flame, FREE, {"state.phi": np.linspace(1, 2, 20000)})

    def test_a_handler_that_does_not_raise_lets_the_work_go_on(self):
        """It runs during the call, and without the solver's flushing of underflows."""
        seen, least = [], 2.3e-308
        y, solver = GRI.states(np.full(200, 1500), 101325, X=METHANE), kinforge.Solver(GRI)
        signal.signal(signal.SIGINT, lambda *_: seen.append(least / 16 > 0))
        with self.signalled(lambda: y[0, 0] != 1500):
            solver.advance(y, 2e-3)
            while not seen:
                time.sleep(0.01)
        self.assertEqual(seen, [True])
        assert_allclose(y[:, 0], 2902.67, atol=0.02)
