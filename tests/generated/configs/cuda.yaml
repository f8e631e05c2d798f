transport: multicomponent
language: cuda
integrators: all
linear-solvers: all
