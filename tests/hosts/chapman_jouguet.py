"""The speed that tests/hosts/detonation expects, by Cantera alone.

It is the slowest Rayleigh line that meets the Hugoniot of burnt gas in equilibrium.
"""

from pathlib import Path

import cantera

gas = cantera.Solution(Path(__file__).resolve().parents[2] / "mechanisms" / "h2.yaml")
gas.TPX = 298, 6670, "H2:2, O2:1, AR:7"
P0, v0, u0 = gas.P, gas.v, gas.u


def speed(compression):
    v, cool, hot = v0 / compression, 1500, 3500
    for _ in range(50):
        gas.TD = (cool + hot) / 2, 1 / v
        gas.equilibrate("TV")
        cool, hot = (cool, gas.T) if gas.u - u0 > (gas.P + P0) * (v0 - v) / 2 else (gas.T, hot)
    return v0 * ((gas.P - P0) / (v0 - v)) ** 0.5


print(f"{min(speed(1.5 + i / 400) for i in range(200)):.1f} m/s")
