"""`compare` measures true errors, goes on past a failure, and saves what it found."""

import json
import re
from html.parser import HTMLParser

from harness import EXPECTED, H2_CASE, SOLVERS, CommandTest, csv_text

HISTORY = EXPECTED["histories"][0]
COLUMNS = "rank solver time ratio rtol atol error steps sources jacobians failures note".split()


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.words = [], set(), []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.words.append(data)


class Compare(CommandTest):
    def ranking(self, *arguments, status=0):
        self.preamble, table = self.call("compare", *arguments, status=status).stdout.split("\n\n")
        rows = [dict(zip(COLUMNS, re.split(r"  +", line.strip()), strict=False)) for line in table.splitlines()[1:]]
        return {row["solver"]: row for row in rows}

    def cells(self, repeats=1):
        header = ["t", "T", "P"] + [f"X_{s}" for s in HISTORY["species"]]
        self.write("cells.csv", csv_text([header, *HISTORY["rows"][:-1] * repeats]))
        return ["h2.yaml", "cells.csv", "--dt", HISTORY["rows"][1][0]]

    def test_the_error_and_counts_of_each_solver_are_true(self):
        names = ["ros3", "sdirk4-dense"]
        names += ["cvodes-dense", "cvodes-gmres"] * ("cvodes" in SOLVERS)
        names += ["arkode", "arkode-joined"] * ("arkode" in SOLVERS)
        names += ["petsc", "petsc-bdf-dense"] * ("petsc" in SOLVERS)
        for name in names:
            with self.subTest(name=name):
                row = self.ranking(*self.cells(), "--solvers", name, "--best", "best.yaml", "--error", 1e-3)[name]
                results = self.table("advance", *self.cells(), "--config", "best.yaml", "--summary", "s.json")
                errors = []
                for ours, (_, T, _, *X) in zip(results, HISTORY["rows"][1:], strict=True):
                    errors.append(abs(float(ours["T"]) / T - 1))
                    for species, x in zip(HISTORY["species"], X, strict=True):
                        errors.append(abs(float(ours[f"X_{species}"]) - x) / (abs(x) + 1e-6))
                self.assertLessEqual(max(errors), 1e-3)
                self.assert_close(row["error"], max(errors), 0.06)
                summary = json.loads((self.folder / "s.json").read_text())
                counts = [summary[key] for key in ("steps", "rhs_evaluations", "jacobian_evaluations")]
                self.assertEqual([int(row[key]) for key in ("steps", "sources", "jacobians")], counts)

    def test_the_winner_for_a_reactor_finds_canteras_delay(self):
        rows = self.ranking(self.write("case.yaml", H2_CASE), "--solvers", "ros3, rodas4,sdirk4", "--best", "best.yaml")
        self.assertEqual([row["rank"] for row in rows.values()], ["1", "2", "3"])
        ratios = [float(row["ratio"]) for row in rows.values()]
        self.assertEqual(ratios, sorted(ratios))
        best = (self.folder / "best.yaml").read_text()
        self.assertIn(f"type: {next(iter(rows))}\n", best)
        self.call("run", self.write("best-case.yaml", H2_CASE + best), "--summary", "s.json")
        self.assert_close(json.loads((self.folder / "s.json").read_text())["ignition_delay"], HISTORY["delay"], 1e-4)

    def test_a_solver_that_fails_or_runs_long_spares_the_rest(self):
        listed = """solvers:
- {name: brief, type: rodas4, max-steps: 3}
- {name: endless, type: rk4, step: 1e-15, max-steps: 1e14}
- {name: unfit, type: rk4, linear-solver: dense}
- ros3
"""
        rows = self.ranking(self.write("case.yaml", H2_CASE + listed), "--time-limit", "1.5")
        self.assertEqual(list(rows), ["ros3", "brief", "endless", "unfit"])
        self.assertEqual(rows["ros3"]["rank"], "1")
        self.assertIn("reached max-steps", rows["brief"]["note"])
        self.assertIn("over the time limit of 1.5 s", rows["endless"]["note"])
        self.assertIn("case.yaml:7", rows["unfit"]["note"])

    def test_a_hopeless_solver_is_given_up_once_another_has_met_the_error(self):
        listed = "solvers: [ros3, {name: endless, type: rk4, step: 1e-15, max-steps: 1e14}]"
        rows = self.ranking(self.write("case.yaml", H2_CASE + listed))
        self.assertEqual(rows["ros3"]["rank"], "1")
        self.assertIn("too slow", rows["endless"]["note"])

    def test_without_a_winner_no_config_is_saved(self):
        self.write("coarse.yaml", "solver: {type: ros2, step: 1e-6}")
        rows = self.ranking(*self.cells(), "--solvers", "coarse.yaml", "--best", "best.yaml", status=1)
        self.assertEqual(rows["coarse.yaml"]["rank"], "-")
        self.assertFalse((self.folder / "best.yaml").exists())

    def test_a_bad_cell_is_left_out_and_a_long_table_is_thinned(self):
        self.write("cells.csv", "T,P,X_H2,X_O2\n" + "nan,1e5,2,1\n1200,1e5,2,1\n" * 2500)
        rows = self.ranking("h2.yaml", "cells.csv", "--dt", 1e-9, "--solvers", "ros3")
        self.assertIn("a sample of 2500 from 5000 cells", self.preamble)
        self.assertRegex(self.preamble, r"fail there: 1[23]\d\d\.")
        self.assertEqual(rows["ros3"]["rank"], "1")

    def test_the_page_stands_alone_and_names_stay_text(self):
        name = "<script>'&"
        self.write("case.yaml", H2_CASE + f"solvers: [rodas4, {{name: {json.dumps(name)}, type: ros3}}]\n")
        for problem in (["case.yaml"], [*self.cells(), "--solvers", "ros3"]):
            self.call("compare", *problem, "--report", "page.html")
            page = Page((self.folder / "page.html").read_text())
            self.assertFalse({"script", "link", "img"} & set(page.tags) or {"src", "href"} & page.attributes)
            self.assertLessEqual({"Error", "Temperature (K)", "H2O"}, set(page.words))
            self.assertEqual(name in page.words, len(problem) == 1)

    def test_mistakes_are_refused_before_any_work(self):
        self.write("case.yaml", H2_CASE)
        self.assert_refused(["compare", "case.yaml", "--solvers", "rodas4,cvode"], 'did you mean "cvodes"')
        self.assert_refused(["compare", "case.yaml", "--set", "solvers=[{type: ros3, rtoll: 1}]"], "rtol")
        self.assert_refused(["compare", "case.yaml", "--best", "./case.yaml"], "overwrite")
        self.assert_refused(["compare", "case.yaml", "--error", "0"], "--error")
        self.assert_refused(["compare", "case.yaml", "--dt", "1"], "table of cells")
        self.assert_refused(["compare", *self.cells()[:2]], "--dt")
        self.assert_refused(["compare", "case.yaml", "--report", "a", "--best", "a"], "same file")
