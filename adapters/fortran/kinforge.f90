! Kinforge for Fortran: the one module that a host uses. docs/fortran.md says how it differs from the C headers.
! The build joins it and the modules that it uses into the installed kinforge.f90.
module kinforge
  use kinforge_balancer
  use kinforge_block
  use kinforge_cells, only: kf_cells
  use kinforge_config
  use kinforge_constants
  use kinforge_equilibrium
  use kinforge_errors, only: kf_message
  use kinforge_flame
  use kinforge_mechanism
  use kinforge_model
  use kinforge_reactor
  use kinforge_solver
  use kinforge_structs, only: kf_balancer, kf_error, kf_flame_result
  use kinforge_studies
  use kinforge_system
  implicit none
  private :: interruption, relay_interruption, species_in
end module
