"""Long work shows progress on a terminal, and nowhere else."""

import contextlib
import os
import pty
import subprocess

from harness import H2_CASE, PROGRAM, CommandTest

# The time limit makes this last a second on any machine.
SLOW_CASE = H2_CASE + "solvers: [ros3, {name: endless, type: rk4, step: 1e-15, max-steps: 1e14}]\n"
COMMAND = ["compare", "case.yaml", "--time-limit", "1"]


class Progress(CommandTest):
    def test_a_terminal_sees_a_line_that_is_then_cleared(self):
        self.write("case.yaml", SLOW_CASE)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        shown = b""
        environment = os.environ | {"TERM": "xterm"}
        with subprocess.Popen([PROGRAM, *COMMAND, "-o", "table"], cwd=self.folder, stderr=theirs, env=environment):
            os.close(theirs)
            with contextlib.suppress(OSError):
                while chunk := os.read(ours, 4096):
                    shown += chunk
        self.assertIn(b"67% endless", shown)
        self.assertTrue(shown.endswith(b"\r\033[K"))

    def test_a_pipe_sees_nothing(self):
        self.write("case.yaml", SLOW_CASE)
        self.assertEqual(self.call(*COMMAND).stderr, "")
