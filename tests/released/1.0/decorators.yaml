language: c++
thermo-order: 7
thermo-range: [300, 3500]
integrators: none
interleave: 2
decorators:
  scalar_function: float
  scalar_parameter: const float&
  device_option: HOST_DEVICE
  const_option: const
  struct: Chemistry
  namespace: host
  container: std::array<scalar, size>
  includes: [<cstddef>]
