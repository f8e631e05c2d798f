! A host's own routine, in a file apart from its caller so that it is not inlined.
module host_wrapper
  use, intrinsic :: iso_c_binding
  use kinforge
  implicit none

contains

  subroutine react(solver, cells)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    type(kf_error) :: error
    if (kf_solver_advance(solver, cells, 1.0_c_double, error) /= KF_OK) error stop "FAILED: the wrapper's call"
  end subroutine
end module
