"""Seeded mechanisms that balance, with every rate law and thermo model. JSON is YAML."""

import math
import random

NAMES = ["CH2(S)", "C3H5-A", "OH*", 'a"b', "x,y", "*/z", "<b>", "end\\", "=1+1", "NO", "é", "1,3-C4H6", "a'b", "#3"]


def thermo(r):
    cp, h, s = r.uniform(3, 9), r.uniform(-3000, 3000), r.uniform(-5, 5)
    model = r.choice(["NASA7", "NASA9", "Shomate", "constant-cp"])
    if model == "constant-cp":
        return {"model": model, "h0": 8314 * h, "s0": 8314 * (s + 6 * cp), "cp0": 8314 * cp}
    derivative = r.uniform(0, 1e-3)
    row = {
        "NASA7": [cp, derivative, -1e-8, 1e-12, -1e-16, h, s],
        "NASA9": [1e4, -50, cp, derivative, -1e-8, 1e-12, -1e-16, h, s],
        "Shomate": [8.3 * cp, 8e3 * derivative, -0.1, 0.01, 0.1, h / 120, 8.3 * (s + 7 * cp)],
    }[model]
    return {"model": model, "temperature-ranges": [200, r.uniform(800, 1500), 4000], "data": [row, row]}


def fit(r, order):
    b = r.uniform(-1, 1)
    return {"A": 10 ** (r.uniform(3, 6) + 2 * order - 3 * b), "b": b, "Ea": r.uniform(-1e6, 6e7)}


def plog(r, order):
    rows = [{"P": 10 ** r.uniform(3, 7)} | fit(r, order) for _ in range(r.randint(1, 4))]
    return {"type": "pressure-dependent-Arrhenius", "rate-constants": rows + rows[: r.randint(0, 1)]}


def chebyshev(r, order):
    columns = r.randint(1, 4)
    data = [[r.uniform(-0.3, 0.3) for _ in range(columns)] for _ in range(r.randint(1, 4))]
    data[0][0] += 3 + 2 * order
    return {"type": "Chebyshev", "temperature-range": [300, 3000], "pressure-range": [1e3, 2e7], "data": data}


def falloff(r, order, blend="Troe", activated=False):
    blends = {
        "Troe": {"A": r.uniform(0.1, 0.9), "T3": r.uniform(50, 500), "T1": 2000, "T2": 6000},
        "SRI": {"A": r.uniform(0.2, 1.2), "B": 700, "C": 1000, "D": 1.1, "E": r.uniform(-0.1, 0.1)},
        "Tsang": {"A": r.uniform(0.6, 0.9), "B": -1e-4},
    }
    rate = {"low-P-rate-constant": fit(r, order + 1 - activated), "high-P-rate-constant": fit(r, order - activated)}
    return (
        {"type": "chemically-activated" if activated else "falloff"} | rate | ({blend: blends[blend]} if blend else {})
    )


def linear_burke(r, order):
    colliders = [{"name": "M"} | r.choice([plog, chebyshev, falloff])(r, order)]
    for name in r.sample(NAMES, r.randint(0, 3)):
        own = r.choice([plog, chebyshev, falloff, lambda *_: {}])(r, order)
        colliders.append(
            {"name": name, "efficiency": {"A": r.uniform(0.2, 9), "b": 0.1, "Ea": r.uniform(0, 1e6)}} | own
        )
    return {"type": "linear-Burke", "colliders": colliders}


def rate_and_third_body(r, order):
    efficiencies = {"efficiencies": {name: r.uniform(0, 9) for name in r.sample(NAMES, 2)}}
    barrier = {"A": 10 ** (4 + 2 * order), "b": 0, "Ea0": r.uniform(1e6, 3e7), "w": 4e8}
    any_falloff = falloff(r, order, r.choice(["Troe", "SRI", "Tsang", None]), r.random() < 0.4)
    return r.choice(
        [
            ({"rate-constant": fit(r, order)}, ""),
            ({"rate-constant": fit(r, order + 1)} | efficiencies, " + M"),
            (any_falloff | efficiencies, " (+M)"),
            (any_falloff, " (+NO)"),
            ({"type": "Blowers-Masel", "rate-constant": barrier}, ""),
            (plog(r, order), ""),
            (chebyshev(r, order), ""),
            (linear_burke(r, order), " (+M)"),
        ]
    )


def reaction(r, atoms, species):
    """The last species takes whatever coefficient balances the rest."""
    split = r.randint(1, len(species) - 1)
    amounts = {name: r.choice([1, 1, 1, 2]) for name in species[:-1]}
    left = sum(atoms[name] * (amount if name in species[:split] else -amount) for name, amount in amounts.items())
    if left <= 0:
        return None
    amounts[species[-1]] = left / atoms[species[-1]]
    reversible = r.random() < 0.6 and math.fsum(amounts.values()) < 8
    rate, third_body = rate_and_third_body(r, sum(amounts[name] for name in species[:split]))
    if not reversible and r.random() < 0.5:
        orders = {species[0]: r.uniform(-0.3, 2), r.choice(NAMES): r.uniform(0, 1)}
        rate |= {"orders": orders, "negative-orders": True, "nonreactant-orders": True}
    sides = [
        " + ".join(f"{amounts[name]} {name}" for name in side) + third_body
        for side in (species[:split], species[split:])
    ]
    return {"equation": (" <=> " if reversible else " => ").join(sides)} | rate


def random_mechanism(seed):
    r = random.Random(seed)
    atoms = {name: r.choice([1, 2, 2, 4]) for name in NAMES}
    groups = {frozenset(group): group for group in (r.sample(NAMES, r.randint(2, 4)) for _ in range(40))}
    return {
        "phases": [{"name": "gas", "thermo": "ideal-gas", "kinetics": "gas"}],
        "species": [{"name": name, "composition": {"H": count}, "thermo": thermo(r)} for name, count in atoms.items()],
        "reactions": [entry for group in groups.values() if (entry := reaction(r, atoms, group))],
    }
