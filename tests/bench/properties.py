"""Properties on a host's arrays, against the batched source term."""

import numpy as np
from cell_sets import SHIPPED, Mixture, free_flame
from workshop import HERE, Workshop, output_of, print_heading, print_row

FLAMES = {
    "methane": Mixture(SHIPPED / "gri30.yaml", "CH4", 300, 1),
    "hydrogen": Mixture(SHIPPED / "h2.yaml", "H2", 300, 1),
}
REQUESTS = (
    "T from energy",
    "T from energy, with no guess",
    "All thermo",
    "Rates and heat release",
    "Time scale",
    "Transport",
)


def time_properties(shop: Workshop) -> None:
    for name in filter(shop.wants, FLAMES):
        flame = free_flame(FLAMES[name])
        states = np.column_stack([flame.T, np.full_like(flame.T, flame.P), flame.Y.T]).tolist()
        command = shop.compiled(HERE / "time_properties.c"), shop.model(FLAMES[name].mechanism).library
        lines = output_of(*command, given=[[len(states)], *states]).splitlines()
        sources, *times = ([float(time) for time in line.split()] for line in lines)
        print(f"\n{name}: a batched source term takes {min(sources):.0f} ns a cell")
        print_heading("Request", "By cell, ns", "In source terms", "By species, ns", "In source terms")
        for request, row in zip(REQUESTS, times, strict=True):
            print_row(request, *(text for time in row for text in (f"{time:.0f}", f"{time / min(sources):.2f}")))
