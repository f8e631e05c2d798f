integrators: all
linear-solvers: all
decorators:
  namespace: host::chemistry
  container: std::array<scalar, size>
