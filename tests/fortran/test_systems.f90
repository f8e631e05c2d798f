! A host's own equations: a' = -k a and b' = k a + 2 t.
module test_systems
  use checks
  implicit none
  private
  public :: check_systems

  type, extends(kf_system) :: decay
    real(dp) :: k = 3, t = 0, shift = 0
    logical :: called(4) = .false.
  end type

contains

  integer(c_int) function source(system, y, dydt)
    class(kf_system), intent(inout) :: system
    real(dp), intent(in) :: y(:)
    real(dp), intent(out) :: dydt(:)
    select type (system)
    type is (decay)
      dydt = [-system%k*y(1), system%k*y(1) + 2*system%t]
    end select
    source = 0
  end function

  subroutine note_call(system, which)
    class(kf_system), intent(inout) :: system
    integer, intent(in) :: which
    select type (system)
    type is (decay)
      system%called(which) = .true.
    end select
  end subroutine

  integer(c_int) function jacobian(system, y, J)
    class(kf_system), intent(inout) :: system
    real(dp), intent(in) :: y(:)
    real(dp), intent(out) :: J(:, :)
    call note_call(system, 1)
    J = reshape([-3, 3, 0, 0], [size(y), size(y)])
    jacobian = 0
  end function

  integer(c_int) function factor(system, y, shift)
    class(kf_system), intent(inout) :: system
    real(dp), intent(in), optional :: y(:)
    real(dp), intent(in) :: shift
    if (present(y)) call note_call(system, size(y))
    select type (system)
    type is (decay)
      system%shift = shift
    end select
    factor = 0
  end function

  integer(c_int) function solve(system, x)
    class(kf_system), intent(inout) :: system
    real(dp), intent(inout) :: x(:)
    select type (system)
    type is (decay)
      x(1) = x(1)/(system%shift + system%k)
      x(2) = (x(2) + system%k*x(1))/system%shift
    end select
    solve = 0
  end function

  subroutine project(system, before, y)
    class(kf_system), intent(inout) :: system
    real(dp), intent(in) :: before(:)
    real(dp), intent(inout) :: y(:)
    if (y(1) < before(1)) call note_call(system, 3)
  end subroutine

  integer(c_int) function determinant_sign(system)
    class(kf_system), intent(inout) :: system
    call note_call(system, 4)
    determinant_sign = 1
  end function

  subroutine set_time(system, t)
    class(kf_system), intent(inout) :: system
    real(dp), intent(in) :: t
    select type (system)
    type is (decay)
      system%t = t
    end select
  end subroutine

  subroutine check_solution(system)
    type(decay), intent(inout), target :: system
    type(c_ptr) :: solver
    real(dp), target :: y(2)
    call succeeds(kf_solver_create_for_system(system, solver=solver, error=error))
    y = [1, 0]
    call succeeds(kf_solver_integrate(solver, y, kf_run(end=1), error=error))
    call check(all(near(y, [exp(-system%k), 2 - exp(-system%k)], 1e-5_dp)), "a system is integrated")
    call refuses(kf_solver_advance(solver, kf_cells(y, y(1)), 1.0_dp, error), "cells need a solver for a model")
    call kf_solver_free(solver)
  end subroutine

  subroutine check_systems()
    type(decay), target :: system
    type(c_ptr) :: reactor, solver
    real(dp) :: y(SPECIES + 1)
    call refuses(kf_solver_create_for_system(system, solver=solver, error=error), "source")
    system = decay(size=2, source=source, set_time=set_time, k=2)
    call check_solution(system)
    system = decay(size=2, source=source, set_time=set_time, jacobian=jacobian)
    call check_solution(system)
    call check(system%called(1), "its Jacobian is used")
    system = decay(size=2, source=source, set_time=set_time, factor=factor, solve=solve, project=project, &
                   determinant_sign=determinant_sign)
    call check_solution(system)
    call check(all(system%called(2:)), "and its other procedures")

    call succeeds(kf_reactor_create(hydrogen, KF_CONSTANT_VOLUME, reactor, error))
    call succeeds(kf_solver_create_for_system(kf_reactor_system(reactor), c_null_ptr, solver, error))
    y = fresh_state(1100.0_dp)
    call succeeds(kf_solver_integrate(solver, y, kf_run(end=1e-3_dp), error=error))
    call check(near(y(1), 2928.370_dp, 1e-5_dp), "a reactor's system ends where Cantera's reactor does")
    call kf_solver_free(solver)
    call kf_reactor_free(reactor)
  end subroutine
end module
