! A host with wider default kinds than the module was compiled with.
program wide_host
  use checks
  use test_addresses
  use test_raw_parts
  implicit none
  real, target :: Y(SPECIES, 2), T(2)
  real :: cp(2)
  logical(4), target :: mask(2)
  integer :: basis = KF_MASS_FRACTIONS
  type(c_ptr) :: solver

  call succeeds(kf_model_load("h2.yaml", hydrogen, error))
  call check_addresses()
  call check_raw_parts()
  solver = solver_of(KF_CONSTANT_VOLUME)
  Y = spread(MIXED, 2, 2)
  T = 1200
  cp = 0
  mask = [.false., .true.]
  call succeeds(kf_solver_properties(solver, kf_cells(Y, T, basis, uniform_pressure=2e5, mask=mask, species_dim=1), cp=cp, &
                                     error=error))
  call check(all(near(cp, [0.0, MIXED_CP])), "cells may be arrays")
  call kf_solver_free(solver)
  call kf_model_free(hydrogen)
  print *, "all passed"
end program
