"""The thermo refit, against the file's own polynomials."""

import re

from harness import H2_CASE, CommandTest, csv_text

SPECIES = ["H2", "O2", "H2O", "CH4", "C2H4", "HCNO"]


class Refit(CommandTest):
    def thermo(self, temperatures, *options, species=SPECIES):
        rows = [[T, 1e5, *(int(s == one) for s in species)] for T in temperatures for one in species]
        self.write("s.csv", csv_text([["T", "P", *(f"X_{s}" for s in species)], *rows]))
        table = self.table("eval", "gri30.yaml", "s.csv", "--what", "thermo", *options)
        return [{key: float(value) for key, value in row.items()} for row in table]

    def worst_errors(self, *options):
        report = self.call("info", "gri30.yaml", *options).stdout
        return [float(error) for error in re.findall(r"(\S+) (?:of cp|in h/RT|in s/R)", report)]

    def test_h_and_s_are_anchored_at_298_kelvin(self):
        own = self.thermo([298])
        for options in ([4], [15], [20], [9, "--thermo-range", "900,2500"], [9, "--thermo-range", "200,5000"]):
            for ours, expected in zip(self.thermo([298], "--thermo-order", *options), own, strict=True):
                self.assert_close(ours["h"], expected["h"], 1e-12, scale=1e7)
                self.assert_close(ours["s"], expected["s"], 1e-12)

    def test_one_polynomial_is_reproduced_at_every_order(self):
        """Up to 1000 K the file's own is a quartic."""
        temperatures = [300, 555, 1000]
        own = self.thermo(temperatures)
        for order in (4, 9, 15):
            fitted = self.thermo(temperatures, "--thermo-order", order, "--thermo-range", "300,1000")
            for ours, expected in zip(fitted, own, strict=True):
                for key in ("cp", "s"):
                    self.assert_close(ours[key], expected[key], 1e-11)

    def test_info_reports_an_error_that_falls_with_the_order(self):
        errors = [self.worst_errors("--thermo-order", order) for order in (4, 7, 15)]
        for low, middle, high in zip(*errors, strict=True):
            self.assertTrue(low > middle > high > 0)
        temperatures = range(300, 3501, 100)
        pairs = zip(self.thermo(temperatures, "--thermo-order", 4), self.thermo(temperatures), strict=True)
        self.assert_close(max(abs(a["cp"] / b["cp"] - 1) for a, b in pairs), errors[0][0], 0.01)
        self.assertLess(self.worst_errors("--thermo-order", 4, "--thermo-range", "1200,2500")[0], errors[0][0] / 2)

    def test_cp_is_constant_beyond_the_range(self):
        end, beyond = self.thermo([3500, 6000], "--thermo-order", 15, species=["H2O"])
        self.assert_close(beyond["cp"], end["cp"], 1e-13)
        self.assert_close(beyond["h"], end["h"] + 2500 * end["cp"], 1e-13)

    def test_a_flag_a_case_and_generated_code_agree(self):
        self.write("case.yaml", H2_CASE)
        self.write("g.yaml", "thermo-order: 5\nthermo-range: [400, 3000]\nintegrators: none\n")
        model = self.compile_model("h2.yaml", "--config", "g.yaml")
        own, *refitted = (
            float(self.table("run", "case.yaml", "--set", "solver.type=rodas4", *options)[-1]["T"])
            for options in (
                [],
                ["--thermo-order", 5, "--thermo-range", "400,3000"],
                ["--set", "thermo-order=5", "--set", "thermo-range=[400, 3000]"],
                ["--model", model],
            )
        )
        for T in refitted:
            self.assert_close(T, refitted[0], 1e-9)
        self.assertTrue(1e-7 < abs(refitted[0] / own - 1) < 1e-3)
        self.assert_refused(["run", "case.yaml", "--model", model, "--thermo-order", 7], "not generated with")

    def test_wrong_settings_are_refused(self):
        for options, words in (
            (["--thermo-order", 0], "from 1 to 20"),
            (["--thermo-order", 4.5], "whole number"),
            (["--thermo-range", "300,3000"], "needs a thermo-order"),
            (["--thermo-order", 5, "--thermo-range", "3000,300"], "span 100 K"),
            (["--thermo-order", 5, "--thermo-range", "300"], "two temperatures"),
        ):
            self.assert_refused(["info", "h2.yaml", *options], words)
            self.assert_refused(["generate", "h2.yaml", *options], words)
