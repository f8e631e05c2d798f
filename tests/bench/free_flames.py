"""A premixed gas, and Kinforge's free flame in it."""

import math
import os
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cantera
from workshop import HERE, Workshop

LONGEST_SECONDS = 900
# Without these, Open MPI takes longer to start than most flames take to solve.
LONE_MPI = {"OMPI_MCA_ess_singleton_isolated": "1", "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self"}


@cache
def thermo_of(mechanism: Path) -> cantera.ThermoPhase:
    return cantera.ThermoPhase(mechanism)


@dataclass
class Premixed:
    mechanism: Path
    fuel: str
    phi: float = 1
    T: float = 300
    atmospheres: float = 1

    def gas(self) -> cantera.ThermoPhase:
        """Argon stands in for the air's nitrogen in a mechanism that has none."""
        gas = thermo_of(self.mechanism)
        diluent = "N2" if "N2" in map(str.upper, gas.species_names) else "AR"
        gas.TP = self.T, self.atmospheres * cantera.one_atm
        gas.set_equivalence_ratio(self.phi, self.fuel, f"O2:1, {diluent}:3.76")
        return gas


@dataclass
class Flame:
    outcome: str
    speed: float = math.nan
    error: float = math.nan
    points: int = 0
    seconds: float = 0
    megabytes: float = 0
    messages: str = ""


def solve(shop: Workshop, mixture: Premixed, tolerance: float = 0, runs: int = 1, petsc_options: str = "") -> Flame:
    """Each flame has its own process, so a crash or a hang is only that flame's outcome."""
    gas = mixture.gas()
    command = [shop.compiled(HERE / "time_flames.c"), mixture.mechanism, tolerance, runs, petsc_options, gas.T, gas.P]
    command += [word for pair in gas.mole_fraction_dict().items() for word in pair]
    try:
        done = subprocess.run(
            list(map(str, command)), capture_output=True, text=True, timeout=LONGEST_SECONDS, env=LONE_MPI | os.environ
        )
    except subprocess.TimeoutExpired:
        return Flame("timed out", seconds=LONGEST_SECONDS)
    if done.returncode:
        return Flame("stopped", messages=f"exit status {done.returncode}: {done.stderr.strip()}")
    *messages, last = done.stdout.splitlines()
    outcome, speed, error, points, seconds, megabytes = last.split()
    messages += done.stderr.splitlines()
    return Flame(
        outcome, float(speed), float(error), int(points), float(seconds), float(megabytes), "\n".join(messages)
    )
