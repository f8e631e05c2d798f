! kinforge/mpi.h. Only kf_balancer_create names a function of that library, and it is no procedure of this module.
! The other calls go through the pointers that it returns, so a program that makes no balancer needs no MPI.
module kinforge_balancer
  use kinforge_cells
  use kinforge_constants
  use kinforge_errors
  use kinforge_solver
  use kinforge_structs
  implicit none
  private
  public :: kf_balancer_create, kf_balancer_advance, kf_balancer_bytes, kf_balancer_free

  interface
    integer(c_int) function kf_balancer_create(solver, ranks, balancer, error) bind(c, name="kf_fortran_balancer_create")
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: ranks
      type(kf_balancer), intent(out) :: balancer
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

  abstract interface
    integer(c_long_long) function sent_count(balancer) bind(c)
      import
      type(c_ptr), value :: balancer
    end function

    subroutine release(balancer) bind(c)
      import
      type(c_ptr), value :: balancer
    end subroutine
  end interface

contains

  integer(c_int) function kf_balancer_advance(balancer, cells, dt, error) result(status)
    type(kf_balancer), intent(in) :: balancer
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    type(kf_error), intent(inout), optional :: error
    procedure(advance_cells), pointer :: advance
    type(cell_call), target :: job
    if (.not. c_associated(balancer%balancer)) then
      status = failure(KF_BAD_INPUT, "the balancer has not been made", error)
      return
    end if
    call c_f_procpointer(balancer%advance, advance)
    call open_cells(job, cells, species_in(balancer%solver))
    if (check_call(job) == KF_OK) then
      status = advance(balancer%balancer, job%cells, dt, error)
      call close_cells(job, status, error)
    else
      ! The other ranks are waiting. A cell without arrays makes the call fail on them too.
      status = advance(balancer%balancer, c_cells(c_sizeof(job%cells), count=1), dt)
      status = check_call(job, error)
    end if
  end function

  integer(c_long_long) function kf_balancer_bytes(balancer) result(bytes)
    type(kf_balancer), intent(in) :: balancer
    procedure(sent_count), pointer :: count_bytes
    bytes = 0
    if (.not. c_associated(balancer%balancer)) return
    call c_f_procpointer(balancer%bytes, count_bytes)
    bytes = count_bytes(balancer%balancer)
  end function

  subroutine kf_balancer_free(balancer)
    type(kf_balancer), intent(inout) :: balancer
    procedure(release), pointer :: free_balancer
    if (.not. c_associated(balancer%balancer)) return
    call c_f_procpointer(balancer%release, free_balancer)
    call free_balancer(balancer%balancer)
    balancer = kf_balancer()
  end subroutine
end module
