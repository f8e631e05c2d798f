"""`run --plot` draws what the table holds."""

from xml.etree import ElementTree

from harness import H2_CASE, ROOT, CommandTest

SVG = "{http://www.w3.org/2000/svg}"


class Plot(CommandTest):
    def plotted(self, case, *options):
        rows = self.table("run", self.write("case.yaml", case), "--plot", "p.svg", *options)
        root = ElementTree.parse(self.folder / "p.svg").getroot()
        lines = [
            [tuple(map(float, p.split(","))) for p in line.get("points").split()]
            for line in root.iter(f"{SVG}polyline")
        ]
        return rows, lines, [text.text for text in root.iter(f"{SVG}text")]

    def test_the_temperature_lies_where_the_axes_say(self):
        rows, lines, texts = self.plotted(H2_CASE)
        self.assertEqual(texts[:13], "0 20 40 60 80 100 120 1000 1500 2000 2500 3000 3500".split())
        for (x, y), row in zip(lines[0], rows, strict=True):
            self.assert_close(120e-6 * x / 360, float(row["t"]), 1e-3, scale=120e-6)
            self.assert_close(3500 - 2500 * y / 280, float(row["T"]), 1e-3)

    def test_a_long_run_is_thinned_but_keeps_its_ends(self):
        rows, lines, _ = self.plotted(H2_CASE.replace("samples: 4", "samples: 5001"))
        times = [x for x, _ in lines[0]]
        self.assertTrue(500 < len(times) <= 1024 < len(rows))
        self.assertEqual((times[0], times[-1]), (0, 360))
        self.assertLess(max(b - a for a, b in zip(times, times[1:], strict=False)), 1)

    def test_a_gas_that_does_nothing_has_a_plot(self):
        _, lines, _ = self.plotted(H2_CASE, "--set", "state.X={AR: 1}")
        self.assertEqual(len(lines), 2)
        self.assertTrue(all(0 <= y <= 280 for line in lines for _, y in line))

    def test_names_stay_text(self):
        self.write("h2.yaml", (ROOT / "mechanisms/h2.yaml").read_text().replace("AR", "A<b>&R"))
        self.assertIn("A<b>&R", self.plotted(H2_CASE.replace("AR", "A<b>&R"))[2])

    def test_a_failure_writes_no_plot(self):
        self.write("case.yaml", H2_CASE)
        self.assert_refused(["run", "case.yaml", "--plot", "a", "-o", "a"], "name the same file")
        self.call("run", "case.yaml", "--plot", "p.svg", "--set", "solver.max-steps=3", status=1)
        self.assertFalse((self.folder / "p.svg").exists())
