! A premixed flame in one dimension, with Strang splitting:
!
!   split_flame_fortran [MECHANISM FUEL MOLES]
!
! MOLES of fuel burn with each mole of oxygen, in air at 300 K and 1 atm. Each cell holds a fixed mass of gas
! and moves with it, so there is no convection. The burnt gas is in the first cells.
program split_flame
  use, intrinsic :: iso_c_binding, only: c_ptr, dp => c_double
  use, intrinsic :: iso_fortran_env, only: error_unit
  use kinforge
  implicit none

  integer, parameter :: nx = 128, burnt = 64, outputs = 8, cells_per_output = 25
  real(dp), parameter :: P = 101325, fresh_T = 300, fresh_width = 8e-6_dp ! m

  ! The unknowns are h and Y. Y(k, c) is species k of cell c.
  real(dp), target :: h(nx), T(nx), rho(nx)
  real(dp), allocatable, target :: Y(:, :), X(:, :)
  real(dp), allocatable :: species_h(:, :), D(:, :), fresh_Y(:), W(:)
  real(dp) :: mean_W(nx), cp(nx), lambda(nx), fresh_h, cell_mass ! kg/m^2
  type(c_ptr) :: model, solver
  type(kf_cells) :: cells
  type(kf_error) :: error
  character(4096) :: words(3) = [character(8) :: "h2.yaml", "H2", "2"]
  real(dp) :: moles, time, cells_burnt
  integer :: output, i, n

  call require(any(command_argument_count() == [0, 3]), "usage: split_flame_fortran [MECHANISM FUEL MOLES]")
  do i = 1, command_argument_count()
    call get_command_argument(i, words(i))
  end do
  read (words(3), *, iostat=i) moles
  call require(i == 0 .and. verify(words(3), "0123456789.eE+- ") == 0, "MOLES must be a number")

  call check(kf_model_load(words(1), model, error))
  call check(kf_solver_create(model, KF_CONSTANT_PRESSURE, solver=solver, error=error))
  n = kf_model_species_count(model)
  W = kf_model_molar_masses(model)
  allocate (Y(n, nx), X(n, nx), species_h(n, nx), D(n, nx), source=0.0_dp)
  cells = kf_cells(basis=KF_MASS_FRACTIONS, species=Y, species_dim=1, energy=h, temperature=T, density=rho, &
                   uniform_pressure=P)
  call fill_with_fresh_gas(words(2))
  call ignite()
  do output = 1, outputs
    time = 0
    cells_burnt = cells_per_output - burnt_cells()
    do i = 1, cells_per_output
      call burn_one_cell(time)
    end do
    print "(a, f6.4, a)", "flame speed: ", (cells_burnt + burnt_cells())*fresh_width/time, " m/s"
  end do
  call kf_solver_free(solver)
  call kf_model_free(model)

contains

  subroutine require(holds, message)
    logical, intent(in) :: holds
    character(*), intent(in) :: message
    if (holds) return
    write (error_unit, "(2a)") "split_flame: ", trim(message)
    stop 1, quiet=.true.
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= KF_OK) call require(.false., kf_message(error))
  end subroutine

  subroutine fill_with_fresh_gas(fuel)
    character(*), intent(in) :: fuel
    type(kf_cells) :: given
    integer :: k(3)
    k = [kf_model_species_index(model, fuel), kf_model_species_index(model, "O2"), kf_model_species_index(model, "N2")]
    call require(all(k > 0), "the mechanism must have the fuel, O2 and N2")
    T = fresh_T
    X(k, :) = spread([moles, 1.0_dp, 3.76_dp]/(moles + 4.76_dp)*P/(KF_GAS_CONSTANT*fresh_T), 2, nx)
    given = kf_cells(basis=KF_CONCENTRATIONS, species=X, species_dim=1, temperature=T, density=rho)
    call check(kf_solver_properties(solver, given, enthalpy=h, mass_fractions=Y, error=error))
    fresh_h = h(1)
    fresh_Y = Y(:, 1)
    cell_mass = rho(1)*fresh_width
  end subroutine

  ! Heats the first cells until they burn, then takes that heat away again.
  subroutine ignite()
    h(:burnt) = fresh_h + 2e6_dp
    call check(kf_solver_advance(solver, cells, 0.01_dp, error))
    h(:burnt) = fresh_h
    call check(kf_solver_advance(solver, cells, 0.01_dp, error))
  end subroutine

  subroutine update_properties()
    call check(kf_solver_properties(solver, cells, molar_mass=mean_W, cp=cp, conductivity=lambda, mole_fractions=X, &
                                    species_enthalpies=species_h, diffusion=D, error=error))
  end subroutine

  ! Passes heat and species from cell a to cell b, for the time dt.
  subroutine cross_face(a, b, dt)
    integer, intent(in) :: a, b
    real(dp), intent(in) :: dt
    real(dp) :: distance, flux(n), heat
    distance = cell_mass*(1/rho(a) + 1/rho(b))/2
    flux = W*(rho(a)/mean_W(a)*D(:, a) + rho(b)/mean_W(b)*D(:, b))/2*(X(:, a) - X(:, b))/distance
    ! The correction velocity, so that no mass crosses the face.
    flux = flux - sum(flux)*W*(X(:, a) + X(:, b))/(mean_W(a) + mean_W(b))
    heat = (lambda(a) + lambda(b))/2*(T(a) - T(b))/distance + sum(flux*(species_h(:, a) + species_h(:, b)))/2
    Y(:, a) = Y(:, a) - flux*dt/cell_mass
    Y(:, b) = Y(:, b) + flux*dt/cell_mass
    h(a) = h(a) - heat*dt/cell_mass
    h(b) = h(b) + heat*dt/cell_mass
  end subroutine

  ! Heun's method: the mean of the start and of two Euler steps from it.
  subroutine diffuse(dt)
    real(dp), intent(in) :: dt
    real(dp) :: old_h(nx), old_Y(n, nx)
    integer :: stage, c
    old_h = h
    old_Y = Y
    do stage = 1, 2
      call update_properties()
      do c = 1, nx - 1
        call cross_face(c, c + 1, dt)
      end do
    end do
    h = (h + old_h)/2
    Y(:, :) = (Y + old_Y)/2
  end subroutine

  ! A cell counts in part as it warms to 1000 K.
  real(dp) function burnt_cells()
    burnt_cells = sum(min(1.0_dp, (T - fresh_T)/(1000 - fresh_T)))
  end function

  ! Runs until one more cell has burnt. The grid then follows the flame: it drops a burnt cell, and adds a fresh one.
  subroutine burn_one_cell(time)
    real(dp), intent(inout) :: time
    real(dp) :: dt, deadline
    call update_properties()
    dt = 0.45_dp*cell_mass**2/maxval(max(rho*lambda/cp, rho**2*maxval(D, dim=1))) ! the limit of explicit diffusion
    deadline = time + fresh_width/0.005_dp
    do while (burnt_cells() < burnt + 1)
      call check(kf_solver_advance(solver, cells, dt/2, error))
      call diffuse(dt)
      call check(kf_solver_advance(solver, cells, dt/2, error))
      time = time + dt
      call require(time < deadline, "the flame has gone out")
    end do
    h = eoshift(h, 1, fresh_h)
    Y(:, :) = eoshift(Y, 1, fresh_Y, dim=2)
    call check(kf_solver_properties(solver, cells, error=error))
  end subroutine
end program
