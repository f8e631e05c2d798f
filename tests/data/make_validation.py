"""Writes validation.json, the delays that the tests hold `kinforge validate` to, from Cantera 3.2.

Run it with a Python that has Cantera:  python tests/data/make_validation.py
"""

import json
from pathlib import Path

import cantera as ct
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
H2 = ct.Solution(ROOT / "mechanisms/h2.yaml")
SHOT = 1100, 2e5, "H2:6, O2:2, AR:92"
STROKE = [0, 0.01, 0.02, 0.03, 0.2], [7.2, 5, 2, 1, 1.3]


def history(gas, state, end, volumes=None, samples=40000):
    """The volume is linear between its points."""
    gas.TPX = state
    reactor = ct.IdealGasReactor(gas, clone=False)
    net = ct.ReactorNet([reactor])
    if volumes:
        times, V = map(np.array, volumes)
        speeds = np.append(np.diff(V) / np.diff(times), 0) / V[0]
        speed = ct.Tabulated1(times, speeds, method="previous")
        ct.Wall(reactor, ct.Reservoir(ct.Solution(ROOT / "mechanisms/h2.yaml"), clone=False), A=1, velocity=speed)
        net.max_time_step = end / 2000
    net.rtol, net.atol = 1e-10, 1e-22
    states = ct.SolutionArray(gas, extra=["t"])
    states.append(gas.state, t=0.0)
    for t in np.linspace(0, end, samples + 1)[1:]:
        net.advance(t)
        states.append(gas.state, t=t)
    return states


def steepest(t, x):
    return t[np.gradient(x, t).argmax()]


def crossing(t, x, level):
    i = np.flatnonzero((x[:-1] < level) != (x[1:] < level))[0]
    return t[i] + (level - x[i]) / (x[i + 1] - x[i]) * (t[i + 1] - t[i])


def extrapolated(t, x):
    slopes = np.gradient(x, t)
    i = slopes.argmax()
    return t[i] - (x[i] - x[0]) / slopes[i]


def definitions():
    """Each is a type, a target, an amount or None, and the delay."""
    s = history(H2, SHOT, 1e-3)
    t, OH, H, fuel = s.t, *(s(name).X[:, 0] for name in ("OH", "H", "H2"))
    return [
        ("d/dt max", "pressure", None, steepest(t, s.P)),
        ("d/dt max", "temperature", None, steepest(t, s.T)),
        ("d/dt max", "OH", None, steepest(t, OH)),
        ("max", "H", None, t[H.argmax()]),
        ("1/2 max", "H", None, crossing(t, H, H.max() / 2)),
        ("d/dt max extrapolated", "OH", None, extrapolated(t, OH)),
        ("d/dt min extrapolated", "H2", None, extrapolated(t, -fuel)),
        ("min", "H2", None, t[fuel.argmin()]),
        ("concentration", "OH", "100 ppm", crossing(t, OH, 1e-4)),
        ("concentration", "OH", "1e-9 mol/cm3", crossing(t, s("OH").concentrations[:, 0], 1e-6)),
        ("relative concentration", "H", 0.1, crossing(t, H, 0.1 * H.max())),
        ("relative concentration", "H2", 0.5, crossing(t, fuel, 0.03)),
        ("relative increase", "pressure", 0.05, crossing(t, s.P, 1.05 * SHOT[1])),
        ("max", "[H]*[O]", None, t[(H * s("O").X[:, 0]).argmax()]),
    ]


def under_rise(state, rise, end):
    H2.TPX = state
    entropy, times, volumes = H2.s, np.linspace(0, end, 300), []
    for t in times:
        H2.SP = entropy, state[1] * (1 + rise * t)
        volumes.append(H2.v)
    return history(H2, state, end, (times, volumes))


def with_pressure_rise():
    s = under_rise((960, *SHOT[1:]), 100, 3e-3)
    return steepest(s.t, s("OH").X[:, 0])


def half_way(t, x):
    return crossing(t, x, (x[0] + x.max()) / 2)


def peaks_under_rise(rise=30):
    """The record ends at three times the steepest rise of T. P leaves out the unreacted gas's rise."""
    s = under_rise(SHOT, rise, 1e-3)
    s = under_rise(SHOT, rise, 3 * steepest(s.t, s.T))
    return [
        ("1/2 max", "pressure", None, half_way(s.t, s.P - SHOT[1] * rise * s.t)),
        ("relative concentration", "H2O", 0.5, half_way(s.t, s("H2O").X[:, 0])),
        ("relative concentration", "pressure", 0.9, crossing(s.t, s.P, 0.9 * s.P.max())),
    ]


def plateau():
    """P creeps to its equilibrium value, which is its largest."""
    s = history(H2, SHOT, 1e-3)
    H2.equilibrate("UV")
    level = (SHOT[1] + H2.P) / 2
    return crossing(s.t, s.P, level)


def with_falling_pressure():
    s = under_rise(SHOT, -20, 1e-3)
    return steepest(s.t, s("OH").X[:, 0])


def in_rcm():
    s = history(H2, (295, 1e5, SHOT[2]), 0.06, STROKE, 60000)
    return {"delay": crossing(s.t, s("H2O").X[:, 0], 0.02) - 0.03, "T": s.T[30000], "P": s.P[30000]}, s


def rcm_results():
    """With d ln(delay) / d ln k for H2 + HO2 <=> H + H2O2, by central differences."""
    found, s = in_rcm()
    reaction = next(i for i, r in enumerate(H2.reactions()) if {"H2": 1, "HO2": 1} in (r.reactants, r.products))
    delays = []
    for factor in (1.05, 1 / 1.05):
        H2.set_multiplier(factor, reaction)
        delays.append(in_rcm()[0]["delay"])
    H2.set_multiplier(1)
    sensitivity = np.log(delays[0] / delays[1]) / (2 * np.log(1.05))
    return found | {"delay": steepest(s.t, s.P) - 0.03, "reaction": reaction + 1, "sensitivity": sensitivity}


def two_stages():
    gas = ct.Solution(ROOT / "mechanisms/n-dodecane.yaml")
    s = history(gas, (750, 20e5, "c12h26:1, o2:18.5, n2:69.5"), 4e-3, samples=20000)
    cool = s.T < 880
    return {"first": steepest(s.t[cool], s.T[cool]), "second": steepest(s.t, s.T)}


results = {"definitions": definitions(), "rise": with_pressure_rise(), "rcm": rcm_results(), "stages": two_stages()}
results |= {"peaks under rise": peaks_under_rise(), "plateau": plateau(), "fall": with_falling_pressure()}
(ROOT / "tests/data/validation.json").write_text(json.dumps(results) + "\n")
