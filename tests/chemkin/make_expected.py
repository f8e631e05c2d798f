"""Writes expected.txt: Cantera 3.2's values for one state of GRI-Mech 3.0 and one of chem.inp, in CHEMKIN's units.

Run it with a Python that has Cantera:  python tests/chemkin/make_expected.py
"""

import tempfile
from pathlib import Path

import cantera as ct
import numpy as np
from cantera import ck2yaml

HERE = Path(__file__).resolve().parent
ERG, GRAM, MOL, CM = 1e7, 1e3, 1e3, 1e2  # in a J, a kg, a kmol and a m
DYNE_PER_CM2 = ERG / CM**3


def standard_states(gas):
    """Cantera takes them at the gas's own pressure, and CHEMKIN at 1 atm."""
    gas.TP = gas.T, ct.one_atm
    R, T, W = ct.gas_constant * ERG / MOL, gas.T, gas.molecular_weights
    molar = {
        "CP": R * gas.standard_cp_R,
        "CV": R * (gas.standard_cp_R - 1),
        "H": R * T * gas.standard_enthalpies_RT,
        "U": R * T * gas.standard_int_energies_RT,
        "S": R * gas.standard_entropies_R,
        "G": R * T * gas.standard_gibbs_RT,
    }
    yield from ((f"{name}ML", values) for name, values in molar.items())
    yield from ((f"{name}MS", values / W) for name, values in molar.items())
    yield from {"CPOR": gas.standard_cp_R, "HORT": gas.standard_enthalpies_RT, "SOR": gas.standard_entropies_R}.items()


def means(gas):
    names = {"CPB": "cp", "CVB": "cv", "HBM": "enthalpy", "UBM": "int_energy", "SBM": "entropy", "GBM": "gibbs"}
    for name, quantity in names.items():
        yield f"{name}S", getattr(gas, f"{quantity}_mass") * ERG / GRAM
        yield f"{name}L", getattr(gas, f"{quantity}_mole") * ERG / MOL


def values_of(gas):
    yield from {
        "INDX": [gas.n_elements, gas.n_species, gas.n_reactions],
        "RP": [ct.gas_constant * ERG / MOL, ct.gas_constant / 4.184 / MOL, ct.one_atm * DYNE_PER_CM2],
        "AWT": gas.atomic_weights,
        "WT": gas.molecular_weights,
        "NCF": [gas.n_atoms(k, m) for k in gas.species_names for m in gas.element_names],
        "T": gas.T,
        "P": gas.P * DYNE_PER_CM2,
        "RHO": gas.density * GRAM / CM**3,
        "MMW": gas.mean_molecular_weight,
        "Y": gas.Y,
        "X": gas.X,
        "C": gas.concentrations * MOL / CM**3,
        "WDOT": gas.net_production_rates * MOL / CM**3,
        "Q": gas.net_rates_of_progress * MOL / CM**3,
        "VIS": gas.viscosity * GRAM / CM,
        "CON": gas.thermal_conductivity * ERG / CM,
        "DIF": gas.mix_diff_coeffs * CM**2,
    }.items()
    yield from means(gas)
    yield from standard_states(gas)


def multicomponent(gas):
    gas.transport_model = "multicomponent"
    yield "MCON", gas.thermal_conductivity * ERG / CM
    yield "DT", gas.thermal_diff_coeffs * GRAM / CM
    yield "DKJ2", gas.multi_diff_coeffs[:, 1] * CM**2


def values_with_rev():
    """ck2yaml splits the second and third reactions of chem.inp, which have REV, into two each."""
    folder = HERE.parent / "data" / "chemkin"
    with tempfile.TemporaryDirectory() as scratch:
        converted = Path(scratch) / "chem.yaml"
        ck2yaml.convert(folder / "chem.inp", folder / "therm.dat", out_name=converted, permissive=True, quiet=True)
        gas = ct.Solution(converted)
    gas.TPY = 2900, 3.5e5, 10 ** np.random.default_rng(2).uniform(-2, 0, gas.n_species)
    q = gas.net_rates_of_progress * MOL / CM**3
    yield "REV_T", gas.T
    yield "REV_C", gas.concentrations * MOL / CM**3
    yield "REV_Q", [q[0], q[1] - q[2], q[3] - q[4], *q[5:]]


def main():
    gas = ct.Solution(str(HERE.parents[1] / "mechanisms" / "gri30.yaml"))
    gas.TPY = 1650, 3.5e5, 10 ** np.random.default_rng(1).uniform(-4, 0, gas.n_species)
    state = gas.TPY
    numbers = [*values_of(gas), *values_with_rev()]
    gas.TPY = state
    numbers += multicomponent(gas)
    rows = [[name, *(f"{value:.16g}" for value in np.atleast_1d(values))] for name, values in numbers]
    rows += [["SYME", *(name.upper() for name in gas.element_names)], ["SYMS", *gas.species_names]]
    (HERE / "expected.txt").write_text("".join(" ".join(row) + "\n" for row in rows), "utf-8")


if __name__ == "__main__":
    main()
