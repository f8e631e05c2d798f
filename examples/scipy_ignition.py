"""Methane ignites in SciPy's own stiff solver, on Kinforge's source term and exact Jacobian."""

import kinforge
from scipy.integrate import solve_ivp

model = kinforge.Model("gri30.yaml")
start = model.states(T=1500, P=101325, X={"CH4": 1, "O2": 2, "N2": 7.52})

solution = solve_ivp(
    lambda t, y: model.source(y),
    (0, 2e-3),
    start,
    method="BDF",
    jac=lambda t, y: model.jacobian(y),
    events=lambda t, y: y[0] - start[0] - 400,
    rtol=1e-8,
    atol=1e-25,
)
print(f"ignition delay: {1e3 * solution.t_events[0][0]:.4f} ms")
print(f"T after 2 ms: {solution.y[0, -1]:.2f} K")
