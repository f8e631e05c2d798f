"""Times `kinforge validate` against Cantera's preconditioned reactor, on the same shock-tube points and one core.

It needs a Python with Cantera. Both sides locate the event between their steps, and leave out the time to load the
mechanism. Kinforge runs at its defaults, and Cantera at the fastest tolerances that hold 1e-3. Cantera stops once the
gas has burnt, while Kinforge also waits for the signal to die away.
"""

import argparse
import csv
import json
import math
import tempfile
import time
import warnings
from dataclasses import dataclass
from pathlib import Path

import cantera as ct
import numpy as np
from ruamel.yaml import YAML
from workshop import HERE, on_one_core, output_of

ERROR = 1e-3
END = 100
RTOLS = [10 ** (-n / 2) for n in range(5, 17)]
ATOLS = [1e-12, 1e-14, 1e-16, 1e-18]  # as mole fractions
TIGHT = ["--set", "solver.rtol=1e-8", "--set", "solver.atol=1e-20"]


@dataclass
class Point:
    T: float
    P: float
    X: dict[str, float]
    target: str
    half_peak: bool
    truth: float


def point_of(row: dict[str, str], names: dict[str, str], gas: ct.Solution) -> Point:
    entry = YAML(typ="safe").load(Path(row["file"]))["datapoints"][int(row["point"]) - 1]
    known = {name.lower(): name for name in gas.species_names}
    kind = entry["ignition-type"]
    if kind["type"] not in ("d/dt max", "1/2 max") or kind["target"].lower() not in known or "pressure-rise" in entry:
        raise SystemExit(f"{row['file']}: this takes only a species' d/dt max or 1/2 max, at constant volume")
    X = {s["species-name"]: s["amount"][0] for s in entry["composition"]["species"]}
    X = {known[names.get(name, name).lower()]: amount for name, amount in X.items()}
    target, half_peak = known[kind["target"].lower()], kind["type"] == "1/2 max"
    return Point(float(row["T"]), float(row["P"]), X, target, half_peak, float(row["predicted"]))


def vertex(t: np.ndarray, values: np.ndarray) -> tuple[float, float]:
    """Of the parabola through the largest value and its neighbours."""
    i = int(np.clip(values.argmax(), 1, len(t) - 2))
    fit = np.polynomial.Polynomial.fit(t[i - 1 : i + 2], values[i - 1 : i + 2], 2)
    time_of_top = float(np.clip(fit.deriv().roots()[0], t[i - 1], t[i + 1]))
    return time_of_top, float(fit(time_of_top))


def event(point: Point, t: np.ndarray, x: np.ndarray) -> float:
    if not point.half_peak:
        return vertex((t[1:] + t[:-1]) / 2, np.diff(x) / np.diff(t))[0]
    half = vertex(t, x)[1] / 2
    i = np.flatnonzero(x[: x.argmax()] < half)[-1]
    return float(np.interp(half, x[i : i + 2], t[i : i + 2]))


def cantera_delay(gas: ct.Solution, point: Point, rtol: float, atol: float) -> tuple[float, float]:
    """The CPU time, of Cantera's own calls alone, and the delay."""
    gas.TPX = point.T, point.P, point.X
    target, first = gas.species_index(point.target), gas.X
    reactants = np.flatnonzero(first)
    reactor = ct.IdealGasMoleReactor(gas, clone=False)
    reactor.volume = 1 / gas.density_mole  # one kmol, so that atol is a mole fraction
    net = ct.ReactorNet([reactor])
    net.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
    net.preconditioner = ct.AdaptivePreconditioner()
    net.rtol, net.atol = rtol, atol
    times, signal, checked_t, checked_T, seconds = [0.0], [0.0], 0.0, point.T, 0.0
    while times[-1] < END and len(times) < 20000:
        start = time.process_time()
        times.append(net.step())
        seconds += time.process_time() - start
        X, T = gas.X, reactor.T
        signal.append(X[target])
        if times[-1] < 1.1 * checked_t:
            continue
        # The gas is hot and has lost half of a reactant, and the last tenth of the run has added little heat.
        steady = T > max(1100, point.T) and T - checked_T < 0.005 * (T - point.T)
        if steady and (X[reactants] < first[reactants] / 2).any():
            break
        checked_t, checked_T = times[-1], T
    return seconds, event(point, np.array(times), np.array(signal))


