"""Plots draw what the tables hold, where their axes say."""

import math
import unittest
from xml.etree import ElementTree

from harness import H2_CASE, ROOT, SOLVERS, CommandTest

SVG = "{http://www.w3.org/2000/svg}"
H2_SWEEP = H2_CASE.replace("T: 1150", "T: [1000, 1200, 1600]").replace("120 us", "10 ms")


def number_in(text):
    """A tick's label, which may end in a raised exponent."""
    if not len(text):
        return float(text.text)
    return float(text.text.removesuffix("10").rstrip("\u00d7") or 1) * 10 ** int(text[0].text.replace("\u2212", "-"))


class Chart:
    """Reads values off a chart by its labelled ticks, as a person would."""

    def __init__(self, group):
        self.group = group
        self.texts = [text.text for text in group.iter(f"{SVG}text")]
        ticks = [t for t in group.findall(f"{SVG}text") if t.text[0].isdigit() and "/" not in t.text]
        ticks = [t for t in ticks if t.get("text-anchor")]
        middle = [t for t in ticks if t.get("text-anchor") == "middle"]
        self.bottom = [(float(t.get("x")), number_in(t)) for t in middle if float(t.get("y")) > 0]
        self.top = [(float(t.get("x")), number_in(t)) for t in middle if float(t.get("y")) < 0]
        self.left = [(float(t.get("y")) - 4.5, number_in(t)) for t in ticks if t.get("text-anchor") == "end"]
        self.width = float(group.find(f"{SVG}svg").get("width"))
        self.curves = {curve[0].text: curve for curve in group.find(f"{SVG}svg")}

    @staticmethod
    def read(ticks, pixel, logarithmic=False):
        (a, first), (b, last) = ticks[0], ticks[-1]
        part = (pixel - a) / (b - a)
        return first * (last / first) ** part if logarithmic else first + part * (last - first)

    def line(self, name, log_y=False):
        points = [map(float, p.split(",")) for p in self.curves[name].find(f"{SVG}polyline").get("points").split()]
        return [(self.read(self.bottom, x), self.read(self.left, y, log_y)) for x, y in points]

    def span(self, logarithmic=False):
        return tuple(self.read(self.bottom, pixel, logarithmic) for pixel in (0, self.width))


