"""Compares two sides, at the same tolerance or each at its loosest that is accurate enough."""

import math
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

ALLOWED_ERROR = 1e-4
LADDER = [10 ** (-half_decades / 2) for half_decades in range(2, 21)]

Solver = Callable[[float], tuple[float, float]]  # rtol to seconds and error


@dataclass
class Timing:
    name: str
    solver: Solver
    rtol: float
    error: float
    seconds: float

    def shown(self, scale: float) -> str:
        return f"{float(f'{scale * self.seconds:.3g}'):g} ({self.rtol:.0e}, {self.error:.0e})"


def compared(own: Timing, peer: Timing, scale: float) -> tuple[str, str, str]:
    """A table's columns for Cantera, Kinforge and their ratio."""
    return f"{peer.shown(scale)}, {peer.name}", own.shown(scale), f"{peer.seconds / own.seconds:.1f}×"


def loosest(name: str, solver: Solver, to_beat: float = math.inf) -> Timing | None:
    """Gives up on a solver that takes twice the time to beat before it is even accurate."""
    for rtol in LADDER:
        try:
            seconds, error = solver(rtol)
        except subprocess.CalledProcessError:
            continue
        if error <= ALLOWED_ERROR:
            return Timing(name, solver, rtol, error, seconds)
        if seconds > 2 * to_beat:
            break
    return None


def reactors_for(species: int) -> list[str]:
    """Cantera's, the likelier winner first. From 500 species the dense one is several times slower."""
    return ["dense", "preconditioned"] if species < 200 else ["preconditioned"] + ["dense"] * (species < 500)


def guarded(solver: Solver) -> Solver:
    """One number's error can be small by luck, so this counts the next tighter tolerance's too."""
    error_at = cache(lambda rtol: solver(rtol)[1])

    def tried(rtol: float) -> tuple[float, float]:
        seconds, error = solver(rtol)
        return seconds, error if error > ALLOWED_ERROR else max(error, error_at(rtol / 10**0.5))

    return tried


def best_of_three(own: Timing, peers: list[Timing]) -> tuple[Timing, Timing]:
    """Times each twice more, in turns, and returns ours and the fastest peer. A peer that is far behind drops out."""
    close = [peer for peer in peers if peer.seconds <= 1.5 * min(t.seconds for t in peers)]
    for timing in 2 * [*close, own]:
        timing.seconds = min(timing.seconds, timing.solver(timing.rtol)[0])
    return own, min(close, key=lambda t: t.seconds)


def contest_at(rtol: float, ours: Callable[[], tuple[float, float]], peers: dict[str, Solver]) -> tuple[Timing, Timing]:
    """Compares at one tolerance. Ours is already set to it, so that it can run with no keys at all."""

    def timed(name: str, solver: Solver) -> Timing:
        seconds, error = solver(rtol)
        return Timing(name, solver, rtol, error, seconds)

    return best_of_three(timed("kinforge", lambda _: ours()), [timed(*peer) for peer in peers.items()])


def contest(ours: Solver, peers: dict[str, Solver]) -> tuple[Timing, Timing]:
    """Compares at equal error."""
    found: list[Timing] = []
    for name, solver in peers.items():
        if timing := loosest(name, solver, min((t.seconds for t in found), default=math.inf)):
            found.append(timing)
    own = loosest("kinforge", ours)
    if not own or not found:
        raise SystemExit("a solver never reached the allowed error")
    return best_of_three(own, found)
