"""Time of one ignition with `run` against Cantera's C++, at the same tolerances and at equal error in the delay."""

import json
import math
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from cell_sets import SHIPPED, Mixture
from ladder import Solver, Timing, compared, contest, contest_at, guarded, reactors_for
from workshop import DEFAULT_RTOL, Workshop, print_heading, print_row, tolerances

SAMPLES = 100
CANTERA_RTOL = 1e-9  # its default, with an atol of 1e-15
MOST_SPECIES = 1000  # for the table at the same tolerances


def mixtures(data: Path | None) -> list[Mixture]:
    if not data:
        return [Mixture(SHIPPED / "h2.yaml", "H2", 1200, 1), Mixture(SHIPPED / "gri30.yaml", "CH4", 1500, 1)]
    paper, published = data / "mechanisms" / "paper", data / "mechanisms" / "published"
    return [
        Mixture(paper / "ffcm2-h2.yaml", "H2", 1200, 1),
        Mixture(paper / "gri30.yaml", "CH4", 1500, 1),
        Mixture(paper / "ffcm2.yaml", "C2H4", 1400, 1),
        Mixture(published / "isooctane-lu.yaml", "IC8H18", 750, 40),
        Mixture(published / "aramco-3.0.yaml", "C3H8", 1400, 10),
        Mixture(published / "hexane-nuig-2015.yaml", "NC6H14", 1000, 20),
    ]


@dataclass
class Ignition:
    """A run to twice the delay."""

    shop: Workshop
    mixture: Mixture

    @cached_property
    def state(self) -> list[float]:
        gas = self.mixture.gas()
        return [gas.T, gas.P, *gas.X.tolist()]

    @property
    def species(self) -> int:
        return len(self.state) - 2

    def cantera(self, reactor: str, rtol: float, end: float, samples: int) -> tuple[float, float]:
        rows = [[0, 1, *self.state]]
        seconds, [delay] = self.shop.cantera_delays(self.mixture.mechanism, reactor, rows, rtol, end, samples)
        return seconds, delay

    @cached_property
    def delay(self) -> float:
        """The largest mechanisms are only timed at an error of 1e-4, so a cheaper reference serves them."""
        rtol = 1e-12 if self.species < MOST_SPECIES else 1e-9
        return self.cantera(reactors_for(self.species)[0], rtol, 1, 0)[1]

    def theirs(self, reactor: str, rtol: float) -> tuple[float, float]:
        seconds, delay = self.cantera(reactor, rtol, 2 * self.delay, SAMPLES)
        return seconds, abs(delay / self.delay - 1)

    def peers(self) -> dict[str, Solver]:
        return {reactor: partial(self.theirs, reactor) for reactor in reactors_for(self.species)}

    @cached_property
    def case(self) -> Path:
        path = self.shop.scratch / f"{self.mixture.mechanism.stem}-case.yaml"
        path.write_text(json.dumps(self.mixture.case() | {"time": {"end": 2 * self.delay, "samples": SAMPLES}}))
        return path

    def ours(self, *options: object) -> tuple[float, float]:
        summary = self.shop.kinforge("run", self.case, *options)[0]
        return summary["seconds"], abs((summary["ignition_delay"] or math.inf) / self.delay - 1)

    def print_timings(self, own: Timing, peer: Timing) -> None:
        mixture = self.mixture
        print_row(
            *(mixture.mechanism.stem, f"{mixture.fuel}, {mixture.T:g} K, {mixture.atmospheres:g} atm", self.species),
            *compared(own, peer, 1e3),
        )


def time_at_equal_error(ignition: Ignition) -> None:
    model = ignition.shop.model(ignition.mixture.mechanism).library
    ours = guarded(lambda rtol: ignition.ours("--model", model, *tolerances(rtol)))
    ignition.print_timings(*contest(ours, {name: guarded(peer) for name, peer in ignition.peers().items()}))


def time_ignitions(shop: Workshop, data: Path | None) -> None:
    ignitions = [Ignition(shop, mixture) for mixture in mixtures(data)]

    def table(setting: str, title: str, most_species: float = math.inf) -> list[Ignition]:
        chosen = [each for each in ignitions if shop.wants(f"{each.mixture.mechanism.stem} {setting}")]
        chosen = [each for each in chosen if each.species < most_species]
        if chosen:
            sides = [f"{side}, ms (rtol, error)" for side in ("Cantera", "Kinforge")]
            print_heading(title, "Fuel in air", "Species", *sides, "Ratio")
        return chosen

    for setting, title, rtol, options in (
        ("default", "Loaded, at Kinforge's default tolerances", DEFAULT_RTOL, ()),
        ("tight", "Loaded, at Cantera's default tolerances", CANTERA_RTOL, tolerances(CANTERA_RTOL)),
    ):
        for ignition in table(setting, title, MOST_SPECIES):
            ignition.print_timings(*contest_at(rtol, partial(ignition.ours, *options), ignition.peers()))
    for ignition in table("equal error", "Generated, at equal error"):
        time_at_equal_error(ignition)
