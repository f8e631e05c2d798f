! A host that gives kf_cells its arrays as addresses.
module test_addresses
  use, intrinsic :: iso_c_binding
  use checks, only: check
  use host_wrapper
  use kinforge
  implicit none
  private
  public :: check_addresses

  type(c_ptr) :: model, config, solver
  type(kf_error) :: error
  character(40) :: padded = "h2.yaml"
  integer :: reactor = KF_CONSTANT_VOLUME

contains

  subroutine check_addresses()
    call check(kf_model_load("no such.yaml", model, error) == KF_BAD_INPUT, "a missing file is refused")
    call check(index(kf_message(error), "no such.yaml") > 0, "the message names it")
    call check(kf_model_open("no such.so", model, error) == KF_BAD_INPUT, "a missing library is refused")
    call check(kf_model_load(padded, model, error) == KF_OK, "trailing blanks are dropped")
    call check(kf_model_species_count(model) == 10, "there are ten species")
    call check(kf_model_species_index(model, "H2") == 1 .and. kf_model_species_index(model, "CH4") == 0, "they count from 1")
    call check(kf_model_species_name(model, 10) == "N2" .and. kf_model_species_name(model, 11) == "", "they have names")
    call check(kf_config_create(config, error) == KF_OK, "a config is made")
    call check(kf_config_set(config, "rtoll", "1e-8", error) == KF_BAD_INPUT, "a wrong key is refused")
    call check(kf_config_set(config, "rtol", "1e-10", error) == KF_OK, "a right one is taken")
    call check(kf_solver_create(model, reactor, config, solver, error) == KF_OK, "a solver is made")
    call check(kf_cell_status_text(0) == "ok", "a status may be any integer")
    call check_every_field()
    call check_wrapper()
    call check_extrapolation()
    call check_reasons()
    call check_remedies()
    call kf_solver_free(solver)
    call kf_config_free(config)
    call kf_model_free(model)
  end subroutine

  ! Argon has cv = 3 R / 2, so heating it has a closed form. The second cell is masked and the third unphysical.
  subroutine check_every_field()
    real(c_double), target :: C(10, 3), T(3), rho(3), P(3), heating(3), dt(3), step(3), cost(3)
    logical(c_bool), target :: mask(3)
    integer(c_int), target :: status(3)
    real(c_double) :: W(10), expected
    character(200) :: row
    integer :: table
    C = 0
    C(9, :) = 0.04_c_double
    T = [300, 300, -5]
    heating = 1e5
    dt = 0.5
    step = 0
    cost = 0
    mask = [.true., .false., .true.]
    status = -1
    W = kf_model_molar_masses(model)
    call check(kf_solver_advance(solver, kf_cells(count=3, species=c_loc(C), temperature=c_loc(T), density=c_loc(rho), &
                                                  pressure=c_loc(P), energy_forcing=c_loc(heating), mask=c_loc(mask), &
                                                  dt=c_loc(dt), step=c_loc(step), cost=c_loc(cost), status=c_loc(status)), &
                                 0.0_c_double, error) == KF_CELLS_FAILED, "a cell fails")
    expected = 300 + heating(1)*dt(1)/(1.5_c_double*KF_GAS_CONSTANT*C(9, 1))
    call check(abs(T(1) - expected) < 1e-8 .and. abs(T(2) - 300) <= 0, "only the first is heated")
    call check(abs(P(1)/(C(9, 1)*KF_GAS_CONSTANT*expected) - 1) < 1e-10, "it gets its pressure")
    call check(abs(rho(1) - C(9, 1)*W(9)) < 1e-12 .and. abs(W(9) - 39.95) < 0.01, "and its density")
    call check(step(1) > 0 .and. cost(1) > 0, "and its step and cost")
    call check(status(1) == KF_CELL_OK .and. status(2) == -1, "statuses are written")
    call check(index(kf_cell_status_text(status(3)), "not physical") > 0, "and explained")
    call check(kf_solver_save_failed(solver, kf_cells(count=3, species=c_loc(C), temperature=c_loc(T), mask=c_loc(mask), &
                                                      status=c_loc(status)), 0.5_c_double, "failed.csv", error) == KF_OK, &
               "failed cells are saved")
    open (newunit=table, file="failed.csv")
    read (table, "(/a)") row
    close (table, status="delete")
    call check(index(row, "2,the state is not physical: T = -5 K") == 1, "with their reasons")
    call check(index(row, ",constant-volume,0.5,0,-5,") > 0, "as they were given")
  end subroutine

  subroutine check_extrapolation()
    real(c_double), target :: C(10, 2), T(2)
    real(c_double) :: range(2)
    C = 0
    C(9, :) = 0.04_c_double
    T = [1000, 15000]
    call kf_model_thermo_range(model, range)
    call check(all(nint(range) == [300, 3500]), "the thermo has a range")
    call check(kf_solver_advance(solver, kf_cells(count=2, species=c_loc(C), temperature=c_loc(T)), 1.0_c_double, &
                                 error) == KF_OK, "a cell beyond it advances")
    call check(kf_solver_count(solver, KF_EXTRAPOLATED_CELLS) == 1, "and is counted")
  end subroutine

  subroutine check_reasons()
    real(c_double), target :: C(10, 2), T(2)
    integer(c_int), target :: status(2)
    real(c_double), parameter :: dt = 1
    type(kf_cells) :: cells
    C = 0
    C(9, :) = 0.04_c_double
    T = [300, -5]
    cells = kf_cells(count=2, species=c_loc(C), temperature=c_loc(T), status=c_loc(status))
    call check(kf_solver_advance(solver, cells, dt, error) == KF_CELLS_FAILED, "the second cell fails")
    call check(kf_solver_cell_reason(solver, cells, dt, 1) == "ok", "reasons count cells from 1")
    call check(index(kf_solver_cell_reason(solver, cells, dt, cells%count), "T = -5 K") > 0, "and name the value")
    call check(kf_solver_cell_reason(solver, cells, dt, 0) == "", "there is no cell 0")
    call check(kf_solver_cell_reason(solver, cells, dt, 3) == "", "or 3")
  end subroutine

  ! Stoichiometric hydrogen and air at 1 atm. The second cell's undershoot of H grows until its first try fails.
  subroutine check_remedies()
    real(c_double), target :: C(10, 2), T(2)
    integer(c_int), target :: remedies(2)
    real(c_double), parameter :: total = 101325/(KF_GAS_CONSTANT*1000)
    type(c_ptr) :: fresh
    C = 0
    C(1, :) = total*2/6.76_c_double
    C(4, :) = total/6.76_c_double
    C(10, :) = total*3.76_c_double/6.76_c_double
    C(2, 2) = -1e-9_c_double*total
    T = 1000
    remedies = -1
    call check(kf_solver_create(model, reactor, c_null_ptr, fresh, error) == KF_OK, "a solver needs no config")
    call check(kf_solver_advance(fresh, kf_cells(count=2, species=c_loc(C), temperature=c_loc(T), remedies=c_loc(remedies)), &
                                 5e-4_c_double, error) == KF_OK, "both cells advance")
    call check(all(abs(T - 2908.6) < 0.1), "and burn")
    call check(remedies(1) == 0, "the first needs no remedy")
    call check(remedies(2) == KF_CELL_RETRIED + KF_CELL_CLIPPED + KF_CELL_ATOMS_RESTORED, "the second needs all three")
    call check(kf_solver_count(fresh, KF_RETRIED_CELLS) == 1, "the retry is counted")
    call check(kf_solver_count(fresh, KF_CLIPPED_CELLS) == 1, "and the clipping")
    call check(kf_solver_count(fresh, KF_RESTORED_CELLS) == 1, "and the restoring")
    call kf_solver_free(fresh)
  end subroutine

  ! The optimiser must not take T to be unchanged.
  subroutine check_wrapper()
    real(c_double), target :: C(10), T, heating
    C = 0
    C(9) = 0.04_c_double
    T = 300
    heating = 1e5
    call react(solver, kf_cells(count=1, species=c_loc(C), temperature=c_loc(T), energy_forcing=c_loc(heating)))
    call check(abs(T - 300 - 1e5/(0.06_c_double*KF_GAS_CONSTANT)) < 1e-8, "cells change through an intent(in) argument")
  end subroutine
end module
