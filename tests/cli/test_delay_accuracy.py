"""Peaks and steepest rises that are faint, broad or late, or that lie near a jump in the thermo.

In the chain A => I => B, with one rate constant k, I is k t exp(-k t) of the first A. So I peaks, and B rises fastest,
at t = 1 / k, and the tangent to B there crosses zero at (3 - e) / k.
"""

import json
import math

from harness import SOLVERS, CommandTest

K = 1000
FAMILIES = ["auto", *SOLVERS]


def species(name, enthalpy=0.0, entropy=0.0, jump=0.0):
    """All are isomers with one heat capacity. Enthalpy and entropy are over R, and the entropy jumps at 1000 K."""
    data = [[3.5, 0, 0, 0, 0, enthalpy, entropy + step] for step in (0, jump)]
    thermo = {"model": "NASA7", "temperature-ranges": [300, 1000, 5000], "data": data}
    return {"name": name, "composition": {"N": 2}, "thermo": thermo}


def reaction(equation, k):
    return {"equation": equation, "rate-constant": {"A": k, "b": 0, "Ea": 0}}


class ChainTest(CommandTest):
    def chain(self, more_species, more_reactions):
        """A tenth of A heats the gas by 127 K."""
        phase = {"name": "gas", "thermo": "ideal-gas", "elements": ["N"], "species": "all", "kinetics": "gas"}
        all_species = [species("N2"), species("A", 3175), species("I"), species("B"), *more_species]
        reactions = [reaction("A => I", K), reaction("I => B", K), *more_reactions]
        self.write("chain.yaml", json.dumps({"phases": [phase], "species": all_species, "reactions": reactions}))

    def delays(self, criterion, *settings):
        """Of a sweep and of a run. The gas passes 1000 K at about 0.5 / k."""
        case = {"mechanism": "chain.yaml", "state": {"T": 950, "P": 1e5, "X": {"A": 0.1, "N2": 0.9}}}
        self.write("case.yaml", json.dumps(case | {"time": {"end": 0.1}, "ignition": criterion}))
        options = [word for setting in settings for word in ("--set", f"solver.{setting}")]
        self.call("run", "case.yaml", *options, "--summary", "s.json")
        of_run = json.loads((self.folder / "s.json").read_text())["ignition_delay"]
        return self.table("sweep", "case.yaml", *options)[0]["ignition_delay"], of_run

    def predicted(self, T, X, *definitions):
        gas = {"kind": "mole fraction", "species": [{"species-name": name, "amount": [x]} for name, x in X.items()]}
        shot = {"temperature": [f"{T} K"], "pressure": ["1 bar"], "ignition-delay": ["1 ms"], "composition": gas}
        points = [shot | {"ignition-type": {"type": kind, "target": target}} for kind, target in definitions]
        self.write("data.yaml", json.dumps({"apparatus": {"kind": "shock tube"}, "datapoints": points}))
        return [row["predicted"] for row in self.table("validate", "chain.yaml", "data.yaml")]

    def assert_all_close(self, delays, expected, tolerance=1e-3):
        for delay in delays:
            self.assert_close(delay or math.nan, expected, tolerance)


class ScarceSpecies(ChainTest):
    def test_every_solver_finds_the_event_at_its_defaults(self):
        for share in (1e-11, 1e-16):
            for parent, criterion in (("I", "peak"), ("B", "steepest")):
                self.chain([species("Q", entropy=math.log(share))], [reaction(f"Q <=> {parent}", 1e9)])
                for solver in FAMILIES:
                    with self.subTest(share=share, criterion=criterion, solver=solver):
                        self.assert_all_close(self.delays({criterion: "Q"}, f"type={solver}"), 1 / K)

    def test_a_sensitivity_has_the_event_too(self):
        """The two steps are alike, so each has half of the sum."""
        if "cvodes" not in SOLVERS:
            self.skipTest("needs CVODES")
        self.chain([species("Q", entropy=math.log(1e-16))], [reaction("Q <=> I", 1e9)])
        self.delays({"peak": "Q"})
        rows = self.table("sensitivity", "case.yaml")
        self.assert_all_close([rows[0]["sensitivity"], rows[1]["sensitivity"]], -0.5, 1e-2)


class JumpInThermo(ChainTest):
    """Q is in equilibrium with B, and their ratio jumps by 1% at 1000 K."""

    def setUp(self):
        super().setUp()
        self.chain([species("Q", entropy=math.log(1e-6), jump=0.01)], [reaction("Q <=> B", 1e9)])

    def test_it_is_not_the_steepest_rise(self):
        for solver in FAMILIES:
            for rtol in (1e-6, 1e-8):
                with self.subTest(solver=solver, rtol=rtol):
                    settings = f"type={solver}", f"rtol={rtol}", "atol=1e-20"
                    self.assert_all_close(self.delays({"steepest": "Q"}, *settings), 1 / K)

    def test_it_does_not_move_the_tangent(self):
        delays = self.predicted(950, {"A": 0.1, "N2": 0.9}, ("d/dt max extrapolated", "Q"))
        self.assert_all_close(delays, (3 - math.e) / K)


class Validate(ChainTest):
    def test_a_large_mechanism_places_a_broad_event(self):
        self.chain([species(f"S{i}") for i in range(200)], [])
        self.assert_all_close(self.predicted(1200, {"A": 0.1, "N2": 0.9}, ("max", "I"), ("d/dt max", "B")), 1 / K)

    def test_a_run_goes_on_to_a_larger_peak_in_the_burnt_gas(self):
        """Q follows I + E, where E belongs to a chain that is 100 times as slow and releases no heat."""
        slow = [reaction("D => E", K / 100), reaction("E => B", K / 100)]
        signal = [reaction("I + N2 => I + Q", 1e3), reaction("E + N2 => E + Q", 1e3), reaction("Q => N2", 1e8)]
        self.chain([species(name) for name in "DEQ"], slow + signal)
        self.assert_all_close(self.predicted(1200, {"A": 0.1, "D": 0.2, "N2": 0.7}, ("max", "Q")), 100 / K)
