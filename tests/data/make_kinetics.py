"""Writes kinetics.json.gz: ignition delays, their sensitivities and transport, from Cantera 3.2.

Run it with a Python that has Cantera:  python tests/data/make_kinetics.py
"""

import gzip
import itertools
import json

import cantera as ct
import numpy as np
from make_expected import ROOT, network

AIR = {"O2": 1, "N2": 3.76}
HYDROGEN = {"T": 1100, "P": 101325, "X": {"H2": 2, "O2": 1, "N2": 3.76}}
DILUTE = {"T": 1300, "P": 202650, "X": {"H2": 0.002, "O2": 0.008, "AR": 0.99}}
METHANE = {"T": 1500, "P": 101325, "X": {"CH4": 1, "O2": 2, "N2": 7.52}}
DILUTE_METHANE = {"T": 1800, "P": 101325, "X": {"CH4": 0.002, "O2": 0.008, "AR": 0.99}}
SLOW = {"T": 800, "P": 1013250, "X": {"H2": 2, "O2": 1, "N2": 3.76}}
FEEBLE = {"T": 940, "P": 1e5, "X": {"H2": 0.0067, "O2": 0.0033, "AR": 0.99}}
DENSE = FEEBLE | {"T": 1200, "P": 3e6}
TWO_STAGE = {"T": 750, "P": 2e6, "X": {"c12h26": 1, "o2": 18.5, "n2": 69.56}}


def solution(mechanism):
    return ct.Solution(str(ROOT / "mechanisms" / mechanism))


def value_and_slope(gas, reactor, name):
    """The slope comes from the rates, where Kinforge's comes from the states."""
    rates, moles = gas.net_production_rates, gas.density_mole
    if reactor == "constant-pressure":
        heating = -gas.partial_molar_enthalpies @ rates / (gas.density * gas.cp_mass)
    else:
        heating = -gas.partial_molar_int_energies @ rates / (gas.density * gas.cv_mass)
    if name == "T":
        return gas.T, heating
    if name == "P":
        return gas.P, gas.P * (heating / gas.T + rates.sum() / moles)
    k = gas.species_index(name)
    return gas.X[k], (rates[k] - gas.X[k] * rates.sum()) / moles


def delay(gas, case):
    state, ((criterion, what),) = case["state"], case["ignition"].items()
    gas.TPX = state["T"], state["P"], state["X"]
    net, rows = network(gas, case["reactor"]), []
    while net.time < case["time"]["end"]:
        rows.append((net.step(), *value_and_slope(gas, case["reactor"], "T" if criterion == "rise" else what)))
        if criterion == "rise" and gas.T > state["T"] + what:
            t, T, _ = np.array(rows[-3:]).T
            return float(np.polyval(np.polyfit(T - state["T"] - what, t, 2), 0))
    if criterion == "rise":
        return None
    t, values, slopes = np.array(rows).T
    i = int(np.argmax(values if criterion == "peak" else slopes))
    curve = np.polyfit(t[i - 1 : i + 2] - t[i], slopes[i - 1 : i + 2], 2)
    roots = np.roots(curve if criterion == "peak" else np.polyder(curve)).real
    return t[i] + min(roots, key=abs)


def case_of(mechanism, state, end, ignition, reactor="constant-volume"):
    return {"mechanism": mechanism, "reactor": reactor, "state": state, "time": {"end": end}, "ignition": ignition}


def ignition(case):
    return {"case": case, "delay": delay(solution(case["mechanism"]), case)}


def sensitivity(case):
    gas, slopes = solution(case["mechanism"]), []
    for reaction in range(gas.n_reactions):
        delays = []
        for sign in (1, -1):
            gas.set_multiplier(np.exp(0.02 * sign), reaction)
            delays.append(delay(gas, case))
        gas.set_multiplier(1, reaction)
        slopes.append(np.log(delays[0] / delays[1]) / 0.04)
    return ignition(case) | {"sensitivities": slopes}


def sweep():
    gas, rows = solution("gri30.yaml"), []
    state = {"T": [1700, 900, 1300], "P": [101325, 2e6], "phi": [0.5, 1.5], "fuel": {"CH4": 1}, "oxidizer": AIR}
    case = case_of("gri30.yaml", state, 0.05, {"rise": 400})
    for phi, P, T in itertools.product(state["phi"], state["P"], state["T"]):
        gas.set_equivalence_ratio(phi, state["fuel"], AIR)
        rows.append([T, P, phi, delay(gas, case | {"state": {"T": T, "P": P, "X": gas.X}})])
    return {"case": case, "rows": rows}


def transport(mechanism, random):
    gas, states = solution(mechanism), []
    gas.transport_model = "mixture-averaged"
    for T, solvent in itertools.product((300, 400, 700, 1500, 2900), (None, "H2O", "H2")):
        X = 10 ** random.uniform(-4, 0, gas.n_species)
        if solvent:
            X[gas.species_index(solvent)] = 1e6
        gas.TPX = T, 10 ** random.uniform(4, 7), X
        values = [gas.viscosity, gas.thermal_conductivity, *gas.mix_diff_coeffs]
        states.append({"y": [gas.T, *gas.concentrations], "values": values})
    return {"mechanism": mechanism, "species": gas.species_names, "states": states}


def main():
    ct.suppress_thermo_warnings()
    random = np.random.default_rng(8)
    summits = [{"peak": "OH"}, {"steepest": "OH"}, {"steepest": "T"}]
    cases = [case_of("h2.yaml", HYDROGEN, 5e-4, c) for c in [*summits, {"steepest": "P"}, {"rise": 400}]]
    cases += [case_of("h2.yaml", DILUTE, 5e-3, c, "constant-pressure") for c in summits]
    cases += [case_of("h2.yaml", SLOW, 10, {"steepest": "T"}), case_of("gri30.yaml", METHANE, 2e-3, {"rise": 400})]
    cases += [case_of("gri30.yaml", DILUTE_METHANE, 3e-3, {"peak": "CH"}, "constant-pressure")]
    two_stage = case_of("n-dodecane.yaml", TWO_STAGE, 0.02, {"steepest": "P"})
    delicate = [case_of("h2.yaml", state, 1, {"steepest": "OH"}) for state in (FEEBLE, DENSE)]
    # Its slope is too noisy here for differences of the delay.
    jittery = case_of("h2.yaml", DENSE | {"T": 900}, 10, {"steepest": "OH"})
    expected = {
        "ignitions": [ignition(case) for case in [*cases, two_stage]],
        "sensitivities": [sensitivity(case) for case in cases],
        "delicate": [*map(sensitivity, delicate), ignition(jittery)],
        "sweep": sweep(),
        "transport": [transport(name, random) for name in ("h2.yaml", "gri30.yaml", "ammonia.yaml")],
    }
    (ROOT / "tests/data/kinetics.json.gz").write_bytes(gzip.compress(json.dumps(expected).encode(), mtime=0))


if __name__ == "__main__":
    main()
