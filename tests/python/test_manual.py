"""The manual's Python runs as printed."""

import re
import subprocess
import sys
import unittest

from test_package import ROOT


class Manual(unittest.TestCase):
    def test_the_example_runs(self):
        (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)
        # The example asks for two threads, which a build without OpenMP refuses.
        done = subprocess.run([sys.executable, "-B", "-c", code], cwd=ROOT, capture_output=True, text=True, check=False)
        if "no OpenMP" in done.stderr:
            self.skipTest("this build has no OpenMP")
        self.assertEqual(done.returncode, 0, done.stderr)
