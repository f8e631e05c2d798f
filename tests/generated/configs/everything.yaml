integrators: all
linear-solvers: all
