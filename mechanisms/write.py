"""Writes the shipped mechanisms from the figures in Cantera's data files.

Run it with a Python that has Cantera 3.2:  python mechanisms/write.py
"""

import json
import re
import textwrap
from pathlib import Path
from typing import Any, NamedTuple

import cantera as ct
from ruamel.yaml import YAML

GRI = (
    "G. P. Smith, D. M. Golden, M. Frenklach, N. W. Moriarty, B. Eiteneer, M. Goldenberg, "
    "C. T. Bowman, R. K. Hanson, S. Song, W. C. Gardiner Jr., V. V. Lissianski and Z. Qin, "
    "GRI-Mech 3.0 (1999)."
)


class Source(NamedTuple):
    file: str
    phase: str
    title: str
    authors: str


SOURCES = {
    "h2": Source("h2o2.yaml", "ohmech", "The hydrogen-oxygen part of GRI-Mech 3.0, with argon and nitrogen.", GRI),
    "gri30": Source("gri30.yaml", "gri30", "GRI-Mech 3.0, for natural gas, with nitrogen oxides.", GRI),
    "air": Source("air.yaml", "air", "Hot air, with the nitrogen-oxygen reactions of GRI-Mech 3.0.", GRI),
    "ammonia": Source(
        "example_data/ammonia-CO-H2-Alzueta-2023.yaml",
        "baseline",
        "Ammonia, with hydrogen and carbon monoxide.",
        "M. U. Alzueta, I. Salas, H. Hashemi and P. Glarborg, CO-assisted NH3 oxidation, "
        "Combustion and Flame 257 (2023) 112438.",
    ),
    "n-dodecane": Source(
        "nDodecane_Reitz.yaml",
        "nDodecane_IG",
        "A reduced mechanism for n-dodecane and polycyclic aromatics, as an ideal gas.",
        "H. Wang, Y. Ra, M. Jia and R. D. Reitz, Fuel 136 (2014) 25-36, doi:10.1016/j.fuel.2014.07.028.",
    ),
}
PROSE = {"note", "id", "equation-of-state", "critical-parameters"}


def flow(value: Any) -> str:
    """YAML on one line, without the source's notes."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(k)}: {flow(v)}" for k, v in value.items() if k not in PROSE) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, str) and re.fullmatch(r"\w[\w.()*+<=>/^ -]*", value):
        return value
    if isinstance(value, float) and abs(value) >= 1e6:
        return re.sub(r"\.?0*e", "e", f"{value:.14e}")
    return json.dumps(value)


def entry(fields: dict[str, Any]) -> str:
    lines = []
    for key, value in fields.items():
        if key == "thermo" and isinstance(value, dict):
            rest = {k: v for k, v in value.items() if k not in PROSE | {"data"}}
            lines += ["thermo:", *(f"  {k}: {flow(v)}" for k, v in rest.items()), "  data:"]
            lines += [f"  - {flow(row)}" for row in value["data"]]
        elif key == "rate-constants":
            lines += [f"{key}:", *(f"- {flow(row)}" for row in value)]
        elif key not in PROSE:
            lines += textwrap.wrap(f"{key}: {flow(value)}", 140, subsequent_indent="  ", break_on_hyphens=False)
    return "- " + "\n  ".join(lines) + "\n"


def text_of(name: str, source: Source) -> str:
    path = next(p for d in ct.get_data_directories() if (p := Path(d) / source.file).exists())
    data = YAML(typ="safe").load(path)
    gas = ct.Solution(str(path), source.phase)
    sections = next(p for p in data["phases"] if p["name"] == source.phase).get("reactions")
    reactions = [r for s in (sections if isinstance(sections, list) else ["reactions"]) for r in data[s]]
    assert len(reactions) == gas.n_reactions
    species = {s["name"]: s for s in data["species"]}

    phase = {"name": name, "thermo": "ideal-gas", "elements": gas.element_names, "kinetics": "gas"}
    if all("transport" in species[s] for s in gas.species_names):
        phase["transport"] = "mixture-averaged"
    credit = f"{source.title} By {source.authors} The figures are those of {source.file} in Cantera 3.2."
    return "\n".join(
        [
            "description: >-\n" + textwrap.indent(textwrap.fill(credit, 90), "  ") + "\n",
            f"units: {flow(data['units'])}\n",
            "phases:\n" + entry(phase),
            "species:\n" + "".join(entry(species[s]) for s in gas.species_names),
            "reactions:\n" + "".join(map(entry, reactions)),
        ]
    )


def rate_data(gas: Any) -> list[Any]:
    gas.TPX = 1400, 3e5, [1] * gas.n_species
    return [gas.species_names, list(gas.forward_rates_of_progress), list(gas.reverse_rates_of_progress)]


def main() -> None:
    for name, source in SOURCES.items():
        path = Path(__file__).parent / f"{name}.yaml"
        path.write_text(text_of(name, source))
        assert rate_data(ct.Solution(str(path))) == rate_data(ct.Solution(source.file, source.phase)), name


if __name__ == "__main__":
    main()
