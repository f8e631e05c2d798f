"""The source term against Cantera's, and the Jacobian against finite differences."""

from functools import partial
from typing import Any

import numpy as np
from models import FIVE, TITLES, Array, Bench, Model, best_seconds
from page import Page

STATES = 10_000
ORDERS = (4, 7, 15)
DELTA_C = 1e-6

# The mean and largest E_norm, then E_rel. The paper misprints FFCM-2's last.
PAPER_NORMS = {
    "oconnaire": (3.92e-10, 2.39e-7, 3.38e-7, 8.71e-5),
    "burke": (1.23e-10, 5.43e-8, 4.44e-7, 1.01e-4),
    "gri30": (8.46e-11, 5.57e-9, 8.10e-6, 4.07e-4),
    "ucsd": (7.55e-12, 7.27e-10, 9.06e-5, 2.53e-3),
    "ffcm2": (3.41e-9, 3.35e-5, 2.70e-4, None),
}
PAPER_SPEEDS = {"ffcm2-h2": 2.84, "oconnaire": 3.23, "burke": 3.03, "gri30": 9.52, "ucsd": 9.61, "ffcm2": 19.28}


def cantera_rates(gas: Any, y: Array) -> Array:
    gas.TDX = y[0], y[1:] @ gas.molecular_weights, y[1:]
    return gas.net_production_rates


def source_errors(model: Model, states: Array, expected: Array) -> Array:
    """The paper's epsilon for each state."""
    ours = np.array([model.production(y) for y in states])
    counted = np.abs(expected) > 1e-10
    return np.where(counted, np.abs(ours - expected) / np.where(counted, np.abs(expected), 1), 0).mean(axis=1)


def source_term(bench: Bench, page: Page) -> None:
    labels = ["own thermo", *(f"order {order}" for order in ORDERS)]
    rows = []
    for name, axes in zip(FIVE, page.axes("source", len(FIVE), width=2.5), strict=True):
        states = bench.random_states(name, STATES)
        expected = np.array([cantera_rates(bench.gas(name), y) for y in states])
        models = [bench.model(name), *(bench.model(name, "--thermo-order", str(order)) for order in ORDERS)]
        errors = [source_errors(model, states, expected) for model in models]
        means = [e.mean() for e in errors]
        rows.append([TITLES[name], *(f"{e.mean():.1e} ({np.median(e):.1e})" for e in errors)])
        page.expect(means[0] < 1e-11, f"{name}: mean source error under 1e-11")
        page.expect(means[1] > means[2] > means[3], f"{name}: source error falls with the refit's order")
        for label, e in zip(labels, errors, strict=True):
            axes.hist(np.log10(e + 1e-17), bins=np.arange(-17, 0.1, 0.2), histtype="step", label=label)
        axes.set(title=TITLES[name], xlabel="log₁₀ ε", yticks=[])
    axes.figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=len(labels))
    page.table("source", ["Mechanism", *(label.capitalize() for label in labels)], rows)


def difference_orders(bench: Bench, page: Page) -> dict[str, float]:
    """The state is at 1800 K, so that no difference crosses a midpoint of the thermo."""
    axes = page.axes("differences", 1, width=6.5)
    shares = 0.5 ** np.arange(4)
    orders = {}
    for name in FIVE:
        model, y = bench.model(name), bench.random_states(name, 1)[0]
        y[0] = 1800
        exact = model.jacobian(y)
        errors = np.array(
            [np.linalg.norm(model.differences(y, 2, 100 * s, s * y[1:].min() / 4) - exact) for s in shares]
        )
        orders[name] = np.polyfit(np.log(shares), np.log(errors), 1)[0]
        page.expect(abs(orders[name] - 2) < 0.2, f"{name}: differences converge at second order")
        axes.loglog(100 * shares, errors / np.linalg.norm(exact), "o-", label=TITLES[name])
    axes.loglog(100 * shares, 1e-6 * shares**2, "k--", label="second order")
    axes.set(xlabel="δT (K), with δC in proportion", ylabel="‖J − Ĵ‖ / ‖J‖")
    axes.set_xticks(100 * shares, [f"{dT:g}" for dT in 100 * shares])
    axes.set_xticks([], minor=True)
    axes.legend(fontsize="small", loc="center left", bbox_to_anchor=(1, 0.5))
    return orders


def norms_at(model: Model, y: Array) -> Array:
    """Of the species block: E_norm, then E_rel with the paper's cut-off as printed and as meant."""
    exact, differenced = model.jacobian(y)[1:, 1:], model.differences(y, 2, 1e-3, DELTA_C)[1:, 1:]
    size, error = np.linalg.norm(differenced), exact - differenced
    counted = [np.abs(exact) > cut_off / 1e20 for cut_off in (size**2, size)]
    return np.array([np.linalg.norm(error) / size, *(np.linalg.norm(error[c] / exact[c]) for c in counted)])


def jacobian_errors(bench: Bench, page: Page) -> None:
    orders = difference_orders(bench, page)
    rows = []
    for name in FIVE:
        states = [y for y in bench.random_states(name, STATES) if y[1:].min() > DELTA_C]
        E_norm, E_rel, uncut = np.array([norms_at(bench.model(name), y) for y in states]).T
        pairs = list(zip((E_norm.mean(), E_norm.max(), E_rel.mean(), E_rel.max()), PAPER_NORMS[name], strict=True))
        norms = [f"{ours:.1e} / {f'{papers:.1e}' if papers else '–'}" for ours, papers in pairs]
        rows.append([TITLES[name], f"{orders[name]:.2f}", str(len(states)), *norms, f"{uncut.mean():.0e}"])
        # One state decides the largest E_rel, so that is shown but cannot fail the run.
        page.expect(
            all(ours < 10 * papers for ours, papers in pairs[:3] if papers), f"{name}: norms of the paper's size"
        )
    header = ["Mechanism", "Order", "States", "E_norm mean", "E_norm max", "E_rel mean", "E_rel max"]
    page.table("norms", [*header, "E_rel mean, true norm"], rows)


def jacobian_speed(bench: Bench, page: Page) -> None:
    rows = []
    for name, papers in PAPER_SPEEDS.items():
        model, states = bench.model(name), bench.random_states(name, 1000)
        actions = partial(model.jacobian, states), partial(model.differences, states, 1, 1e-3, DELTA_C)
        exact, differenced = np.min([[best_seconds(action, 2) for action in actions] for _ in range(10)], axis=0)
        times = [f"{seconds / len(states) * 1e6:.2f}" for seconds in (exact, differenced)]
        rows.append([TITLES[name], *times, f"{differenced / exact:.1f}", f"{papers:.1f}"])
        page.expect(differenced / exact >= papers, f"{name}: the exact Jacobian gains as much as the paper's")
    page.table("speed", ["Mechanism", "Exact, µs", "Differences, µs", "Ratio", "The paper's ratio"], rows)