class Plot(CommandTest):
    def plotted(self, case, *options, command="run"):
        rows = self.table(command, self.write("case.yaml", case), "--plot", "p.svg", *options)
        root = ElementTree.parse(self.folder / "p.svg").getroot()
        self.assertFalse([node for node in root.iter() if "id" in node.attrib])
        self.assertNotRegex((self.folder / "p.svg").read_text(), r"nan|inf")
        charts = [Chart(group) for group in root.findall(f"{SVG}g") if group.find(f"{SVG}svg") is not None]
        return rows, charts, [text.text for text in root.iter(f"{SVG}text")]

    def assert_passes_through(self, line, x, y, dx, dy):
        self.assertTrue(any(abs(a - x) <= dx and abs(b - y) <= dy for a, b in line), (x, y))

    def test_the_rows_lie_where_the_axes_say_on_a_smooth_curve(self):
        rows, (T, P, X), texts = self.plotted(H2_CASE, "--species", "OH,HO2")
        self.assertEqual(texts[0], "10% O2 + 20% H2 + 70% AR, 2 bar, 1150 K")
        self.assertEqual(set(X.curves), {"OH", "HO2"})
        self.assertIn("Time (\u00b5s)", T.texts)
        temperatures = T.line("Temperature (K)")
        for row in rows[1:]:
            t, OH = 1e6 * float(row["t"]), float(row["X_OH"])
            self.assert_passes_through(temperatures, t, float(row["T"]), 0.1, 2)
            self.assert_passes_through(P.line("Pressure (bar)"), t, float(row["P"]) / 1e5, 0.1, 0.005)
            self.assert_passes_through(X.line("OH", log_y=True), t, OH, 0.1, 0.01 * OH)
        self.assertLess(max(b[0] - a[0] for a, b in zip(temperatures, temperatures[1:], strict=False)), 1)

    def test_a_long_run_is_thinned_but_keeps_its_ends(self):
        rows, charts, _ = self.plotted(H2_CASE.replace("samples: 4", "samples: 5001"))
        times = [t for t, _ in charts[0].line("Temperature (K)")]
        self.assertTrue(500 < len(times) < 2048 < len(rows))
        self.assertEqual((round(times[0], 1), round(times[-1], 1)), (0, 120))

    def test_an_early_ignition_has_a_close_up_and_a_logarithmic_time(self):
        _, charts, _ = self.plotted(H2_CASE, "--set", "time.end=1", "--set", "reactor=constant-pressure")
        close_up, _, whole, _ = charts
        ignition = next(t for t, T in close_up.line("Temperature (K)") if T > 1550)
        self.assertTrue(0.4 < ignition / close_up.span()[1] < 0.7)
        self.assert_close(whole.span(logarithmic=True)[1], 1, 0.01)
        self.assertLess(whole.span(logarithmic=True)[0], 0.1e-6 * ignition)

    def test_a_compression_machines_close_up_leaves_out_the_stroke(self):
        stroke = ["--set", "volume={t: [0, 0.03], V: [12, 1]}", "--set", "state.T=300", "--set", "state.P=0.5 bar"]
        _, charts, _ = self.plotted(H2_CASE, *stroke, "--set", "time.end=50 ms", "--set", "ignition={peak: HO2}")
        ignition = next(t for t, T in charts[3].line("Temperature (K)") if T > 1800)
        start, end = charts[0].span()
        self.assertTrue(25 < start < ignition < end < 40)
        self.assertEqual([round(t) for t in charts[3].span()], [0, 50])
        self.assertIn("Time of ignition, from t = 0 (s)", self.plotted(H2_CASE, *stroke, command="sweep")[2])

    def test_an_arrhenius_plot_has_T_on_top_a_line_for_the_model_and_markers_for_data(self):
        self.write("m.csv", "T,ignition_delay\n1250,1e-4\n")
        rows, (chart,), texts = self.plotted(H2_SWEEP, "--measured", "m.csv", command="sweep")
        self.assertIn("10% O2 + 20% H2 + 70% AR, 2 bar", texts)
        self.assertGreater(len(chart.top), 3)
        for pixel, T in chart.top:
            self.assert_close(chart.read(chart.bottom, pixel), 1000 / T, 1e-3)
        for (x, delay), row in zip(chart.line("Model", log_y=True), reversed(rows), strict=True):
            self.assert_close(row["T"], 1000 / x, 1e-3)
            self.assert_close(row["ignition_delay"], delay, 5e-3)
        self.assertIsNone(chart.curves["Model"].find(f"{SVG}circle"))
        marker = chart.curves["m.csv"].find(f"{SVG}circle")
        self.assert_close(chart.read(chart.left, float(marker.get("cy")), logarithmic=True), 1e-4, 5e-3)

    def test_a_logarithmic_axis_has_minor_ticks_at_each_digit(self):
        _, (chart,), _ = self.plotted(H2_SWEEP, command="sweep")
        left = next(p.get("d") for p in chart.group.findall(f"{SVG}path") if p.get("d").endswith(("h3", "h7")))
        values = [chart.read(chart.left, float(tick.split()[1].split("h")[0]), True) for tick in left.split("M")[1:]]
        digits = [round(v / 10 ** math.floor(math.log10(v) + 0.01), 1) for v in values]
        self.assertEqual(set(digits), set(range(1, 10)))

    def test_one_point_a_narrow_range_and_no_ignition_have_readable_axes(self):
        (row,), (chart,), _ = self.plotted(H2_CASE, command="sweep")
        dot = chart.curves["Ignition delay (s)"].find(f"{SVG}circle")
        self.assert_close(row["ignition_delay"], chart.read(chart.left, float(dot.get("cy")), True), 5e-3)
        rows, (chart,), _ = self.plotted(H2_CASE, "--set", "state.T=[1150, 1151]", command="sweep")
        self.assert_close(rows[1]["ignition_delay"], chart.line("Ignition delay (s)", log_y=True)[0][1], 1e-4)
        _, (chart,), texts = self.plotted(H2_CASE, "--set", "state.T=[400, 500]", command="sweep")
        self.assertEqual([round(x, 1) for x in chart.span()], [2, 2.5])
        self.assertIn("Constant volume; h2.yaml; no delay at 2 of 2 points", texts)

    def test_a_gas_that_does_nothing_has_a_plot(self):
        _, (X,), _ = self.plotted(H2_CASE, "--set", "state.X={AR: 1}")
        self.assertEqual({round(y, 2) for _, y in X.line("AR")}, {1})

    def test_a_title_has_the_diluent_and_tells_of_multipliers(self):
        case = "mechanism: h2.yaml\ntime: {end: 1 us}\nmultipliers: {1: 2}\nstate: {T: 900, P: 1 atm, %s}"
        for state, title in (
            ("phi: 2, fuel: H2, oxidizer: O2, diluent: AR, dilution: 95%", "H2 in O2 with 95% AR, \u03c6 = 2"),
            ("phi: 1, fuel: H2, oxidizer: air, diluent: 'AR:3, H2O:1', dilution: 0.2", "air with 5% H2O + 15% AR"),
            ("X: 'H2:3, O2:1', diluent: AR, dilution: 0.9996", "0.01% O2 + 0.03% H2 + 99.96% AR, 1 atm"),
        ):
            texts = self.plotted(case % state)[2]
            self.assertIn(title, texts[0])
            self.assertIn("Constant volume; h2.yaml with rate multipliers", texts)

    @unittest.skipUnless("cvodes" in SOLVERS, "this build has no CVODES")
    def test_a_ranking_marks_duplicates(self):
        rows, _, texts = self.plotted(H2_CASE, command="sensitivity")
        labels = [f"{r['reaction']}: {r['equation']}" + " (duplicate)" * (r["duplicate"] == "yes") for r in rows[:20]]
        self.assertEqual([text for text in texts if "=>" in text], labels)
        self.assertTrue(any("duplicate" in label for label in labels))

    def test_one_equilibrium_is_drawn_as_bars(self):
        (row,), _, texts = self.plotted(H2_CASE, "--species", "H2O,O", command="equilibrium")
        self.assertIn(f"Result: {float(row['T']):.0f} K, 2 bar", texts)
        chart = ElementTree.parse(self.folder / "p.svg").getroot()[-1]
        ticks = [(float(t.get("x")), number_in(t)) for t in chart.findall(f"{SVG}text") if t.text[0].isdigit()]
        for bar, name in zip(chart.findall(f"{SVG}rect")[:-1], ("X_H2O", "X_O"), strict=True):
            self.assert_close(row[name], Chart.read(ticks, float(bar.get("width")), logarithmic=True), 0.01)

    def test_names_stay_text(self):
        self.write("h2.yaml", (ROOT / "mechanisms/h2.yaml").read_text().replace("AR", "A<b>&R"))
        texts = self.plotted(H2_CASE.replace("AR", "A<b>&R"), "--species", "A<b>&R")[2]
        self.assertIn("A<b>&R", texts)
        self.assertIn("70% A<b>&R", texts[0])

    def test_a_failure_writes_no_plot(self):
        self.write("case.yaml", H2_CASE)
        self.assert_refused(["run", "case.yaml", "--plot", "a", "-o", "a"], "name the same file")
        self.assert_refused(["run", "case.yaml", "--plot", "a", "--species", "0H"], "--species", '"0H"')
        self.assert_refused(["run", "case.yaml", "--species", "OH"], "needs --plot")
        self.call("run", "case.yaml", "--plot", "p.svg", "--set", "solver.max-steps=3", status=1)
        self.assertFalse((self.folder / "p.svg").exists())
