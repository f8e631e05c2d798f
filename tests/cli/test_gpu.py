"""The commands with `device: gpu`. The GPU's kernels run on the host, under emulation."""

import os
import re
import unittest
from pathlib import Path
from unittest import mock

from harness import H2_CASE, ROOT, CommandTest, csv_text

EMULATOR = Path(os.environ.get("KINFORGE_EMULATED_GPU", ""))
ON_GPU = ["--set", "solver.device=gpu"]
CELLS = ["h2.yaml", ROOT / "examples" / "cells.csv", "--dt", "1e-4"]
ROW = r"^  (\w+ \w+) +(\d+) +(\d+) +([\d.]+)(?: +(\S+)  (.*))?$"

# Stands between the command and the library, and spoils the last cell that a block kernel advances.
SPOILER = """#define _GNU_SOURCE
#include <dlfcn.h>
#include <kinforge/solver.h>
#include <math.h>
#include <string.h>
kf_status kf_solver_advance(kf_solver *solver, const kf_cells *cells, double dt, kf_error *error) {
  __typeof__(kf_solver_advance) *advance = dlsym(RTLD_NEXT, "kf_solver_advance");
  __typeof__(kf_solver_device) *device = dlsym(RTLD_NEXT, "kf_solver_device");
  const kf_status status = advance(solver, cells, dt, error);
  const size_t last = cells->count - 1;
  if (strstr(device(solver), "a block"))
    FAULT;
  return status;
}
"""


def isomers(count):
    """A chain of reactions among species that are all alike."""
    thermo = "{model: constant-cp, cp0: 30 J/mol/K}"
    species = "".join(f"- {{name: S{i}, composition: {{Ar: 1}}, thermo: {thermo}}}\n" for i in range(count))
    rate = "{A: 1e4, b: 0, Ea: 0}"
    reactions = "".join(f"- {{equation: S{i} => S{i + 1}, rate-constant: {rate}}}\n" for i in range(count - 1))
    return f"phases:\n- {{name: gas, thermo: ideal-gas, kinetics: gas}}\nspecies:\n{species}reactions:\n{reactions}"


class WithoutGpu(CommandTest):
    def test_the_commands_say_that_there_is_none(self):
        with mock.patch.dict(os.environ, CUDA_VISIBLE_DEVICES="-1", HIP_VISIBLE_DEVICES="-1"):
            for command in (["check-gpu"], ["advance", *CELLS, *ON_GPU]):
                self.assert_refused([*command, "-o", "out.txt"], "gpu")

    def test_bad_input_is_refused_first(self):
        self.assert_refused(["check-gpu", "--states", "0"], "--states must be a whole number")
        self.assert_refused(["check-gpu", "--threads", "0"], "--threads")
        self.assert_refused(["check-gpu", "h2.yaml", "air.yaml", "none.yaml"], "none.yaml")


