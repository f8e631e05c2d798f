transport: multicomponent
integrators: [sdirk2, rodas4]
linear-solvers: all
decorators:
  scalar_function: dual
  scalar_parameter: const dual&
  includes: [dual.hpp]
