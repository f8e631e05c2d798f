"""The manual's commands, files and links work as printed. KINFORGE_LONG=1 adds the slow commands."""

import os
import re
import shutil
import unittest

from blocks import BLOCKS, PAGES
from harness import H2_CASE, PROGRAM, ROOT, SOLVERS, CommandTest

NEEDS = {"cvodes": "cvodes|sensitivity", "arkode": "arkode", "petsc": "petsc|-ts_type|reactor: stirred|detonation"}
NEEDS["petsc"] += r"|kinforge flame|flame\.yaml|flame:|flame-speed"


def blocks(language):
    return [block for block in BLOCKS if block.language == language and not block.tag]


def can_run(text):
    if "# needs a GPU" in text:  # tests/cli/test_gpu.py runs such commands under emulation
        return False
    if re.search("# takes (minutes|seconds)", text) and not os.environ.get("KINFORGE_LONG"):
        return False
    return all(solver in SOLVERS or not re.search(words, text) for solver, words in NEEDS.items())


def squeezed(text):
    return " ".join(text.split())


class Manual(CommandTest):
    def setUp(self):
        """The folder stands for a checkout that has been built, with the files that the manual assumes."""
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "build").symlink_to(PROGRAM.parent)
        shutil.copytree(ROOT / "tests/data/chemkin", self.folder, dirs_exist_ok=True)
        self.write("failed.csv", "cell,status,dt,step,T,C_H2,C_O2\n7,reached max-steps,1e-4,0,1200,0.002,0.001\n")

    def test_commands(self):
        for block in blocks("sh"):
            for line in filter(can_run, block.text.splitlines()):
                with self.subTest(page=block.page, line=line):
                    self.execute("bash", "-c", f"PATH=$PWD/build:$PATH; {line}", timeout=1200)

    def command_for(self, text):
        cells = ["h2.yaml", "examples/cells.csv", "--dt", "1e-6"]
        if text.startswith("solver:"):
            return ["advance", *cells, "--config", self.write("config.yaml", text)]
        if text.startswith("language:"):
            return ["generate", "h2.yaml", "--config", self.write("config.yaml", text)]
        if text.startswith("solvers:"):
            return ["compare", self.write("case.yaml", H2_CASE + text), "--error", "1e-2"]
        if re.search(r"^targets:", text, re.MULTILINE):
            return ["reduce", self.write("case.yaml", text)]
        if re.search(r"^(hold|shock):", text, re.MULTILINE):
            return ["equilibrium", self.write("case.yaml", text)]
        if re.search(r"^flame:", text, re.MULTILINE):
            return ["flame", self.write("case.yaml", text)]
        command = "steady" if "reactor: stirred" in text else "sweep" if "points" in text else "run"
        return [command, self.write("case.yaml", text)]

    def test_cases_and_configs(self):
        for block in blocks("yaml"):
            if can_run(block.text):
                with self.subTest(page=block.page, text=block.text):
                    self.call(*self.command_for(block.text))


class Text(unittest.TestCase):
    def test_every_other_block_is_tested_elsewhere(self):
        tests = "".join(path.read_text("utf-8") for path in (ROOT / "tests").glob("*/*.c*") if path.stem[:4] == "test")
        for block in BLOCKS:
            with self.subTest(page=block.page, text=block.text):
                match block.tag:
                    case []:
                        self.assertIn(block.language, ("sh", "yaml", "python", "diagram"))
                    case [name]:
                        self.assertTrue(f'#include "{name}.inc"' in tests)
                    case ["by", script]:
                        self.assertTrue(os.access(ROOT / script, os.X_OK))
                    case ["in", path]:
                        quoted = squeezed((ROOT / path).read_text("utf-8"))
                        self.assertEqual([line for line in block.text.splitlines() if squeezed(line) not in quoted], [])
                    case _:
                        self.fail(f"unknown tag {block.tag}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings])

    def test_every_function_that_it_names_is_declared(self):
        sources = [*(ROOT / "include/kinforge").glob("*.h"), *(ROOT / "tests/install/exported").glob("*")]
        declared = set(re.findall(r"\bkf_\w+", "".join(path.read_text("utf-8") for path in sources)))
        for page in PAGES:
            if page.name != "architecture.md":
                self.assertEqual(set(re.findall(r"(?<![\w-])kf_\w+", page.read_text("utf-8"))) - declared, set(), page)
