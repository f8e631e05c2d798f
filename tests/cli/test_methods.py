"""The native methods and their settings, from a case file."""

from harness import H2_CASE, CommandTest, parse

METHODS = ["rk4", "backward-euler", "sdirk2", "sdirk4", "ros2", "yass", "ros3", "rodas4", "rodas5p", "exprb4", "radau7"]


def settings(text):
    return [word for setting in text.split() for word in ("--set", f"solver.{setting}")]


class Methods(CommandTest):
    def test_every_method_gives_the_samples_and_the_delay(self):
        self.write("case.yaml", H2_CASE)
        tight = self.call("run", "case.yaml", *settings("rtol=1e-11"))
        for method in METHODS:
            tolerance = 3e-3 if method in ("backward-euler", "yass") else 1e-4
            with self.subTest(method=method):
                done = self.call("run", "case.yaml", *settings(f"type={method} max-steps=1e6"))
                self.assert_close(done.stderr.split()[2], float(tight.stderr.split()[2]), tolerance)
                for ours, row in zip(parse(done.stdout), parse(tight.stdout), strict=True):
                    self.assert_close(ours["T"], float(row["T"]), tolerance)

    def test_interpolated_samples_are_as_accurate_as_the_steps(self):
        """Recombination forgets earlier errors, so each sample shows its own. The reference takes a step to each."""
        state = "state: {T: 1800, P: 2 bar, X: {H2: 2, O2: 1, H: 0.3, O: 0.1, H2O: 2, AR: 20}}"
        run = ("run", self.write("case.yaml", f"mechanism: h2.yaml\n{state}\ntime: {{end: 100 us, samples: 2000}}\n"))
        expected = self.table(*run, *settings("type=rodas5p rtol=1e-11 atol=1e-17"))
        for method, power, rtol in (
            (*pair, rtol) for pair in (("exprb4", 1), ("radau7", 0.75)) for rtol in (1e-3, 1e-5)
        ):
            rows = self.table(*run, *settings(f"type={method} rtol={rtol} atol={1e-6 * rtol}"))
            errors = [
                abs(float(ours[name]) - float(value)) / (abs(float(value)) + 1e-6)
                for ours, row in zip(rows, expected, strict=True)
                for name, value in row.items()
            ]
            self.assertLess(max(errors), rtol**power)

    def test_a_setting_that_would_do_nothing_is_refused(self):
        self.write("case.yaml", H2_CASE)
        for chosen, words in (
            ("type=rk4 linear-solver=dense", "it is explicit"),
            ("type=ros2 newton-iterations=3", "sdirk2"),
            ("preconditioner=jacobi", "linear-solver: gmres"),
            ("type=sdirk2 max-change=0.1", "for yass"),
            ("type=yass step=1e-7 fallback=ros3", "halves only if"),
            ("type=yass fallback=yass", "its own fallback"),
            ("linear-solver=klu", "no klu"),
            ("max-order=2", "for cvodes"),
            ("type=sdrik4", 'did you mean "sdirk4"'),
        ):
            self.assert_refused(["run", "case.yaml", *settings(chosen)], words)

    def test_a_failed_iteration_is_named(self):
        self.write("case.yaml", H2_CASE)
        for chosen, words in (
            ("type=sdirk2 step=1e-6 newton-iterations=1", "Newton's method did not converge"),
            ("type=yass step=1e-6 linear-solver=gmres gmres-iterations=1", "GMRES did not converge"),
        ):
            self.assertIn(words, self.call("run", "case.yaml", *settings(chosen), status=1).stderr)
