! kf_cells that are made of arrays. Each layout must give the bits that C gives for a list without gaps.
module test_cells
  use checks
  use host_wrapper
  implicit none
  private
  public :: check_cells

  integer, parameter :: N = 12
  real(dp), parameter :: DT = 2e-5_dp, GHOST = -7

  type(c_ptr) :: solver
  real(dp), target :: Y0(SPECIES, N), T0(N), Y1(SPECIES, N), T1(N), rho1(N), D1(SPECIES, N), cp1(N)

contains

  subroutine check_cells()
    solver = solver_of(KF_CONSTANT_PRESSURE)
    call make_reference()
    call check_lists()
    call check_plane_with_ghosts()
    call check_box_with_species_inside()
    call check_components()
    call check_square()
    call check_refusals()
    call check_failed_cells()
    call check_properties()
    call check_threads()
    call kf_solver_free(solver)
    call check_every_field()
  end subroutine

  subroutine make_reference()
    type(kf_cells) :: list
    integer :: c
    do c = 1, N
      Y0(:, c) = cshift(MIXED, c)
      T0(c) = 900 + 25*c
    end do
    Y1 = Y0
    T1 = T0
    list = kf_cells(count=N, basis=KF_MASS_FRACTIONS, species=c_loc(Y1), temperature=c_loc(T1), density=c_loc(rho1), &
                    uniform_pressure=ATMOSPHERE)
    call succeeds(kf_solver_advance(solver, list, DT, error))
    call succeeds(kf_solver_properties(solver, list, cp=cp1, diffusion=D1, error=error))
    call check(all(abs(T1 - T0) > 100), "every cell reacts")
  end subroutine

  ! The arguments are targets, so the compiler passes sections as they lie.
  subroutine step(Y, T, rho, cp, D, species_dim)
    real(dp), intent(inout), target :: Y(..), T(..), rho(..), cp(..), D(..)
    integer, intent(in), optional :: species_dim
    type(kf_cells) :: cells
    if (present(species_dim)) then
      cells = kf_cells(species=Y, temperature=T, density=rho, basis=KF_MASS_FRACTIONS, species_dim=species_dim)
    else
      cells = kf_cells(species=Y, temperature=T, density=rho, basis=KF_MASS_FRACTIONS)
    end if
    cells%uniform_pressure = ATMOSPHERE
    call succeeds(kf_solver_advance(solver, cells, DT, error))
    call succeeds(kf_solver_properties(solver, cells, cp=cp, diffusion=D, error=error))
  end subroutine

  ! Of these cells of the reference. Each array is in the reference's order.
  subroutine compare(which, Y, T, rho, cp, D, layout)
    integer, intent(in) :: which(:)
    real(dp), intent(in) :: Y(SPECIES, size(which)), T(size(which)), rho(size(which)), cp(size(which)), D(SPECIES, size(which))
    character(*), intent(in) :: layout
    call check(all(same(Y, Y1(:, which))) .and. all(same(T, T1(which))) .and. all(same(rho, rho1(which))), layout//" advances")
    call check(all(same(D, D1(:, which))) .and. all(same(cp, cp1(which))), layout//" gets its properties")
  end subroutine

  function first(count)
    integer, intent(in) :: count
    integer :: first(count), c
    first = [(c, c=1, count)]
  end function

  subroutine check_lists()
    real(dp), target :: Y(SPECIES, N), Z(N, SPECIES), U(-1:SPECIES + 1, N), T(N), rho(N), cp(N), D(SPECIES, N), E(N, SPECIES)
    Y = Y0
    T = T0
    call step(Y, T, rho, cp, D)
    call compare(first(N), Y, T, rho, cp, D, "Y(species, cell)")
    Z = transpose(Y0)
    T = T0
    call step(Z, T, rho, cp, E)
    call compare(first(N), transpose(Z), T, rho, cp, transpose(E), "Y(cell, species)")
    U(1:SPECIES, :) = Y0
    U(0, :) = T0
    call step(U(1:SPECIES, :), U(0, :), U(-1, :), U(SPECIES + 1, :), D)
    call compare(first(N), U(1:SPECIES, :), U(0, :), U(-1, :), U(SPECIES + 1, :), D, "one array of all the variables")
    Y = Y0(SPECIES:1:-1, N:1:-1)
    T = T0(N:1:-1)
    call step(Y(SPECIES:1:-1, N:1:-1), T(N:1:-1), rho, cp(N:1:-1), D(SPECIES:1:-1, :))
    call compare(first(N), Y(SPECIES:1:-1, N:1:-1), T(N:1:-1), rho, cp(N:1:-1), D(SPECIES:1:-1, :), "a list that runs backwards")
    Y = Y0
    T = T0
    call step(Y(:, 5), T(5), rho(5), cp(5), D(:, 5))
    call compare([5], Y(:, 5), T(5:5), rho(5:5), cp(5:5), D(:, 5), "a lone cell")
    call step(Y(:, :0), T(:0), rho(:0), cp(:0), D(:, :0))
  end subroutine

  subroutine check_plane_with_ghosts()
    real(dp), target :: Y(0:5, 0:4, SPECIES), T(0:5, 0:4), rho(4, 3), cp(-1:6, 3), D(0:5, 0:4, SPECIES)
    Y = GHOST
    T = GHOST
    cp = GHOST
    D = GHOST
    Y(1:4, 1:3, :) = reshape(transpose(Y0), [4, 3, SPECIES])
    T(1:4, 1:3) = reshape(T0, [4, 3])
    call step(Y(1:4, 1:3, :), T(1:4, 1:3), rho, cp(1:4, :), D(1:4, 1:3, :))
    call compare(first(N), transpose(reshape(Y(1:4, 1:3, :), [N, SPECIES])), T(1:4, 1:3), rho, cp(1:4, :), &
                 transpose(reshape(D(1:4, 1:3, :), [N, SPECIES])), "a plane with ghost cells")
    call check(count(same(Y, GHOST)) == 18*SPECIES .and. count(same(D, GHOST)) == 18*SPECIES .and. &
               count(same(T, GHOST)) == 18 .and. count(same(cp, GHOST)) == 12, "ghost cells are untouched")
  end subroutine

  subroutine check_box_with_species_inside()
    real(dp), target :: Y(2, SPECIES, 3, 0:2), T(2, 3, 2), rho(2, 3, 4), cp(2, 3, 2), D(2, SPECIES, 3, 2)
    integer, parameter :: by_species(4) = [2, 1, 3, 4]
    Y(:, :, :, 1:) = reshape(Y0, shape(D), order=by_species)
    T = reshape(T0, shape(T))
    call step(Y(:, :, :, 1:), T, rho(:, :, ::2), cp, D, species_dim=2)
    call compare(first(N), reshape(Y(:, :, :, 1:), [SPECIES, 2, 3, 2], order=by_species), T, rho(:, :, ::2), cp, &
                 reshape(D, [SPECIES, 2, 3, 2], order=by_species), "a box")
  end subroutine

  subroutine check_components()
    type :: cell
      real(dp) :: cp, T, rho
      logical :: active
      integer(c_int) :: status
    end type
    type(cell), target :: gas(N)
    real(dp), target :: Y(SPECIES, N), D(SPECIES, N)
    real(dp), pointer :: T(:), rho(:)
    integer(c_int), pointer :: status(:)
    type(kf_cells) :: cells
    integer(c_int) :: outcome
    gas = cell(0, 0, 0, .true., -1)
    gas%T = T0
    Y = Y0
    T => gas%T
    rho => gas%rho
    status => gas%status
    cells = kf_cells(species=Y, temperature=T, density=rho, status=status, uniform_pressure=ATMOSPHERE, basis=KF_MASS_FRACTIONS)
    call succeeds(kf_solver_advance(solver, cells, DT, error))
    call succeeds(kf_solver_properties(solver, cells, cp=gas%cp, diffusion=D, error=error))
    call compare(first(N), Y, gas%T, gas%rho, gas%cp, D, "an array of derived type")
    call check(all(gas%status == KF_CELL_OK), "and its statuses")
    gas%T = T0
    Y = Y0
    outcome = kf_solver_advance(solver, kf_cells(Y, gas%T, KF_MASS_FRACTIONS, uniform_pressure=ATMOSPHERE), DT, error)
    if (outcome == KF_OK) call check(all(same(gas%T, T1)), "a component that the compiler passes well is advanced")
    if (outcome /= KF_OK) call refuses(outcome, "temperature is a component of an array of derived type")
  end subroutine

  subroutine check_square()
    real(dp), target :: Y(SPECIES, SPECIES), T(SPECIES), rho(SPECIES), cp(SPECIES), D(SPECIES, SPECIES)
    Y = transpose(Y0(:, :SPECIES))
    T = T0(:SPECIES)
    call refuses(kf_solver_advance(solver, kf_cells(Y, T), DT, error), "species has the shape (10, 10), so give species_dim")
    call step(Y, T, rho, cp, D, species_dim=2)
    call compare(first(SPECIES), transpose(Y), T, rho, cp, transpose(D), "a square array")
  end subroutine

  subroutine check_refusals()
    real(dp), target :: Y(SPECIES, N), T(N), P(N), E(N, SPECIES), deep(1, 1, 1, 1, 1)
    real(dp), allocatable, target :: missing(:)
    type(kf_cells) :: cells
    Y = Y0
    T = T0
    call refuses(advance(kf_cells(Y, T(2:))), "species has the shape (10, 12), but needs temperature's (11)")
    call refuses(advance(kf_cells(Y(2:, :), T)), "species has 9 values along its dimension 1, but the model has 10")
    call refuses(advance(kf_cells(Y, T, pressure=P(2:))), "pressure has the shape (11), but needs (12)")
    call refuses(advance(kf_cells(Y, T, dt=P(1))), "dt has the shape (), but needs (12)")
    call refuses(advance(kf_cells(Y, T, species_forcing=E)), "species_forcing has the shape (12, 10), but needs (10, 12)")
    call refuses(advance(kf_cells(Y, T, energy=deep)), "energy has too many dimensions")
    call refuses(advance(kf_cells(Y, deep)), "at most 3 dimensions")
    call refuses(advance(kf_cells(Y, T, species_dim=2)), "species has the shape (10, 12), but needs (12, 12)")
    call refuses(advance(kf_cells(Y, T, species_dim=3)), "species_dim is no dimension")
    call refuses(advance(kf_cells(Y, missing)), "not allocated")
    call refuses(advance(kf_cells(Y, T, basis=2.0)), "is no basis")
    cells = kf_cells(Y, T)
    call refuses(kf_solver_properties(solver, cells, cp=P(2:), error=error), "cp has the shape (11), but needs (12)")
    call refuses(kf_solver_properties(solver, cells, diffusion=E, error=error), "diffusion has the shape (12, 10)")
    call check(kf_solver_advance(solver, kf_cells(Y, T(2:)), DT) == KF_BAD_INPUT, "the error is optional")
    call refuses(kf_solver_advance(c_null_ptr, cells, DT, error), "solver")
    call refuses(kf_solver_properties(c_null_ptr, cells, diffusion=Y, error=error), "solver")
    cells%count = 3
    call refuses(advance(cells), "cannot also be given addresses, strides or a count")
    cells = kf_cells(Y, T)
    cells%pressure = c_loc(P)
    call refuses(advance(cells), "cannot also be given addresses")
    call check(all(same(Y, Y0)) .and. all(same(T, T0)), "a refusal changes nothing")
  end subroutine

  integer(c_int) function advance(cells)
    type(kf_cells), intent(in) :: cells
    advance = kf_solver_advance(solver, cells, DT, error)
  end function

  subroutine check_failed_cells()
    real(dp), target :: Y(SPECIES, 5, 3), T(5, 3), cp(5, 3)
    integer(c_int), target :: status(5, 3)
    type(kf_cells) :: cells
    character(200) :: row
    integer :: table
    Y = spread(spread(MIXED, 2, 5), 3, 3)
    T = 1200
    T(3, 2) = -5
    cp = GHOST
    cells = kf_cells(Y(:, :4, :), T(:4, :), KF_MASS_FRACTIONS, uniform_pressure=ATMOSPHERE, status=status(:4, :))
    call fails(kf_solver_properties(solver, cells, cp=cp(:4, :), error=error), KF_CELLS_FAILED, "the first is cell (3, 2): ")
    call check(same(cp(3, 2), GHOST) .and. near(cp(4, 2), MIXED_CP), "a bad cell fails alone")
    call fails(advance(cells), KF_CELLS_FAILED, "1 of 12 cells failed; the first is cell (3, 2): ")
    call check(status(3, 2) == KF_CELL_BAD_STATE .and. count(status(:4, :) == KF_CELL_OK) == 11, "and has a status")
    call check(index(kf_solver_cell_reason(solver, cells, DT, maxloc(status(:4, :))), "T = -5 K") > 0, "and a reason")
    call check(index(kf_solver_cell_reason(solver, cells, DT, 7), "T = -5 K") > 0, "also by its place in order")
    call check(kf_solver_cell_reason(solver, cells, DT, [4, 2]) == "ok", "its neighbour has none")
    call check(kf_solver_cell_reason(solver, cells, DT, [5, 2]) == "", "and the next is no cell")
    call succeeds(kf_solver_save_failed(solver, cells, DT, "failed.csv", error))
    open (newunit=table, file="failed.csv")
    read (table, "(/a)") row
    close (table, status="delete")
    call check(index(row, "6,the state is not physical: T = -5 K") == 1, "it is saved")
    call refuses(kf_solver_save_sample(solver, cells, DT, -1, "sample.csv", error), "count must be")
    call succeeds(kf_solver_save_sample(solver, cells, DT, 20, "sample.csv", error))
    open (newunit=table, file="sample.csv")
    read (table, "(7/a)") row
    close (table, status="delete")
    call check(index(row, "7,ok,") == 1, "and a sample leaves it out")
    call fails(advance(kf_cells(Y(:, :, 2), T(:, 2), KF_MASS_FRACTIONS, uniform_pressure=ATMOSPHERE)), KF_CELLS_FAILED, &
               "the first is cell 3: ")
  end subroutine

  ! The expected values are Cantera's.
  subroutine check_properties()
    real(dp), target :: Y(SPECIES), T, h, rho, P
    real(dp) :: s(11), v(SPECIES, 7), state(2)
    Y = MIXED
    T = 500
    h = MIXED_ENTHALPY
    P = 2e5_dp
    rho = GHOST
    call succeeds(kf_solver_properties(solver, kf_cells(Y, T, KF_MASS_FRACTIONS, h, rho, P, set_by=KF_SET_BY_PRESSURE), &
                                       molar_mass=s(1), cp=s(2), cv=s(3), entropy=s(4), enthalpy=s(5), internal_energy=s(6), &
                                       sound_speed=s(7), heat_release=s(8), time_scale=s(9), viscosity=s(10), conductivity=s(11), &
                                       mole_fractions=v(:, 1), mass_fractions=v(:, 2), concentrations=v(:, 3), &
                                       species_enthalpies=v(:, 4), species_cp=v(:, 5), production_rates=v(:, 6), &
                                       diffusion=v(:, 7), density=state(1), pressure=state(2), error=error))
    call check(near(T, 1200.0_dp) .and. near(rho, MIXED_DENSITY), "the state follows from the enthalpy and the pressure")
    call check(all(near(state, [MIXED_DENSITY, 2e5_dp])), "and can be an output")
    call check(all(near(s(:9), [12.361615814390667_dp, MIXED_CP, 1719.9852264125864_dp, 16110.611052351407_dp, MIXED_ENTHALPY, &
                                8152157.152129634_dp, 1059.5994811410067_dp, MIXED_HEAT_RELEASE, 3.0996374416768355e-07_dp], &
                        1e-11_dp)), "the mixture's properties are Cantera's")
    call check(all(near(v(H2O, :6), [0.07485650330415967_dp, MIXED(H2O), 0.0015005279904424813_dp, WATER_ENTHALPY, WATER_CP, &
                                     WATER_PRODUCTION], 1e-11_dp)), "and so are the species'")
    call check(all(near([s(10:), v(H2O, 7)], [MIXED_VISCOSITY, 0.3287926067932799_dp, WATER_DIFFUSION], 2e-3_dp)), "and transport")
  end subroutine

  ! Each thread masks out the other's cells, in a section that has to be copied.
  subroutine check_threads()
    real(dp), target :: Y(SPECIES, 5, 3), T(5, 3)
    logical, target :: own(4, 3)
    type(c_ptr) :: own_solver
    integer :: part, c
    Y(:, :4, :) = reshape(Y0, [SPECIES, 4, 3])
    T(:4, :) = reshape(T0, [4, 3])
    !$omp parallel do num_threads(2) private(own, own_solver, c)
    do part = 0, 1
      own = reshape([(mod(c, 2) == part, c=1, N)], [4, 3])
      own_solver = solver_of(KF_CONSTANT_PRESSURE)
      call check(kf_solver_advance(own_solver, kf_cells(Y(:, :4, :), T(:4, :), KF_MASS_FRACTIONS, uniform_pressure=ATMOSPHERE, &
                                                        mask=own), DT) == KF_OK, "a thread advances its cells")
      call kf_solver_free(own_solver)
    end do
    call check(all(same(reshape(T(:4, :), [N]), T1)), "threads may share arrays")
  end subroutine

  ! Argon has cv = 3 R / 2, so feeding and heating it has a closed form. Every array has gaps of its own.
  subroutine check_every_field()
    real(dp), target :: C(SPECIES, 3), feed(2*SPECIES, 3), T(3), values(7, 3)
    logical, target :: mask(5)
    integer(c_int), target :: flags(2, 3)
    type(kf_cells) :: cells
    real(dp) :: expected, start
    solver = solver_of(KF_CONSTANT_VOLUME)
    C = 0
    C(ARGON, :) = 0.04_dp
    feed = 0
    feed(2*ARGON - 1, :) = 0.02_dp
    T = 1
    start = 0.04_dp*KF_GAS_CONSTANT*(1.5_dp*300 - 745.375_dp)
    values = spread([start, 0.0_dp, 0.0_dp, 1e5_dp, 0.5_dp, 0.0_dp, 0.0_dp], 2, 3)
    flags = -1
    cells = kf_cells(species=C, temperature=T, energy=values(1, :), density=values(2, :), pressure=values(3, :), &
                     energy_forcing=values(4, :), dt=values(5, :), step=values(6, :), cost=values(7, :), &
                     species_forcing=feed(::2, :), mask=mask(::2), status=flags(1, :), remedies=flags(2, :))
    mask = [.true., .true., .false., .true., .true.]
    call react(solver, cells)
    expected = ((start + 5e4_dp)/(0.05_dp*KF_GAS_CONSTANT) + 745.375_dp)/1.5_dp
    call check(all(near(C(ARGON, :), [0.05_dp, 0.04_dp, 0.05_dp], 1e-10_dp)), "the mask is read at the call")
    call check(all(near(T, [expected, 1.0_dp, expected], 1e-10_dp)), "the energy sets T")
    call check(all(near(values(:3, 3), [start + 5e4_dp, 0.05_dp*39.95_dp, 0.05_dp*KF_GAS_CONSTANT*expected], 1e-10_dp)), &
               "a cell gets its energy, density and pressure")
    call check(all(values(6:, 3) > 0) .and. all(flags(:, 3) == 0) .and. all(flags(:, 2) == -1), "and the rest")
    call kf_solver_free(solver)
  end subroutine
end module