def cantera_at(gas: ct.Solution, points: list[Point], rtol: float, atol: float) -> tuple[float, float] | None:
    """The time and the worst error, or None at the first point that misses. That one is then tried first."""
    total = worst = 0.0
    for point in list(points):
        try:
            seconds, delay = cantera_delay(gas, point, rtol, atol)
        except (ct.CanteraError, IndexError):
            seconds, delay = 0, math.inf
        total, error = total + seconds, abs(delay / point.truth - 1)
        if not error <= ERROR:
            points.insert(0, points.pop(points.index(point)))
            return None
        worst = max(worst, error)
    return total, worst


def fastest_cantera(gas: ct.Solution, points: list[Point]) -> float:
    """Each atol takes its loosest rtol. The search ends once a tighter atol is slower."""
    best = math.inf
    for atol in ATOLS:
        tries = ((rtol, cantera_at(gas, points, rtol, atol)) for rtol in RTOLS)
        rtol, found = next((pair for pair in tries if pair[1]), (0, None))
        if found:
            print(f"Cantera at rtol {rtol:.0e}, atol {atol:.0e}: {found[0]:.3g} s, error {found[1]:.0e}", flush=True)
            if found[0] > best:
                break
            best = found[0]
    if math.isinf(best):
        raise SystemExit(f"Cantera misses {ERROR} at every tolerance, on {points[0]}")
    return best


def kinforge(options: argparse.Namespace, *settings: str) -> tuple[float, list[dict[str, str]]]:
    names = [word for pair in options.species for word in ("--species", pair)]
    with tempfile.NamedTemporaryFile(suffix=".json") as summary:
        command = ["validate", options.mechanism, options.folder, *names, *settings, "--summary", summary.name]
        table = output_of(options.program, *command)
        return json.loads(Path(summary.name).read_text())["seconds"], list(csv.DictReader(table.splitlines()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mechanism", type=Path, help="in Cantera's YAML")
    parser.add_argument("folder", type=Path, help="of ChemKED files")
    parser.add_argument("--species", action="append", default=[], metavar="THEIRS=OURS")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="times Cantera on one point in N, and scales")
    parser.add_argument("--program", type=Path, default=HERE.parents[1] / "build" / "kinforge")
    options = parser.parse_args()
    warnings.simplefilter("ignore")  # Cantera's, about published thermo
    gas = ct.Solution(options.mechanism, transport_model=None)
    names = dict(pair.split("=") for pair in options.species)
    with on_one_core():
        truths = kinforge(options, *TIGHT)[1]
        seconds, rows = min((kinforge(options) for _ in range(3)), key=lambda pair: pair[0])
        pairs = zip(rows, truths, strict=True)
        error = max(abs(float(row["predicted"] or math.inf) / float(truth["predicted"]) - 1) for row, truth in pairs)
        print(f"Kinforge at its defaults, on {len(rows)} points: {seconds:.3g} s, error {error:.0e}", flush=True)
        points = [point_of(row, names, gas) for row in truths[options.every // 2 :: options.every]]
        theirs = fastest_cantera(gas, points) * len(rows) / len(points)
    print(f"Cantera, scaled from {len(points)} points: {theirs:.3g} s")
    print(f"Kinforge is {theirs / seconds:.1f} times as fast")
    if error > ERROR:
        raise SystemExit(f"but its error exceeds {ERROR}")


if __name__ == "__main__":
    main()
