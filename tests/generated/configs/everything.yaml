transport: multicomponent
integrators: all
linear-solvers: all
