decorators:
  device_option: KOKKOS_INLINE_FUNCTION
  const_option: const
  container: Kokkos::View<scalar *, Kokkos::LayoutStride>
interleave: 4
