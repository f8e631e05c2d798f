"""Sets of cells: stored ones, and ones that Cantera draws from ignitions and flames."""

import csv
import gzip
import json
from dataclasses import dataclass
from pathlib import Path

import cantera
import numpy as np
from workshop import HERE, Rows

SHIPPED = HERE.parents[1] / "mechanisms"
DRAWN_CELLS = 256


@dataclass
class CellSet:
    name: str
    mechanism: Path
    cells: Path
    dt: float
    expected: Rows | None = None


@dataclass
class Mixture:
    """A fuel with just enough air."""

    mechanism: Path
    fuel: str
    T: float
    atmospheres: float

    def gas(self) -> cantera.Solution:
        gas = cantera.Solution(self.mechanism, transport_model=None)
        gas.TP = self.T, self.atmospheres * cantera.one_atm
        gas.set_equivalence_ratio(1, self.fuel, "O2:1, N2:3.76")
        return gas

    def case(self) -> dict[str, object]:
        gas = self.gas()
        state = {"T": gas.T, "P": gas.P, "X": gas.mole_fraction_dict()}
        return {"mechanism": str(self.mechanism.resolve()), "state": state}


def ignition(mixture: Mixture) -> Rows:
    """Evenly spaced in time, over twice the delay."""
    reactor = cantera.IdealGasReactor(mixture.gas(), clone=False)
    network = cantera.ReactorNet([reactor])
    while reactor.T < mixture.T + 400:
        network.step()
    times = np.linspace(0, 2 * network.time, DRAWN_CELLS)
    gas = mixture.gas()
    network = cantera.ReactorNet([cantera.IdealGasReactor(gas, clone=False)])
    rows = []
    for t in times:
        if t > 0:
            network.advance(t)
        rows.append([gas.T, gas.P, *gas.X.clip(0)])
    return rows


def free_flame(mixture: Mixture) -> cantera.FreeFlame:
    gas = mixture.gas()
    gas.transport_model = "mixture-averaged"
    solution = cantera.FreeFlame(gas, width=0.03)
    solution.set_refine_criteria(ratio=3, slope=0.1, curve=0.2)
    solution.solve(0, auto=True)
    return solution


def flame(mixture: Mixture) -> Rows:
    """Evenly spaced over the points of a free flame's refined grid."""
    solution = free_flame(mixture)
    points = np.arange(len(solution.T))
    places = np.linspace(0, points[-1], DRAWN_CELLS)
    T, *X = (np.interp(places, points, values.clip(0)) for values in (solution.T, *solution.X))
    return [[t, solution.P, *x] for t, *x in zip(T, *X, strict=True)]


def mixtures(data: Path | None) -> dict[str, Mixture]:
    chosen = {
        "hydrogen-flame": Mixture(SHIPPED / "h2.yaml", "H2", 300, 1),
        "ammonia-ignition": Mixture(SHIPPED / "ammonia.yaml", "NH3", 1800, 10),
        "ammonia-flame": Mixture(SHIPPED / "ammonia.yaml", "NH3:7, H2:3", 300, 1),
    }
    if not data:
        return chosen | {
            "hydrogen-ignition": Mixture(SHIPPED / "h2.yaml", "H2", 1200, 1),
            "methane-ignition": Mixture(SHIPPED / "gri30.yaml", "CH4", 1500, 1),
            "methane-flame": Mixture(SHIPPED / "gri30.yaml", "CH4", 300, 1),
        }
    published = data / "mechanisms" / "published"
    return chosen | {
        "syngas-ignition": Mixture(published / "h2-co-davis.yaml", "H2:1, CO:1", 1100, 1),
        "ethylene-ignition": Mixture(published / "ethylene-lu.yaml", "C2H4", 1400, 1),
        "ethylene-flame": Mixture(published / "ethylene-lu.yaml", "C2H4", 300, 1),
        "dodecane-ignition": Mixture(published / "dodecane-lu.yaml", "NC12H26", 1200, 20),
    }


def drawn(name: str, mixture: Mixture, scratch: Path) -> CellSet:
    cells = scratch / f"{name}.csv"
    if not cells.exists():
        with cells.open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["T", "P", *(f"X_{species}" for species in mixture.gas().species_names)])
            writer.writerows((flame if name.endswith("flame") else ignition)(mixture))
    return CellSet(name, mixture.mechanism, cells, 1e-6)


def stored(data: Path | None) -> dict[str, CellSet]:
    sets = {}
    for path in sorted(data.glob("reference/cells/*.json.gz")) if data else []:
        assert data
        name, r = path.name.removesuffix(".json.gz"), json.loads(gzip.decompress(path.read_bytes()))
        sets[name] = CellSet(name, data / r["mechanism"], data / r["cells"], r["dt"], r["expected"])
    return sets
