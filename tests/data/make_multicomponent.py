"""Writes multicomponent.txt, Cantera 3.2's multicomponent transport.

Run it with a Python that has Cantera:  python tests/data/make_multicomponent.py

Each mechanism has a line with its file, then a line for each state. That holds T and the concentrations, the
conductivity, and then for each species its thermal diffusion coefficient, a gradient of mole fraction, the mass flux
that all those gradients cause, and its entry in the second column of the matrix of diffusion coefficients.
"""

from pathlib import Path

import cantera as ct
import numpy as np

ROOT = Path(__file__).resolve().parents[2]

# T, P and the main species. Every other species is at most `rest`, and may be absent.
STATES = {
    "mechanisms/h2.yaml": [
        (300, 1e5, "H2:2, O2:1, N2:3.76", 0),
        (1400, 2e6, "H2:1, O2:0.4, H2O:1, H:0.2, N2:3.76", 1e-2),
        (2800, 1e4, "", 1),
        (900, 1e5, "AR:1", 1e-12),
    ],
    "mechanisms/gri30.yaml": [
        (320, 1e5, "CH4:1, O2:2, N2:7.52", 0),
        (500, 1e5, "H2O:1, NH3:1, H2:0.3", 1e-3),
        (2200, 5e6, "CO2:1, H2O:2, N2:7.52", 1e-1),
        (1100, 1e5, "", 1),
    ],
    "tests/data/helium_argon.yaml": [
        (300, 1e5, "HE:1, AR:1", 0),
        (250, 1e5, "HE:1, AR:20", 0),
        (900, 1e6, "HE:20, AR:1", 0),
        (600, 1e5, "AR:1", 0),
    ],
}


def values_of(gas, gradients):
    W, D = gas.molecular_weights, gas.multi_diff_coeffs
    fluxes = gas.density * W / gas.mean_molecular_weight**2 * (D @ (W * gradients))
    of_species = gas.thermal_diff_coeffs, gradients, fluxes, D[:, 1]
    return np.hstack([gas.T, gas.concentrations, gas.thermal_conductivity, *of_species])


def main():
    random, lines = np.random.default_rng(5), []
    for path, states in STATES.items():
        gas = ct.Solution(str(ROOT / path), transport_model="multicomponent")
        lines.append(path)
        for T, P, main_species, rest in states:
            X = rest * 10 ** random.uniform(-3, 0, gas.n_species)
            if main_species:
                gas.X = main_species
                X += gas.X
            gas.TPX = T, P, X
            gradients = random.normal(size=gas.n_species)
            lines.append(" ".join(f"{value:.9g}" for value in values_of(gas, gradients - gradients.mean())))
    (Path(__file__).parent / "multicomponent.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
