! Runs, sweeps, sensitivities and steady states of hydrogen and air. The expected values are Cantera's.
module test_studies
  use checks
  implicit none
  private
  public :: check_runs, check_sensitivities, check_steady_states

  ! For a rise of 400 K at constant volume, from 1100 K and from 1200 K.
  real(dp), parameter :: DELAYS(2) = [8.56118e-05_dp, 4.42773e-05_dp]
  real(dp), parameter :: STIRRED_T(2) = [1759.907_dp, 2138.894_dp], RESIDENCE_TIMES(2) = [1e-4_dp, 1e-3_dp]

  real(dp) :: last(SPECIES + 2)
  integer :: calls

contains

  subroutine observe(t, y)
    real(dp), intent(in) :: t, y(:)
    calls = calls + 1
    last = [t, y]
  end subroutine

  subroutine note_progress(done)
    integer(c_int), intent(in) :: done
    calls = done
  end subroutine

  logical function is_fifth_call()
    calls = calls + 1
    is_fifth_call = calls == 5
  end function

  ! Gas that is too cold to react returns to its state once its volume does.
  subroutine check_history(solver)
    type(c_ptr), intent(in) :: solver
    real(dp) :: y(SPECIES + 1), start(SPECIES + 1), first_stage
    type(kf_run) :: run
    start = fresh_state(300.0_dp)
    run = kf_run(end=0.01_dp, volume_times=[0.0_dp, 0.01_dp, 0.02_dp], volumes=[4.0_dp, 1.0_dp, 4.0_dp], half_peak="OH")
    y = start
    call succeeds(kf_solver_integrate(solver, y, run, error=error, first_stage=first_stage))
    call check(near(sum(y(2:)), 4*sum(start(2:)), 1e-6_dp) .and. y(1) > 500 .and. first_stage < 0, "a volume history compresses")
    y = start
    run%end = 0.03_dp
    call succeeds(kf_solver_integrate(solver, y, run, error=error))
    call check(near(y(1), start(1), 1e-6_dp), "reversibly")
    run%volumes = [4.0_dp, 1.0_dp]
    call refuses(kf_solver_integrate(solver, y, run, error=error), "as many volumes")
  end subroutine

  subroutine check_runs()
    type(c_ptr) :: solver
    real(dp) :: y(SPECIES + 1), delay
    integer(c_int) :: ignition, remedies
    solver = solver_of(KF_CONSTANT_VOLUME)
    y = fresh_state(1100.0_dp)
    calls = 0
    call kf_solver_set_interrupt(solver, is_fifth_call)
    call check(kf_solver_integrate(solver, y, kf_run(end=1e-3_dp)) == KF_INTERRUPTED, "a run can be interrupted")
    call check(calls == 5, "when the host says so")
    call kf_solver_set_interrupt(solver)
    calls = 0
    call succeeds(kf_solver_integrate(solver, y, kf_run(end=1e-3_dp, samples=4, observe=observe, rise=400), delay, ignition, &
                                      remedies, error=error))
    call check(near(delay, DELAYS(1), 1e-5_dp) .and. ignition == KF_IGNITED .and. remedies == 0, "a run finds the delay")
    call check(near(y(1), 2928.370_dp, 1e-6_dp), "and the end")
    call check(calls == 5 .and. all(near(last, [1e-3_dp, y])), "and is observed")
    call check(kf_solver_count(solver, KF_STEPS) > 10 .and. kf_solver_count(solver, KF_LINEAR_SETUPS) == -1, "and counted")
    call refuses(kf_solver_integrate(solver, y, kf_run(end=1, peak="CH4"), delay, error=error), "CH4")
    call refuses(kf_solver_integrate(solver, y, kf_run(end=1, steepest="CO"), delay, error=error), "CO")
    call refuses(kf_solver_integrate(solver, y(2:), kf_run(end=1), error=error), "y has the shape (10), but needs (11)")
    call refuses(kf_solver_integrate(c_null_ptr, y, kf_run(end=1), error=error), "the solver has not been made")
    call check_sweep(solver)
    call check_history(solver)
    call kf_solver_free(solver)
    solver = solver_of(KF_STIRRED)
    y(2:) = y(2:)*ATMOSPHERE/(KF_GAS_CONSTANT*y(1)*sum(y(2:)))
    call succeeds(kf_solver_integrate(solver, y, kf_run(end=0.02_dp), feed=fresh_state(300.0_dp), &
                                      residence_time=RESIDENCE_TIMES(1), error=error))
    call check(near(y(1), STIRRED_T(1), 1e-5_dp), "a stirred reactor settles")
    call kf_solver_free(solver)
  end subroutine

  subroutine check_sweep(solver)
    type(c_ptr), intent(in) :: solver
    type(kf_run) :: run
    real(dp) :: states(SPECIES + 1, 4), found(4)
    integer(c_int) :: flags(3, 4)
    states = reshape([fresh_state(1100.0_dp), fresh_state(1200.0_dp), fresh_state(300.0_dp), fresh_state(1.0_dp)], shape(states))
    run = kf_run(end=1e-3_dp, rise=400)
    flags = -1
    calls = -1
    call fails(kf_solver_sweep(solver, run, states, found, flags(1, :), flags(2, :), flags(3, :), note_progress, error), &
               KF_CELLS_FAILED, "the first is cell 4: ")
    call check(all(near(found(:3), [DELAYS, -1.0_dp], 1e-5_dp)), "a sweep finds each delay")
    call check(all(flags(1, 3:) == [KF_CELL_OK, KF_CELL_BAD_STATE]) .and. all(flags(2, 2:3) == [KF_IGNITED, KF_NO_IGNITION]) &
               .and. flags(3, 1) == 0 .and. calls > 0, "and tells the rest")
    call refuses(kf_solver_sweep(solver, run, states, found(2:), error=error), "states has the shape (11, 4), but needs (11, 3)")
  end subroutine

  ! The eleventh reaction is H + O2 = O + OH.
  subroutine check_sensitivities()
    type(c_ptr) :: solver
    type(kf_run) :: run
    real(dp) :: adjoint(29), forward(29), delay
    solver = solver_of(KF_CONSTANT_VOLUME, "cvodes")
    run = kf_run(end=1e-3_dp, rise=400)
    call succeeds(kf_solver_sensitivity(solver, fresh_state(1100.0_dp), run, adjoint, delay=delay, error=error))
    call succeeds(kf_solver_sensitivity(solver, fresh_state(1100.0_dp), run, forward, KF_FORWARD, error=error))
    call check(all(near([adjoint(11), forward(11), delay], [-0.96729_dp, -0.96729_dp, DELAYS(1)], 1e-4_dp)), "sensitivities")
    call refuses(kf_solver_sensitivity(solver, fresh_state(1100.0_dp), run, forward(2:), error=error), "but needs (29)")
    call kf_solver_free(solver)
  end subroutine

  subroutine check_steady_states()
    type(c_ptr) :: solver
    real(dp) :: states(SPECIES + 1, 2), blow_out
    logical :: stable(2)
    solver = solver_of(KF_STIRRED, "petsc")
    stable = .false.
    call succeeds(kf_solver_steady(solver, fresh_state(300.0_dp), RESIDENCE_TIMES, states, stable, blow_out, error))
    call check(all(near(states(1, :), STIRRED_T, 1e-6_dp)) .and. all(stable) .and. same(blow_out, -1.0_dp), "steady states")
    call refuses(kf_solver_steady(solver, fresh_state(300.0_dp), RESIDENCE_TIMES, states(:, :1), error=error), "states has")
    call kf_solver_free(solver)
  end subroutine
end module
