"""`device="gpu"`, with the GPU's kernels run on the host under emulation."""

import os
import subprocess
import sys
import unittest
from pathlib import Path

import kinforge

EMULATOR = Path(os.environ.get("KINFORGE_EMULATED_GPU", ""))

PROGRAM = """
import pickle
import kinforge
from numpy.testing import assert_allclose

model = kinforge.Model("h2.yaml")
y = model.states([1200, 1400], 101325, X={"H2": 2, "O2": 1, "N2": 3.76})
expected = y.copy()
kinforge.Solver(model).advance(expected, 1e-4)
solver = pickle.loads(pickle.dumps(kinforge.Solver(model, device="gpu", gpu_kernel="block")))
solver.advance(y, 1e-4)
assert_allclose(y, expected, 1e-4, 1e-12)
print(solver.device)
"""


class Device(unittest.TestCase):
    def test_the_default_is_the_cpu(self):
        self.assertEqual(kinforge.Solver(kinforge.Model("h2.yaml")).device, "CPU")

    @unittest.skipUnless(EMULATOR.is_file(), "there is no emulator")
    def test_a_pickled_solver_keeps_its_gpu_and_kernel(self):
        emulating = os.environ | {"LD_PRELOAD": str(EMULATOR)}
        printed = subprocess.check_output([sys.executable, "-c", PROGRAM], env=emulating, text=True, timeout=100)
        self.assertIn("an emulated GPU, with a block", printed)
