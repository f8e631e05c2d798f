"""Fixed-step reactors against Cantera's, and orders of convergence."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import cantera as ct
import numpy as np
from models import METHODS, Array, Bench, Model, Settings, best_seconds
from page import Page

EVERYTHING = ("--set", "integrators=all", "--set", "linear-solvers=all")
HYDROGEN = "H2:0.2, O2:0.2, N2:0.6"
ETHYLENE = "O2:0.2, N2:0.4, H2:0.2, C2H4:0.2"

# The paper's step, and its ratio of Cantera's time to its own.
PAPER_RUNS = {
    "backward-euler": (1e-7, 1.26),
    "sdirk2": (7e-7, 3.19),
    "sdirk4": (1e-6, 3.51),
    "ros2": (1e-7, 2.26),
    "yass": (1e-7, 3.22),
}
REFERENCE_ERROR = 1e-13  # kmol/m³; well above Cantera's own
ORDERS = dict(zip(METHODS, (4, 1, 2, 4, 2, 1, 3, 4, 5), strict=True))


@dataclass
class Case:
    """A constant-volume reactor from 1800 K and 1 atm, sampled every 0.1 µs."""

    gas: Any
    mixture: str
    end: float

    @cached_property
    def times(self) -> Array:
        return np.linspace(0, self.end, round(self.end / 1e-7) + 1)

    def network(self, rtol: float, preconditioned: bool = False) -> Any:
        self.gas.TPX = 1800, ct.one_atm, self.mixture
        kind = ct.IdealGasMoleReactor if preconditioned else ct.IdealGasReactor
        network = ct.ReactorNet([kind(self.gas, clone=False)])
        network.rtol, network.atol = rtol, rtol * 1e-6
        if preconditioned:
            network.preconditioner = ct.AdaptivePreconditioner()
        network.initialize()
        return network

    def history(self, network: Any) -> Array:
        states = []
        for t in self.times:
            if t > 0:
                network.advance(t)
            states.append([self.gas.T, *self.gas.concentrations])
        return np.array(states)

    @cached_property
    def reference(self) -> Array:
        return self.history(self.network(1e-12))

    def error(self, times: Array, T: Array) -> float:
        """The largest in T, as a share of its whole rise."""
        expected = np.interp(times, self.times, self.reference[:, 0])
        return float(np.abs(T - expected).max() / np.ptp(self.reference[:, 0]))

    def cantera_seconds(self, rtol: float, preconditioned: bool) -> float:
        """As in the paper it advances 1 µs at a time. Setting it up is not timed."""

        def run(network: Any) -> None:
            for t in self.times[10::10]:
                network.advance(t)

        return min(best_seconds(partial(run, self.network(rtol, preconditioned)), 1) for _ in range(5))

    @cached_property
    def ladder(self) -> list[tuple[Array, float]]:
        """Cantera's history of T and its seconds at each tolerance, with and without its preconditioner."""
        rungs = []
        for rtol in 10.0 ** -np.arange(1, 11, 0.5):
            for preconditioned in (False, True):
                try:
                    T = self.history(self.network(rtol, preconditioned))[:, 0]
                    rungs.append((T, self.cantera_seconds(rtol, preconditioned)))
                except ct.CanteraError:
                    continue
        return rungs


def our_history(case: Case, model: Model, settings: Settings) -> tuple[Array, Array]:
    times = case.times[:: max(1, round(settings.step / 1e-7))]
    states = [case.reference[0]]
    for dt in np.diff(times):
        states.append(model.advanced(settings, states[-1], dt))
    return times, np.array(states)


