"""Writes rates.json.gz: rate coefficients, multiplied rates and mixtures, from Cantera 3.2.

Run it with a Python that has Cantera:  python tests/data/make_rates.py
"""

import gzip
import json

import cantera as ct
from make_expected import CONDITIONS, RATE_LAWS, ROOT, network
from make_kinetics import solution

FACTORS = [2.5, 0, 0.3]


def coefficients(gas):
    return {
        "y": [gas.T, *gas.concentrations],
        "P": gas.P,
        "kf": list(gas.forward_rate_constants),
        "kr": list(gas.reverse_rate_constants),
        "Kc": list(gas.equilibrium_constants),
    }


def rate_laws():
    gas, mixed, in_nitrogen, multiplied = ct.Solution(str(ROOT / RATE_LAWS), "all"), [], [], []
    for T, P in CONDITIONS[1:]:
        gas.TPX = T, P, "N2:1"
        in_nitrogen.append(coefficients(gas))
        gas.TPX = T, P, range(1, gas.n_species + 1)
        mixed.append(coefficients(gas))
    for shift in range(len(FACTORS)):  # so that each reaction gets each factor
        factors = [FACTORS[(i + shift) % len(FACTORS)] for i in range(gas.n_reactions)]
        for i, factor in enumerate(factors):
            gas.set_multiplier(factor, i)
        forward, reverse = gas.forward_rates_of_progress, gas.reverse_rates_of_progress
        rates = {"progress": list(forward - reverse), "gross": list(abs(forward) + abs(reverse))}
        multiplied.append({"y": mixed[-1]["y"], "factors": factors} | rates)
    return {"species": gas.species_names, "mixed": mixed, "in_nitrogen": in_nitrogen, "multiplied": multiplied}


def multiplied_run():
    """The end of the harness's H2_CASE, with factors on a plain, a falloff and two duplicate reactions."""
    gas = solution("h2.yaml")
    factors = {"H + O2 <=> O + OH": 1.5, "2 OH (+M) <=> H2O2 (+M)": 0, "HO2 + OH <=> H2O + O2": 20}
    for i, reaction in enumerate(gas.reactions()):
        gas.set_multiplier(factors.get(reaction.equation, 1), i)
    assert sum(gas.multiplier(i) != 1 for i in range(gas.n_reactions)) == 4
    gas.TPX = 1150, 2e5, "H2:2, O2:1, AR:7"
    network(gas, "constant-volume").advance(120e-6)
    return {"species": gas.species_names, "end": [gas.T, gas.P, *gas.X]}


def diluted():
    gas = solution("gri30.yaml")
    gas.set_equivalence_ratio(0.7, "CH4:9, H2:1", "O2:1, N2:3.76", diluent="CO2:1, AR:3", fraction={"diluent": 0.8})
    return gas.mole_fraction_dict()


if __name__ == "__main__":
    text = json.dumps({"rate_laws": rate_laws(), "run": multiplied_run(), "diluted": diluted()})
    (ROOT / "tests/data/rates.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
