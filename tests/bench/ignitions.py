"""Time of one ignition with `run` against Cantera's C++, at equal error in the delay."""

import json
import math
from functools import partial
from itertools import pairwise
from pathlib import Path

from cell_sets import SHIPPED, Mixture
from ladder import contest, guarded, reactors_for
from workshop import Rows, Workshop, print_heading, print_row, tolerances

SAMPLES = 100
RISE = 400


def mixtures(data: Path | None) -> list[Mixture]:
    if not data:
        return [Mixture(SHIPPED / "h2.yaml", "H2", 1200, 1), Mixture(SHIPPED / "gri30.yaml", "CH4", 1500, 1)]
    paper, published = data / "mechanisms" / "paper", data / "mechanisms" / "published"
    return [
        Mixture(paper / "ffcm2-h2.yaml", "H2", 1200, 1),
        Mixture(paper / "gri30.yaml", "CH4", 1500, 1),
        Mixture(paper / "ffcm2.yaml", "C2H4", 1400, 1),
        Mixture(published / "aramco-3.0.yaml", "C3H8", 1400, 10),
        Mixture(published / "hexane-nuig-2015.yaml", "NC6H14", 1000, 20),
    ]


def crossing(times: list[float], rows: Rows, T: float) -> float:
    for (t0, (T0, *_)), (t1, (T1, *_)) in pairwise(zip(times, rows, strict=True)):
        if T0 < T <= T1:
            return t0 + (t1 - t0) * (T - T0) / (T1 - T0)
    return math.inf


def time_ignition(shop: Workshop, mixture: Mixture) -> None:
    gas = mixture.gas()
    case = shop.scratch / "case.yaml"
    state = {"T": gas.T, "P": gas.P, "X": gas.mole_fraction_dict()}
    case.write_text(json.dumps({"mechanism": str(mixture.mechanism.resolve()), "state": state, "time": {"end": 1}}))
    run = partial(shop.kinforge, "run", case, "--model", shop.model(mixture.mechanism).library)
    guess = run(*tolerances(1e-5))[0]["ignition_delay"]

    # Cantera locates no event, so it gets a few more samples around the delay.
    end = 2 * guess
    evenly = {end * i / SAMPLES for i in range(1, SAMPLES + 1) if 2 * i != SAMPLES}
    times = sorted(evenly | {guess * (1 + 5e-5 * i) for i in range(-3, 4)})
    reactors = reactors_for(gas.n_species)

    def cantera_delay(reactor: str, rtol: float) -> tuple[float, float]:
        seconds, rows = shop.cantera(mixture.mechanism, reactor, [[gas.T, gas.P, *gas.X.tolist()]], times, rtol)
        return seconds, crossing(times, rows, gas.T + RISE)

    truth = cantera_delay(reactors[0], 1e-9)[1]

    def theirs(reactor: str, rtol: float) -> tuple[float, float]:
        seconds, delay = cantera_delay(reactor, rtol)
        return seconds, abs(delay / truth - 1)

    def ours(rtol: float) -> tuple[float, float]:
        summary = run(*tolerances(rtol), "--set", f"time.end={end}", "--set", f"time.samples={SAMPLES}")[0]
        return summary["seconds"], abs((summary["ignition_delay"] or math.inf) / truth - 1)

    own, peer = contest(guarded(ours), {reactor: guarded(partial(theirs, reactor)) for reactor in reactors})
    print_row(
        *(mixture.mechanism.stem, f"{mixture.fuel}, {mixture.T:g} K, {mixture.atmospheres:g} atm", gas.n_species),
        *(f"{peer.shown(1e3)}, {peer.name}", own.shown(1e3), f"{peer.seconds / own.seconds:.1f}×"),
    )


def time_ignitions(shop: Workshop, data: Path | None) -> None:
    sides = [f"{side}, ms (rtol, error)" for side in ("Cantera", "Kinforge")]
    print_heading("Mechanism", "Fuel in air", "Species", *sides, "Ratio")
    for mixture in mixtures(data):
        time_ignition(shop, mixture)
