! Advances a column-major field with ghost cells, in place, from the program's own
! OpenMP region: field [SOLVER.yaml]
program field
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use kinforge
  implicit none

  integer, parameter :: nx = 16, ny = 6, ghosts = 2
  real(c_double), parameter :: dt = 1e-4_c_double, unset = -1
  real(c_double), allocatable, target :: Y(:, :, :), T(:, :), P(:, :), step(:, :)
  type(c_ptr) :: model, config
  type(kf_error) :: error
  character(4096) :: path

  call require(kf_model_load("gri30.yaml", model, error), error)
  config = c_null_ptr
  call get_command_argument(1, path)
  if (path /= "") call require(kf_config_read(path, config, error), error)
  call fill_with_methane_and_air()

  !$omp parallel
  call burn()
  !$omp end parallel

  print "(a, f0.2, a)", "T after 2 ms in the hottest corner: ", T(nx, ny), " K"
  print "(i0, a, i0, a)", count(T > 2000), " of ", nx*ny, " cells have ignited"
  print "(i0, a)", count(T <= unset .and. all(Y <= unset, dim=3)), " ghost cells are untouched"
  call kf_config_free(config)
  call kf_model_free(model)
  deallocate (Y, T, P, step)

contains

  subroutine require(status, error)
    integer(c_int), intent(in) :: status
    type(kf_error), intent(in) :: error
    if (status == KF_OK) return
    write (error_unit, "(2a)") "field: ", trim(kf_message(error))
    stop 1
  end subroutine

  ! T rises across the field to 1500 K.
  subroutine fill_with_methane_and_air()
    real(c_double) :: fresh(kf_model_species_count(model))
    integer :: i, j
    fresh = 0
    fresh(kf_model_species_index(model, "CH4")) = 1
    fresh(kf_model_species_index(model, "O2")) = 2
    fresh(kf_model_species_index(model, "N2")) = 7.52_c_double
    fresh = fresh*kf_model_molar_masses(model)
    allocate (T(1 - ghosts:nx + ghosts, 1 - ghosts:ny + ghosts), source=unset)
    allocate (P, step, source=T)
    allocate (Y(1 - ghosts:nx + ghosts, 1 - ghosts:ny + ghosts, size(fresh)), source=unset)
    do concurrent(i=1:nx, j=1:ny)
      Y(i, j, :) = fresh/sum(fresh)
      T(i, j) = 1500 - 10*(nx - i) - 20*(ny - j)
      P(i, j) = 101325
      step(i, j) = 0
    end do
  end subroutine

  ! Each thread has a solver of its own, and hands it a row at a time.
  subroutine burn()
    type(c_ptr) :: solver
    type(kf_error) :: error
    type(kf_cells) :: row
    integer :: flow_step, j
    call require(kf_solver_create(model, KF_CONSTANT_VOLUME, config, solver, error), error)
    do flow_step = 1, 20
      !$omp do schedule(dynamic)
      do j = 1, ny
        row = kf_cells(species=Y(1:nx, j, :), temperature=T(1:nx, j), pressure=P(1:nx, j), step=step(1:nx, j), &
                       basis=KF_MASS_FRACTIONS)
        call require(kf_solver_advance(solver, row, dt, error), error)
      end do
      !$omp end do
    end do
    call kf_solver_free(solver)
  end subroutine
end program
