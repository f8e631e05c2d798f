"""Stoichiometric flames in air at 300 K and 1 atm, from no guess, against Cantera.

Cantera runs from Python, which adds little, since one call solves the flame. It is timed in three ways.

- tuned: the cheapest settings within 1% that a search found, over the width (from 5 mm, which is ten thicknesses),
  `auto`, and the ratio, slope, curve and prune of the refinement. A user could find them only by knowing the answer.
- usual: the 3 cm and `auto=True` of Cantera's examples, refined until it is within 1%.
- default: the same, with Cantera's default refinement.
"""

import math
import time
from dataclasses import dataclass
from pathlib import Path

import cantera
from cell_sets import SHIPPED
from free_flames import Flame, Premixed, solve
from workshop import Workshop, print_heading, print_row

RUNS = 3
ENOUGH_SECONDS = 20  # after which Cantera's runs are not repeated
OUR_RUNS = 10


@dataclass
class Settings:
    width: float
    auto: bool
    slope_and_curve: tuple[float, float] | None = None


@dataclass
class Case:
    mechanism: str
    fuel: str
    speed: float  # Cantera's on an infinitely fine grid, to 0.01%, from data/refined_flames.py
    tuned: tuple[float, float]  # slope and curve
    usual: tuple[float, float]

    def settings(self) -> dict[str, Settings]:
        return {
            "tuned": Settings(0.005, False, self.tuned),
            "usual": Settings(0.03, True, self.usual),
            "default": Settings(0.03, True),
        }


CASES = [
    Case("burke", "H2", 2.33442, (0.14, 0.18), (0.14, 0.14)),
    Case("gri30", "CH4", 0.373138, (0.02, 0.04), (0.022, 0.044)),
    Case("ffcm2", "CH4", 0.364719, (0.018, 0.036), (0.018, 0.036)),
]


def cantera_flame(gas: cantera.Solution, mixture: Premixed, settings: Settings) -> Flame:
    gas.TPX = mixture.gas().TPX
    start = time.process_time()
    flame = cantera.FreeFlame(gas, width=settings.width)
    if settings.slope_and_curve:
        flame.set_refine_criteria(3, *settings.slope_and_curve, 0)
    flame.solve(0, auto=settings.auto)
    return Flame("ok", flame.velocity[0], points=len(flame.grid), seconds=time.process_time() - start)


def fastest_cantera_flame(mixture: Premixed, settings: Settings) -> Flame:
    gas = cantera.Solution(mixture.mechanism, transport_model="mixture-averaged")
    runs: list[Flame] = []
    while len(runs) < RUNS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(cantera_flame(gas, mixture, settings))
    return min(runs, key=lambda run: run.seconds)


def our_flame(shop: Workshop, mixture: Premixed, runs: int) -> Flame:
    flame = solve(shop, mixture, runs=runs)
    if flame.outcome != "ok":
        raise SystemExit(f"{mixture.mechanism}: {flame.outcome}: {flame.messages}")
    return flame


def print_flame(name: str, solver: str, flame: Flame, speed: float, ours: Flame) -> None:
    error = "" if math.isnan(speed) else f"{flame.speed / speed - 1:+.2%}"
    last = (f"{flame.error:.2%}", "", f"{flame.megabytes:.0f}")
    if flame is not ours:
        last = ("", f"{flame.seconds / ours.seconds:.0f}×", "")
    print_row(name, solver, flame.points, f"{flame.seconds:.3g}", f"{flame.speed:.4f}", error, *last)


def compare(shop: Workshop, case: Case, folder: Path) -> None:
    mixture = Premixed(folder / f"{case.mechanism}.yaml", case.fuel)
    chosen = {name: each for name, each in case.settings().items() if shop.wants(f"{case.mechanism} {name}")}
    if not mixture.mechanism.exists() or not (chosen or shop.wants(f"{case.mechanism} kinforge")):
        return
    ours = our_flame(shop, mixture, OUR_RUNS)
    print_flame(case.mechanism, "Kinforge", ours, case.speed, ours)
    for name, settings in chosen.items():
        print_flame(case.mechanism, f"Cantera, {name}", fastest_cantera_flame(mixture, settings), case.speed, ours)


def time_aramco(shop: Workshop, data: Path) -> None:
    small = our_flame(shop, Premixed(SHIPPED / "gri30.yaml", "CH4"), OUR_RUNS)
    large = our_flame(shop, Premixed(data / "mechanisms" / "published" / "aramco-3.0.yaml", "CH4"), RUNS)
    print_flame("aramco-3.0", "Kinforge", large, math.nan, large)
    print(f"\nAramcoMech 3.0 takes {large.seconds / small.seconds:.0f} times as long as GRI-Mech 3.0.")


def time_flames(shop: Workshop, data: Path | None) -> None:
    """Without the data, only GRI-Mech 3.0 is at hand."""
    print_heading("Flame", "Solver", "Points", "Seconds", "Speed, m/s", "Error", "Stated error", "Ratio", "Peak MB")
    for case in CASES:
        compare(shop, case, data / "mechanisms" / "paper" if data else SHIPPED)
    if data and shop.wants("aramco-3.0 kinforge"):
        time_aramco(shop, data)
