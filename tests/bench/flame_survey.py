"""500 seeded free flames, each solved from no guess at the default settings."""

import random
import statistics
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path

from free_flames import Flame, Premixed, solve
from workshop import Workshop, print_heading, print_row

FLAMES = 500
TIGHT_TOLERANCE = 1e-3

H2, CH4, SYNGAS, CRACKED_AMMONIA = "H2:1", "CH4:1", "H2:1,CO:1", "NH3:7,H2:3"
FUELS = {
    "paper/burke": [H2],
    "paper/ffcm2-h2": [H2],
    "paper/oconnaire": [H2],
    "paper/gri30": [CH4, "CH4:9,C2H6:1", "CH4:1,H2:1"],
    "paper/ucsd": [CH4, "C3H8:1", "C2H5OH:1", "C2H2:1", "C4H10:1"],
    "paper/ffcm2": [CH4, "C2H4:1", "C3H8:1", "CH3OH:1", "IC4H8:1"],
    "published/alzeta": [CH4, "CH2F2:1"],
    "published/ammonia-alzueta-2023": ["NH3:1", CRACKED_AMMONIA],
    "published/ammonia-alzueta-lmrr": ["NH3:1", CRACKED_AMMONIA],
    "published/ammonia-polimi": ["NH3:1", CRACKED_AMMONIA],
    "published/dodecane-lu": ["NC12H26:1"],
    "published/ethylene-lu": ["C2H4:1"],
    "published/grimech-1.2": [CH4],
    "published/h2-co-davis": [SYNGAS, "H2:1,CO:19"],
    "published/h2-ffcm1-ar": [H2],
    "published/h2-konnov": [H2],
    "published/h2-li-dryer": [H2],
    "published/h2-nox-kolla": [H2, SYNGAS],
    "published/h2o2": [H2],
    "published/isooctane-lu": ["IC8H18:1"],
    "published/methane-1step": [CH4],
    "published/methane-2step": [CH4],
    "published/methane-drm19": [CH4],
    "published/methane-ffcm1-reduced": [CH4],
    "published/methane-hashemi-2016": [CH4, "C2H6:1"],
    "published/methane-jl4": [CH4],
    "published/methane-smooke": [CH4],
    "published/nitrogen-klippenstein": [CH4, "NH3:1,CH4:1"],
    "published/nuig-118": [CH4, "C3H8:1"],
    "chemkin/dme-zhao-2008/converted": ["CH3OCH3:1"],
    "chemkin/h2-li-2004/converted": [H2],
}
# These have 431 to 874 species, so each fuel gets only one flame. They come last.
LARGE_FUELS = {
    "chemkin/butanol-sarathy-2012/converted": ["NC4H9OH:1", "IC4H9OH:1"],
    "published/aramco-3.0": [CH4, "C4H6:1"],
    "chemkin/isooctane-llnl-3/converted": ["IC8H18:1"],
}


def mixtures(data: Path) -> Iterator[tuple[str, Premixed]]:
    """Yields a name and a mixture. Its numbers are rounded, so that the name gives them exactly."""
    draw = random.Random(1).random  # the only method whose sequence Python promises to keep
    large = [(name, [fuel]) for name, fuels in LARGE_FUELS.items() for fuel in fuels]
    for number, (name, fuels) in enumerate([*islice(cycle(FUELS.items()), FLAMES - len(large)), *large], 1):
        fuel = fuels[int(draw() * len(fuels))]
        phi, T, P = round(0.5 + 1.5 * draw(), 2), round(250 + 550 * draw()), float(f"{0.2 * 250 ** draw():.3g}")
        title = f"{number:03} {name.split('/')[1]} {fuel} phi {phi}, {T} K, {P} atm"
        yield title, Premixed(data / "mechanisms" / f"{name}.yaml", fuel, phi, T, P)


@dataclass
class Trial:
    flame: Flame
    tight: Flame | None  # the same mixture at TIGHT_TOLERANCE

    def true_error(self) -> float:
        return abs(self.flame.speed / self.tight.speed - 1) if self.tight else float("nan")

    def verdict(self) -> str:
        if self.tight and self.tight.outcome != "ok":
            return f"ok, but {self.tight.outcome} at {TIGHT_TOLERANCE}"
        if self.true_error() > 2 * self.flame.error:
            return "ok, but beyond twice its stated error"
        return self.flame.outcome


def print_trial(name: str, mixture: Premixed, trial: Trial) -> None:
    """The adiabatic temperature helps a reader to judge a mixture that is said not to burn."""
    gas, flame = mixture.gas(), trial.flame
    gas.equilibrate("HP")
    errors = f"{flame.error:.1e}", f"{trial.true_error():.1e}"
    print_row(
        name, f"{gas.T:.0f}", trial.verdict(), f"{flame.speed:.5g}", *errors, flame.points, f"{flame.seconds:.3f}"
    )
    for solved in filter(None, (flame, trial.tight)):
        if solved.messages:
            print(solved.messages, file=sys.stderr, flush=True)


def print_summary(trials: list[Trial]) -> None:
    print_heading("Outcome", "Flames", "Median seconds", "Most seconds")
    for verdict, count in Counter(trial.verdict() for trial in trials).most_common():
        seconds = [trial.flame.seconds for trial in trials if trial.verdict() == verdict]
        print_row(verdict, count, f"{statistics.median(seconds):.3f}", f"{max(seconds):.3f}")
    if checked := [trial for trial in trials if trial.tight and trial.tight.outcome == "ok"]:
        ratios = [trial.true_error() / trial.flame.error for trial in checked]
        print(f"\nThe largest true error is {max(trial.true_error() for trial in checked):.2%}.")
        print(f"True over stated error: median {statistics.median(ratios):.2f}, largest {max(ratios):.2f}.")


def survey_flames(shop: Workshop, data: Path, check_errors: bool, petsc_options: str) -> None:
    """Lists each flame that is not simply ok, or with a pattern, each flame that matches it."""
    print_heading("Flame", "Adiabatic T", "Outcome", "Speed, m/s", "Stated error", "True error", "Points", "Seconds")
    trials = []
    for name, mixture in mixtures(data):
        if shop.wants(name):
            flame = solve(shop, mixture, petsc_options=petsc_options)
            checks = check_errors and flame.outcome == "ok"
            trials.append(Trial(flame, solve(shop, mixture, TIGHT_TOLERANCE) if checks else None))
            if shop.pattern or trials[-1].verdict() != "ok":
                print_trial(name, mixture, trials[-1])
    print_summary(trials)