@unittest.skipUnless(EMULATOR.is_file(), "the emulator has not been built")
class Emulated(CommandTest):
    def setUp(self):
        super().setUp()
        any_order = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
        emulation = mock.patch.dict(os.environ, LD_PRELOAD=str(EMULATOR), ASAN_OPTIONS=any_order)
        emulation.start()
        self.addCleanup(emulation.stop)

    def test_check_gpu_passes_both_kernels_on_each_shipped_fuel(self):
        text = self.call("check-gpu", "--states", "3", "--threads", "1").stdout
        self.assertEqual(re.findall(r"species: (\w+) and air", text), ["H2", "NH3", "CH4", "c12h26"])
        rows = re.findall(ROW, text, re.MULTILINE)
        self.assertEqual([row[0] for row in rows], ["one core", "thread kernel", "block kernel"] * 4)
        self.assertEqual({row[1] for row in rows}, {"3"})
        self.assertEqual(sorted(row[5] for row in rows if row[5]), ["ok"] * 4 + ["ok, the default"] * 4)
        self.assertEqual(text.count("an emulated GPU"), 8)

    def test_check_gpu_takes_mechanisms_without_a_fuel_or_too_large_for_a_block(self):
        large = self.write("large.yaml", isomers(300))
        text = self.call("check-gpu", "air.yaml", large, "--states", "2").stdout
        self.assertEqual(text.count("equal amounts of every species"), 2)
        self.assertEqual(len(re.findall(r"  ok\b", text)), 3)
        self.assertRegex(text, "block kernel +not run: .*300 species.*too large")

    def test_check_gpu_names_a_mechanism_that_the_cpu_cannot_integrate(self):
        before, _, after = isomers(2).rpartition("cp0:")
        freezing = self.write("freezing.yaml", f"{before}h0: 1000 kJ/mol, cp0:{after}")
        done = self.call("check-gpu", freezing, "--states", "2", status=1)
        self.assertIn("freezing.yaml: the GPU was not checked, since the CPU cannot", done.stderr)

    def test_check_gpu_fails_on_a_wrong_value_or_status(self):
        faults = {
            "cells->temperature[last * cells->scalar_stride] *= 1.001": "1.0e-03  FAILED",
            "cells->species[last * cells->cell_stride] = NAN": "nan  FAILED",
            "cells->status[last] = KF_CELL_BAD_RESULT": "FAILED: the status differs in 1 of 3 cells",
        }
        source = self.write("spoiler.c", SPOILER)
        for fault, words in faults.items():
            self.execute("cc", "-shared", "-fPIC", "-I", ROOT / "include", f"-DFAULT={fault}", source, "-o", "s.so")
            with mock.patch.dict(os.environ, LD_PRELOAD=f"{self.folder / 's.so'}:{EMULATOR}"):
                done = self.call("check-gpu", "h2.yaml", "--states", "3", status=1)
            self.assertRegex(done.stdout, f"block kernel .*{words}")
            self.assertIn("1 of 2 checks failed", done.stderr)

    def test_advance_gives_the_results_of_the_cpu(self):
        expected = self.table("advance", *CELLS)
        for kernel in ("thread", "block"):
            found = self.table("advance", *CELLS, *ON_GPU, "--set", f"solver.gpu-kernel={kernel}")
            for row, other in zip(found, expected, strict=True):
                self.assertEqual(row["status"], "ok")
                self.assert_close(row["T"], float(other["T"]), 1e-5)

    def test_a_bad_cell_fails_alone_and_is_saved(self):
        table = self.write("cells.csv", "T,C_H2,C_O2\n1200,0.002,0.001\n-5,0.002,0.001\n")
        command = ["advance", "h2.yaml", table, "--dt", "1e-5", "--failed", "failed.csv"]
        statuses = [[row["status"] for row in self.table(*command, *more, status=1)] for more in ([], ON_GPU)]
        self.assertEqual(statuses[1], statuses[0])
        self.assertEqual(len((self.folder / "failed.csv").read_text().splitlines()), 2)

    def test_sweep_gives_the_delays_of_the_cpu(self):
        case = self.write("case.yaml", H2_CASE.replace("T: 1150", "T: [1150, 1300]").replace(", samples: 4", ""))
        for row, other in zip(self.table("sweep", case, *ON_GPU), self.table("sweep", case), strict=True):
            self.assert_close(row["ignition_delay"], float(other["ignition_delay"]), 1e-4)

    def test_a_run_stays_on_the_cpu(self):
        case = self.write("case.yaml", H2_CASE)
        self.assertEqual(self.table("run", case, *ON_GPU), self.table("run", case))

    def test_compare_takes_the_gpu_by_name_or_from_the_config(self):
        self.call("compare", *CELLS, "--solvers", "rodas4-gpu", "--error", "1e-2", "--best", "best.yaml")
        self.assertIn("device: gpu", (self.folder / "best.yaml").read_text())
        text = self.call("compare", *CELLS, "--solvers", "auto", "--error", "1e-2", *ON_GPU).stdout
        self.assertIn("device=gpu", text)

    def test_compare_times_the_gpu_on_copies_of_its_sample(self):
        table = self.write("cells.csv", csv_text([["T", "C_H2", "C_O2"]] + [[300, 0.002, 0.001]] * 8192))
        text = self.call("compare", "h2.yaml", table, "--dt", "1e-9", "--solvers", "auto-gpu").stdout
        self.assertIn("a sample of 4096 from 8192", text)


if __name__ == "__main__":
    unittest.main()
