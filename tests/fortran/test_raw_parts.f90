! Reactors and blocks. Derivatives are compared with central differences, and solutions with their equations.
module test_raw_parts
  use checks
  implicit none
  private
  public :: check_raw_parts

  integer, parameter :: N = SPECIES + 1, REACTIONS = 29
  real(dp), parameter :: SHIFT = 1e9_dp

  type(c_ptr) :: reactor
  real(dp) :: y(N), f(N), J(N, N), v(N)

contains

  subroutine check_raw_parts()
    call succeeds(kf_reactor_create(hydrogen, KF_CONSTANT_VOLUME, reactor, error))
    call check(kf_reactor_size(reactor) == N .and. c_associated(kf_reactor_model(reactor), hydrogen), "a reactor has its model")
    call refuses(kf_reactor_factor(reactor, shift=SHIFT, error=error), "no Jacobian to reuse")
    call refuses(kf_reactor_solve(reactor, v, error), "no matrix has been factored")
    y = mixed_state()
    v = y*cshift(MIXED([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1]), 3)
    call check_rates()
    call check_multicomponent()
    call check_jacobians()
    call check_sensitivities()
    call check_terms()
    call check_refusals()
    call check_block()
    call kf_reactor_free(reactor)
  end subroutine

  logical function agree(a, b, tolerance)
    real(dp), intent(in) :: a(:), b(:), tolerance
    agree = all(abs(a - b) <= tolerance*(abs(b) + 1e-3_dp*maxval(abs(b(2:)))))
  end function

  function source_at(state) result(dydt)
    real(dp), intent(in) :: state(:)
    real(dp) :: dydt(N)
    call succeeds(kf_reactor_source(reactor, state, dydt, error))
  end function

  ! The expected values are Cantera's.
  subroutine check_rates()
    real(dp) :: production(2, SPECIES), progress(REACTIONS), heat, states(N, 3), many(N, 6), transport(N + 1, 3)
    f = source_at(y)
    call succeeds(kf_reactor_rates(reactor, y, production(1, :), progress, heat, error))
    call check(all(near([f(1 + H2O), production(1, H2O)], WATER_PRODUCTION/WATER_MASS)), "water is produced")
    call check(near(progress(3), -5908.343875082328_dp) .and. near(heat, MIXED_HEAT_RELEASE), "and heat")
    states = spread(y, 2, 3)
    call succeeds(kf_reactor_source_cells(reactor, states, many(:, ::2), error))
    call check(agree(many(:, 5), f, 1e-12_dp), "many states are evaluated at once")
    call succeeds(kf_reactor_transport(reactor, states, transport, error))
    call check(all(near(transport([1, 2 + H2O], 3), [MIXED_VISCOSITY, WATER_DIFFUSION], 2e-3_dp)), "with their transport")
    states(1, 2) = -1
    call fails(kf_reactor_transport(reactor, states, transport, error), KF_SOLVE_FAILED, "state 2, at -1 K")
    call fails(kf_reactor_source_cells(reactor, states, many(:, :3), error), KF_SOLVE_FAILED, "not finite")
  end subroutine

  ! The fluxes follow from the matrix by its definition.
  subroutine check_multicomponent()
    real(dp), target :: states(N, 3)
    real(dp) :: thermal(N, 3), D(SPECIES, SPECIES, 3), grad_X(SPECIES, 2, 3), fluxes(SPECIES, 2, 3), W(SPECIES)
    real(dp) :: conductivity(3), DT(SPECIES, 3), entries(SPECIES**2, 3)
    type(c_ptr) :: solver
    states = spread(y, 2, 3)
    W = kf_model_molar_masses(hydrogen)
    grad_X = 0
    grad_X([1, H2O], 2, 3) = [1, -1]
    call succeeds(kf_reactor_multicomponent(reactor, states, thermal, D, error))
    call succeeds(kf_reactor_diffusion_fluxes(reactor, states, grad_X, fluxes, error))
    call check(agree(fluxes(:, 2, 3), W*sum(y(2:))**2/MIXED_DENSITY*matmul(D(:, :, 3), W*grad_X(:, 2, 3)), 1e-9_dp), &
               "multicomponent fluxes are those of the matrix")
    call refuses(kf_reactor_diffusion_fluxes(reactor, states, grad_X, fluxes(:, 1, :), error), "fluxes has the shape")
    solver = solver_of(KF_CONSTANT_VOLUME)
    call succeeds(kf_solver_properties(solver, kf_cells(states(2:, :), states(1, :)), multicomponent_conductivity=conductivity, &
                                       thermal_diffusion=DT, multicomponent_diffusion=entries, error=error))
    call check(near(conductivity(2), thermal(1, 2)) .and. agree(DT(:, 2), thermal(2:, 2), 1e-12_dp) .and. &
               agree(entries(:, 2), [D(:, :, 2)], 1e-12_dp), "a solver gives the same coefficients")
    call kf_solver_free(solver)
  end subroutine

  function dense(row_starts, columns, values) result(matrix)
    integer(c_int), intent(in) :: row_starts(:), columns(:)
    real(dp), intent(in) :: values(:)
    real(dp) :: matrix(N, N)
    integer :: i
    matrix = 0
    do i = 1, N
      matrix(i, columns(row_starts(i):row_starts(i + 1) - 1)) = values(row_starts(i):row_starts(i + 1) - 1)
    end do
  end function

  subroutine check_jacobians()
    integer(c_int), allocatable :: row_starts(:), columns(:)
    real(dp) :: values(N*N), x(N), K(SPECIES, SPECIES), u(SPECIES), cv(SPECIES), dT_dC(SPECIES)
    integer :: entries
    call succeeds(kf_reactor_jacobian(reactor, y, J, error))
    call check(agree(matmul(J, v), (source_at(y + 1e-4_dp*v) - source_at(y - 1e-4_dp*v))/2e-4_dp, 1e-6_dp), "J is df/dy")
    entries = kf_reactor_pattern(reactor, row_starts, columns)
    call succeeds(kf_reactor_jacobian_csr(reactor, y, values(:entries), error))
    call check(agree(matmul(dense(row_starts, columns, values), v), matmul(J, v), 1e-12_dp), "sparse rows count from 1")
    call succeeds(kf_reactor_jacobian_times(reactor, v=v, Jv=x, error=error))
    call check(agree(x, matmul(J, v), 1e-12_dp), "a product reuses J")
    call succeeds(kf_reactor_factor(reactor, y, SHIFT, error))
    x = v
    call succeeds(kf_reactor_solve(reactor, x, error))
    call check(agree(SHIFT*x - matmul(J, x), v, 1e-10_dp), "the shifted matrix is solved")
    call succeeds(kf_reactor_species_jacobian(reactor, y, K, error))
    call succeeds(kf_model_species_thermo(hydrogen, y(1), cv, u, error=error))
    dT_dC = -(u - KF_GAS_CONSTANT*y(1))/sum(y(2:)*(cv - KF_GAS_CONSTANT))
    call check(agree(matmul(K, v(2:)), matmul(J(2:, :), [sum(dT_dC*v(2:)), v(2:)]), 1e-10_dp), "T may follow the species")
  end subroutine

  ! The source is linear in a multiplier.
  subroutine check_sensitivities()
    real(dp) :: multipliers(REACTIONS), doubled(N), slope(N), by_state(N), by_rates(REACTIONS)
    multipliers = 1
    multipliers(3) = 2
    call succeeds(kf_reactor_set_multipliers(reactor, multipliers, error))
    doubled = source_at(y)
    call succeeds(kf_reactor_set_multipliers(reactor, error=error))
    slope = f
    call succeeds(kf_reactor_add_rate_slope(reactor, y, 3, slope, error))
    call check(agree(slope, doubled, 1e-10_dp), "reactions count from 1")
    call succeeds(kf_reactor_adjoint(reactor, v=v, by_state=by_state, by_rates=by_rates, error=error))
    call check(agree(by_state, matmul(v, J), 1e-10_dp) .and. near(by_rates(3), sum(v*(doubled - f)), 1e-8_dp), "the adjoint")
    call refuses(kf_reactor_add_rate_slope(reactor, y, 0, slope, error), "the reaction must exist")
  end subroutine

  subroutine check_terms()
    type(c_ptr) :: stirred
    real(dp) :: forcing(2, N), dydt(N)
    forcing = 0
    forcing(1, 1 + ARGON) = 3
    call succeeds(kf_reactor_set_forcing(reactor, forcing(1, :), error))
    call kf_reactor_set_trace(reactor, 1e-12_dp)
    dydt = source_at(y)
    call check(near(dydt(1 + ARGON), 3.0_dp), "forcing is added")
    call succeeds(kf_reactor_set_forcing(reactor, error=error))
    call check(all(same(source_at(y), f)), "and removed")
    call succeeds(kf_reactor_create(hydrogen, KF_STIRRED, stirred, error))
    call refuses(kf_reactor_set_feed(stirred, y, -2.0_dp, error), "but is -2")
    call succeeds(kf_reactor_set_feed(stirred, y, 2.0_dp, error))
    call kf_reactor_free(stirred)
  end subroutine

  subroutine check_refusals()
    real(dp) :: wide(3, N), out(N, 3)
    wide = 1
    call refuses(kf_reactor_source(reactor, y(2:), out(:, 1), error), "y has the shape (10), but needs (11)")
    call refuses(kf_reactor_source_cells(reactor, wide, out, error), "y has the shape (3, 11), but needs (11, 3)")
    call refuses(kf_reactor_jacobian(reactor, y, out, error), "J has the shape (11, 3), but needs (11, 11)")
    call refuses(kf_reactor_rates(reactor, y, progress=out(:, 1), error=error), "progress has the shape (11), but needs (29)")
    call refuses(kf_reactor_set_multipliers(reactor, y, error), "multipliers")
  end subroutine

  ! The block's second cell is the reactor's state.
  subroutine check_block()
    type(c_ptr) :: block
    integer(c_int), allocatable :: row_starts(:), columns(:)
    real(dp) :: states(N, 2), x(N, 3), forcing(2*N), Jacobians(N, N, 2), norm
    real(dp), allocatable :: values(:, :)
    call refuses(kf_block_create(hydrogen, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS, -1, block, error), "not negative")
    call succeeds(kf_block_create(hydrogen, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS, 2, block, error))
    call check(kf_block_count(block) == 2 .and. kf_block_cell_size(block) == N, "a block has its size")
    call kf_block_set_trace(block, 1e-12_dp)
    states = reshape([fresh_state(1000.0_dp), y], [N, 2])
    forcing = 0
    forcing(N + 1 + ARGON) = 3
    call succeeds(kf_block_set_forcing(block, forcing, error))
    call succeeds(kf_block_source(block, states, x(:, ::2), error))
    call check(agree(x(2:, 3), f(2:) + forcing(N + 2:), 1e-11_dp), "and a source")
    call succeeds(kf_block_set_forcing(block, error=error))
    call succeeds(kf_block_jacobian(block, states, Jacobians, error))
    call check(agree(matmul(Jacobians(:, :, 2), v), matmul(J, v), 1e-11_dp), "and Jacobians")
    allocate (values(kf_block_pattern(block, row_starts, columns), 2))
    call succeeds(kf_block_jacobian_csr(block, states, values, error))
    call check(agree(matmul(dense(row_starts, columns, values(:, 2)), v), matmul(J, v), 1e-11_dp), "in sparse rows too")
    call succeeds(kf_block_linearise(block, states, error))
    call succeeds(kf_block_jacobian_times(block, v=[v, v], Jv=x(:, :2), error=error))
    call check(agree(x(:, 2), matmul(J, v), 1e-11_dp), "and as products")
    call succeeds(kf_block_factor(block, shift=SHIFT, error=error))
    x = reshape([v, 1/y, v], shape(x))
    call succeeds(kf_block_solve(block, x(:, ::2), error))
    call succeeds(kf_block_solve_transposed(block, x(:, :2), error))
    call check(agree(SHIFT*x(:, 3) - matmul(J, x(:, 3)), v, 1e-10_dp), "it is solved")
    call check(near(sum(x(:, 2)*v), sum(x(:, 3)/y), 1e-10_dp), "and so is its transpose")
    call succeeds(kf_block_norm(block, [y, 3*y], [1/y, 1/y], norm, error))
    call check(near(norm, 3.0_dp), "the norm is the worst cell's")
    call refuses(kf_block_solve(block, x, error), "x has the shape (11, 3), but needs (11, 2)")
    call refuses(kf_block_source(block, transpose(states), x(:, :2), error), "y has the shape (2, 11)")
    call kf_block_free(block)
  end subroutine
end module
