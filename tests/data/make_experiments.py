"""Writes experiments.json.gz: shock tubes, compression machines, and stirred and flow reactors, from Cantera 3.2.

Run it with a Python that has Cantera:  python tests/data/make_experiments.py
"""

import gzip
import json
from pathlib import Path

import cantera as ct
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
NUDGE = 1e-3  # in ln k, for central differences
HYDROGEN = {"H2": 2, "O2": 1, "AR": 4, "N2": 4}
STROKE = {"t": [0.001, 0.004, 0.008, 0.01, 0.012, 0.04], "V": [13, 9, 2.5, 1, 1.01, 1.12]}
WALL = {"coefficient": 2000, "wall-temperature": 350}
CRITERIA = [
    {"rise": 400},
    {"peak": "OH"},
    {"steepest": "P"},
    {"half-peak": "OH"},
    {"half-peak": "HO2"},
    {"half-peak": "H2O"},
    {"extrapolated": "H2O"},
    {"extrapolated": "P"},
]


def gas_of(case, multipliers=()):
    gas = ct.Solution(ROOT / "mechanisms" / case["mechanism"], transport_model=None)
    gas.TPX = case["state"]["T"], case["state"]["P"], case["state"]["X"]
    for reaction, factor in multipliers:
        gas.set_multiplier(factor, reaction)
    return gas


def network_of(reactor):
    net = ct.ReactorNet([reactor])
    net.rtol, net.atol, net.max_steps = 1e-12, 1e-24, 10**6
    return net


class Piston:
    """The volume over the first, and the unreacted gas in it."""

    def __init__(self, case):
        self.gas = gas_of(case)
        self.s, self.P, self.v = self.gas.s, self.gas.P, self.gas.v
        self.rise = case.get("pressure-rise", 0)
        self.history = case.get("volume", {"t": [0, 1e9], "V": [1, 1]})
        self.speed_on_piece = 0

    def volume(self, t):
        return np.interp(t, self.history["t"], self.history["V"]) / self.history["V"][0]

    def unreacted(self, t):
        if self.rise:
            self.gas.SP = self.s, self.P * (1 + self.rise * t)
        else:
            self.gas.SV = self.s, self.v * self.volume(t)
        return self.gas

    def speed(self, t):
        if not self.rise:
            return self.speed_on_piece
        gas = self.unreacted(t)
        return -gas.v / self.v * gas.cv / gas.cp * self.rise / (1 + self.rise * t)


def history(case, multipliers=()):
    """Each step's t, and its quantities less what compression alone adds. Then the last state."""
    gas, piston = gas_of(case, multipliers), Piston(case)
    first_T, end = gas.T, case["time"]["end"]
    reactor, outside = ct.IdealGasReactor(gas, volume=1, clone=False), gas_of(case)
    loss = case.get("heat-loss", {"coefficient": 0, "wall-temperature": 300})
    outside.TP = loss["wall-temperature"], None
    ct.Wall(reactor, ct.Reservoir(outside, clone=False), A=1, U=loss["coefficient"], velocity=piston.speed)
    net, rows = network_of(reactor), []

    def note():
        inert = piston.unreacted(net.time)
        rows.append([net.time, gas.T - inert.T + first_T, gas.P - inert.P + piston.P, *gas.X])

    note()
    for stop in [t for t in piston.history["t"] if 0 < t < end] + [end]:
        piston.speed_on_piece = (piston.volume(stop) - piston.volume(net.time)) / (stop - net.time)
        net.reinitialize()
        net.max_time_step = (stop - net.time) / 200
        while net.time < stop - 1.01 * net.max_time_step:
            net.step()
            note()
        net.advance(stop)
        note()
    t, *columns = np.array(rows).T
    return t, dict(zip(["T", "P", *gas.species_names], columns, strict=True)), [gas.T, gas.P, *gas.X]


def fit_at(t, values, i):
    near = slice(i - 6, i + 7)
    return np.polynomial.Polynomial.fit(t[near], values[near], 6)


def root_near(curve, time):
    return min(curve.roots(), key=lambda root: abs(root - time)).real


def steepest(t, values):
    """The time of the steepest rise, and the curve there. Tiny steps would show round-off as a slope."""
    i = np.argmax((values[2:] - values[:-2]) / (t[2:] - t[:-2] + 1e-13)) + 1
    curve = fit_at(t, values, i)
    return root_near(curve.deriv(2), t[i]), curve


def delay(t, quantities, criterion):
    [(kind, name)] = criterion.items()
    values = quantities["T" if kind == "rise" else name]
    if kind in ("steepest", "extrapolated"):
        time, curve = steepest(t, values)
        return time if kind == "steepest" else time - (curve(time) - values[0]) / curve.deriv()(time)
    if kind == "rise":
        i = np.argmax(values > values[0] + name)
        return root_near(fit_at(t, values, i) - values[0] - name, t[i])
    top = np.argmax(values)
    time, height = t[top], values[top]
    if values[-1] < 0.99 * height:  # or else it is a plateau
        curve = fit_at(t, values, top)
        time = root_near(curve.deriv(), t[top])
        height = curve(time)
    level = (height + values[0]) / 2
    i = np.flatnonzero(values[:top] < level)[-1]
    return time if kind == "peak" else root_near(fit_at(t, values, i) - level, t[i])


