# The ChemGen paper's second configuration.
decorators:
  scalar_function: "float"
  scalar_parameter: "const float&"
  device_option: "KOKKOS_INLINE_FUNCTION"
  const_option: "const"