def compare(page: Page, case: Case, model: Model, method: str, step: float, panels: Any, species: str) -> list[str]:
    """Plots a method's run, and returns its row."""
    settings = model.settings(method, step)
    times, states = our_history(case, model, settings)
    column, stride = 1 + case.gas.species_index(species), max(1, len(times) // 40)
    for axes, values in zip(panels, (states[:, 0], states[:, column]), strict=True):
        axes.plot(times[::stride] * 1e6, values[::stride], "o", markersize=4, fillstyle="none", label=method)

    error = case.error(times, states[:, 0])
    ours, by_gmres = (
        best_seconds(partial(model.advanced, model.settings(method, step, solver), states[0], case.end))
        for solver in ("sparse", "gmres")
    )
    as_in_paper = case.cantera_seconds(1e-9, True)
    as_accurate = min(
        seconds for T, seconds in case.ladder if case.error(times, np.interp(times, case.times, T)) <= error
    )
    iterated = our_history(case, model, model.settings(method, step, "gmres"))[1]
    page.expect(bool(np.allclose(iterated[:, 0], states[:, 0], rtol=1e-6)), f"{method}: GMRES gives the LU's history")
    page.expect(abs(states[-1, 0] / case.reference[-1, 0] - 1) < 1e-3, f"{method}: the last T is Cantera's")
    if method in PAPER_RUNS:
        page.expect(as_in_paper / ours >= PAPER_RUNS[method][1], f"{method}: as fast as the paper's")
    gmres = f"{as_in_paper / by_gmres:.1f}" if method != "rk4" else "–"
    ratios = [f"{as_in_paper / ours:.1f}", gmres, f"{as_accurate / ours:.1f}"]
    return [f"`{method}`", f"{step:g}", f"{error:.1e}", f"{ours * 1e3:.2f}", *ratios]


def start_plot(page: Page, name: str, case: Case, species: str) -> Any:
    panels = page.axes(name, 2)
    columns = {"T (K)": 0, f"{species} (kmol/m³)": 1 + case.gas.species_index(species)}
    for axes, (label, column) in zip(panels, columns.items(), strict=True):
        axes.plot(case.times * 1e6, case.reference[:, column], "k", linewidth=1, label="Cantera")
        axes.set(xlabel="t (µs)", ylabel=label)
    return panels


def reactors(bench: Bench, page: Page) -> None:
    hydrogen = Case(bench.gas("ffcm2-h2"), HYDROGEN, 2e-5)
    panels = start_plot(page, "explicit", hydrogen, "H")
    rows = [[*compare(page, hydrogen, bench.model("ffcm2-h2", *EVERYTHING), "rk4", 1e-8, panels, "H"), "–"]]
    panels[0].legend()

    ethylene = Case(bench.gas("ffcm2"), ETHYLENE, 2.1e-5)
    panels = start_plot(page, "implicit", ethylene, "OH")
    for method, (step, papers) in PAPER_RUNS.items():
        rows.append(
            [*compare(page, ethylene, bench.model("ffcm2", *EVERYTHING), method, step, panels, "OH"), f"{papers:.1f}"]
        )
    panels[0].legend()
    header = ["Method", "Step, s", "Error", "Time, ms", "Ratio", "With GMRES", "At equal error", "The paper's ratio"]
    page.table("reactors", header, rows)


def convergence(bench: Bench, page: Page) -> None:
    model = bench.model("ffcm2-h2", *EVERYTHING)
    case = Case(bench.gas("ffcm2-h2"), HYDROGEN, 4e-6)
    start, exact = case.reference[0], case.reference[-1]

    def error_with(method: str, step: float) -> float:
        settings = model.settings(method, step)
        settings.rtol, settings.atol = 1e-13, 1e-18
        return float(np.linalg.norm((model.advanced(settings, start, case.end) - exact)[1:]))

    steps = 1e-7 / 2.0 ** np.arange(5)
    axes, rows = page.axes("convergence", 1, width=6.5), []
    for method, order in ORDERS.items():
        errors = np.array([error_with(method, step) for step in steps])
        errors = errors[errors > REFERENCE_ERROR]
        found = np.log2(errors[:-1] / errors[1:])
        rows.append(
            [f"`{method}`", str(order), f"{found[-1]:.2f}", str(order) if method in ("yass", "ros2", "sdirk4") else "–"]
        )
        page.expect(abs(found[-1] - order) < 0.2, f"{method}: order {order}")
        axes.loglog(steps[: len(errors)], errors, "o-" if method != "yass" else "x:", label=method)
    axes.set(xlabel="step (s)", ylabel="error in C (kmol/m³)")
    axes.legend(fontsize="small", loc="center left", bbox_to_anchor=(1, 0.5))
    page.table("orders", ["Method", "Order", "Measured", "The paper's"], rows)