def sensitivities(result, reactions):
    """Central differences of a list of results, by the reactions' numbers from 1."""
    found = {}
    for r in reactions:
        up, down = (np.log(result([(r - 1, np.exp(nudge))])) for nudge in (NUDGE, -NUDGE))
        found[r] = ((up - down) / (2 * NUDGE)).tolist()
    return found


def ignition(case):
    def delays(multipliers):
        t, quantities, _ = history(case, multipliers)
        return [delay(t, quantities, criterion) for criterion in CRITERIA]

    return {
        "case": case,
        "species": gas_of(case).species_names,
        "end": history(case)[2],
        "delays": delays(()),
        "sensitivities": sensitivities(delays, (3, 9, 11, 22, 25)),
    }


def two_stages(case):
    t, quantities, _ = history(case)
    T = quantities["T"]
    hot = steepest(t, T)[0]
    cool = t < t[np.argmax(T > T[0] + 200)]
    cool &= t < t[np.argmax(T > T[0] + 30)] + 0.3 * (hot - t[np.argmax(T > T[0] + 30)])
    return {"case": case, "delay": hot, "first_stage": steepest(t[cool], T[cool])[0]}


def outlet(case, T, multipliers=()):
    gas = gas_of(case | {"state": case["state"] | {"T": T}}, multipliers)
    time = case["residence-time"] * case.get("residence-time-at", T) / T
    energy = "on" if case.get("energy", "on") == "on" else "off"
    reactor = ct.IdealGasConstPressureReactor(gas, energy=energy, clone=False)
    if case["reactor"] == "stirred":
        feed = ct.Reservoir(gas_of(case | {"state": case["state"] | {"T": T}}), clone=False)
        for ends in ((feed, reactor), (reactor, feed)):
            ct.MassFlowController(*ends, mdot=reactor.mass / time)
        time *= 60
    network_of(reactor).advance(time)
    return [gas.T, gas.P, *gas.X]


def outlets(case, species, reactions):
    temperatures = case["state"]["T"]
    names = gas_of(case | {"state": case["state"] | {"T": 300}}).species_names
    return {
        "case": case,
        "species": names,
        "rows": [outlet(case, T) for T in temperatures],
        "sensitive_species": species,
        "sensitivities": sensitivities(
            lambda multipliers: outlet(case, temperatures[1], multipliers)[2 + names.index(species)], reactions
        ),
    }


def main():
    def hydrogen(T, P, end, **apparatus):
        keys = {key.replace("_", "-"): value for key, value in apparatus.items()}
        return {"mechanism": "h2.yaml", "state": {"T": T, "P": P, "X": HYDROGEN}, "time": {"end": end}} | keys

    def dodecane(T, P, end):
        state = {"T": T, "P": P, "X": {"c12h26": 1, "o2": 18.5, "n2": 69.56}}
        return {"mechanism": "n-dodecane.yaml", "state": state, "time": {"end": end}, "ignition": {"steepest": "T"}}

    state = {"T": [1000, 1150, 1300], "P": 2e5, "X": {"CH4": 0.005, "O2": 0.02, "N2": 0.975}}
    methane = {"mechanism": "gri30.yaml", "state": state, "residence-time": 0.2}
    flow = methane | {"reactor": "constant-pressure"}
    cases = [
        methane | {"reactor": "stirred", "energy": "off"},
        flow | {"energy": "off", "residence-time-at": 1000},
        flow,
    ]
    expected = {
        "criteria": CRITERIA,
        "ignitions": {
            "closed": ignition(hydrogen(1050, 1e5, 1e-3)),
            "compression": ignition(hydrogen(315, 1e5, 0.03, volume=STROKE)),
            "cooled compression": ignition(hydrogen(330, 1e5, 0.03, volume=STROKE, heat_loss=WALL)),
            "pressure rise": ignition(hydrogen(930, 4e5, 0.012, pressure_rise=40)),
            "heat loss": ignition(hydrogen(1000, 1e5, 2e-3, heat_loss=WALL | {"coefficient": 2e4})),
        },
        "two_stages": [two_stages(dodecane(750, 2e6, 0.01)), two_stages(dodecane(345, 1e5, 0.03) | {"volume": STROKE})],
        "outlets": [outlets(case, "CO", (38, 98, 99, 119, 155, 158)) for case in cases],
    }
    (ROOT / "tests/data/experiments.json.gz").write_bytes(gzip.compress(json.dumps(expected).encode(), mtime=0))


if __name__ == "__main__":
    main()
