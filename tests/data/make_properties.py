"""Writes properties.txt, Cantera 3.2's values for tests/library/test_properties.c.

Run it with a Python that has Cantera:  python tests/data/make_properties.py

Each mechanism has a line with its file and phase, then a line for each state. That holds T, P and the density, then
the values of kf_properties in their order, and then each species' gross rate. Rates are in kmol/(m^3 s).
"""

from pathlib import Path

import cantera as ct
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
PHASES = [("mechanisms/gri30.yaml", "gri30")]
PHASES += [("tests/data/rate_laws.yaml", phase) for phase in ("all", "orders", "fractional", "thermo-models")]

# GRI-Mech 3.0 has midpoint temperatures of 1000, 1368, 1382 and 1478 K.
CONDITIONS = [(320, 1e5), (2900, 8e6), (990, 900), (1375, 3e5), (1400, 6e4)]


def has_named_collider(reaction):
    return reaction.reaction_type.startswith("three-body") and reaction.third_body.name != "M"


def time_scale(gas):
    """As OpenFOAM defines it, with a named collider among the products, where Cantera leaves it out."""
    molecules = gas.product_stoich_coeffs.sum(axis=0) + [has_named_collider(r) for r in gas.reactions()]
    return gas.n_reactions * gas.density_mole / (molecules @ gas.forward_rates_of_progress)


def values_of(gas):
    W, has_transport = gas.molecular_weights, gas.transport_model != "none"
    mixture = gas.mean_molecular_weight, gas.cp_mass, gas.cv_mass, gas.s, gas.h, gas.u, gas.sound_speed
    transport = (gas.viscosity, gas.thermal_conductivity) if has_transport else (0, 0)
    species = gas.X, gas.Y, gas.concentrations, gas.partial_molar_enthalpies / W, gas.partial_molar_cp / W
    diffusion = gas.mix_diff_coeffs if has_transport else 0 * W
    rest = gas.net_production_rates, diffusion, gas.creation_rates + gas.destruction_rates
    return np.hstack([gas.TP, gas.density, mixture, gas.heat_release_rate, transport, time_scale(gas), *species, *rest])


def main():
    random, lines = np.random.default_rng(3), []
    for path, phase in PHASES:
        gas = ct.Solution(str(ROOT / path), phase)
        lines.append(f"{path} {phase}")
        for T, P in CONDITIONS:
            gas.TPX = T, P, 10 ** random.uniform(-4, 0, gas.n_species)
            lines.append(" ".join(f"{value:.16g}" for value in values_of(gas)))
    (Path(__file__).parent / "properties.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
