transport: multicomponent
decorators:
  scalar_parameter: const double&
  const_option: const
  namespace: host
  struct: Chemistry
  container: std::vector<scalar>
