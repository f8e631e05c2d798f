! kinforge/reactor.h
module kinforge_reactor
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_linear_algebra
  use kinforge_model
  use kinforge_structs
  implicit none
  private
  public :: kf_reactor_create, kf_reactor_free, kf_reactor_size, kf_reactor_model, kf_reactor_system
  public :: kf_reactor_set_forcing, kf_reactor_set_trace, kf_reactor_set_multipliers, kf_reactor_set_feed
  public :: kf_reactor_source, kf_reactor_source_cells, kf_reactor_rates, kf_reactor_transport
  public :: kf_reactor_multicomponent, kf_reactor_diffusion_fluxes
  public :: kf_reactor_jacobian, kf_reactor_species_jacobian, kf_reactor_pattern, kf_reactor_jacobian_csr
  public :: kf_reactor_jacobian_times, kf_reactor_factor, kf_reactor_solve, kf_reactor_add_rate_slope, kf_reactor_adjoint

  character(*), parameter :: NO_SENSITIVITY = "the reactor must be closed, and y is needed unless a Jacobian came last"

  procedure(set_array), bind(c, name="kf_reactor_set_forcing") :: c_set_forcing
  procedure(set_array), bind(c, name="kf_reactor_set_multipliers") :: c_set_multipliers
  procedure(on_two_arrays), bind(c, name="kf_reactor_source") :: c_source
  procedure(on_four_arrays), bind(c, name="kf_reactor_rates") :: c_rates
  procedure(on_two_arrays), bind(c, name="kf_reactor_jacobian") :: c_jacobian
  procedure(on_two_arrays), bind(c, name="kf_reactor_species_jacobian") :: c_species_jacobian
  procedure(on_two_arrays), bind(c, name="kf_reactor_pattern") :: c_pattern
  procedure(on_two_arrays), bind(c, name="kf_reactor_jacobian_csr") :: c_jacobian_csr
  procedure(on_three_arrays), bind(c, name="kf_reactor_jacobian_times") :: c_jacobian_times
  procedure(factor_shifted), bind(c, name="kf_reactor_factor") :: c_factor
  procedure(on_one_array), bind(c, name="kf_reactor_solve") :: c_solve
  procedure(on_four_arrays), bind(c, name="kf_reactor_adjoint") :: c_adjoint

  interface
    integer(c_int) function c_create(model, kind, reactor, error) bind(c, name="kf_reactor_create")
      import
      type(c_ptr), value :: model
      integer(c_int), value :: kind
      type(c_ptr), intent(out) :: reactor
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine kf_reactor_free(reactor) bind(c)
      import
      type(c_ptr), value :: reactor
    end subroutine

    subroutine kf_reactor_set_trace(reactor, concentration) bind(c)
      import
      type(c_ptr), value :: reactor
      real(c_double), value :: concentration
    end subroutine

    type(c_ptr) function kf_reactor_model(reactor) bind(c)
      import
      type(c_ptr), value :: reactor
    end function

    type(c_ptr) function kf_reactor_system(reactor) bind(c)
      import
      type(c_ptr), value :: reactor
    end function

    pure integer(c_int) function kf_reactor_size(reactor) bind(c)
      import
      type(c_ptr), value :: reactor
    end function

    integer(c_int) function c_set_feed(reactor, feed, residence_time, error) bind(c, name="kf_reactor_set_feed")
      import
      type(c_ptr), value :: reactor
      real(c_double), intent(in) :: feed(*)
      real(c_double), value :: residence_time
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_source_cells(reactor, count, y, dydt) bind(c, name="kf_reactor_source_cells")
      import
      type(c_ptr), value :: reactor, y, dydt
      integer(c_size_t), value :: count
    end function

    integer(c_int) function c_transport(reactor, count, y, properties, error) bind(c, name="kf_reactor_transport")
      import
      type(c_ptr), value :: reactor, y, properties
      integer(c_size_t), value :: count
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_multicomponent(reactor, count, y, thermal, D, error) bind(c, name="kf_reactor_multicomponent")
      import
      type(c_ptr), value :: reactor, y, thermal, D
      integer(c_size_t), value :: count
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_fluxes(reactor, count, y, directions, grad_X, fluxes, error) &
      bind(c, name="kf_reactor_diffusion_fluxes")
      import
      type(c_ptr), value :: reactor, y, grad_X, fluxes
      integer(c_size_t), value :: count
      integer(c_int), value :: directions
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_add_rate_slope(reactor, y, reaction, sum) bind(c, name="kf_reactor_add_rate_slope")
      import
      type(c_ptr), value :: reactor, y, sum
      integer(c_int), value :: reaction
    end function
  end interface

contains

  type(states) function state_of(reactor)
    type(c_ptr), intent(in) :: reactor
    state_of = states(reactor, kf_reactor_size(reactor))
  end function

  integer(c_int) function reactions_in(reactor)
    type(c_ptr), intent(in) :: reactor
    reactions_in = kf_model_reaction_count(kf_reactor_model(reactor))
  end function

  integer(c_int) function kf_reactor_create(model, kind, reactor, error) result(status)
    type(c_ptr), intent(in) :: model
    class(*), intent(in) :: kind
    type(c_ptr), intent(out) :: reactor
    type(kf_error), intent(inout), optional :: error
    status = c_create(model, int_of(kind), reactor, error)
  end function

  integer(c_int) function kf_reactor_set_forcing(reactor, forcing, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous, optional :: forcing(:)
    type(kf_error), intent(inout), optional :: error
    status = set_from(c_set_forcing, state_of(reactor), "forcing", forcing, error)
  end function

  integer(c_int) function kf_reactor_set_multipliers(reactor, multipliers, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous, optional :: multipliers(:)
    type(kf_error), intent(inout), optional :: error
    status = set_from(c_set_multipliers, states(reactor, reactions_in(reactor)), "multipliers", multipliers, error)
  end function

  integer(c_int) function kf_reactor_set_feed(reactor, feed, residence_time, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in) :: feed(:), residence_time
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("feed", feed, kf_reactor_size(reactor))], error)
    if (status == KF_OK) status = c_set_feed(reactor, feed, residence_time, error)
  end function

  integer(c_int) function kf_reactor_source(reactor, y, dydt, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous :: y(:)
    real(c_double), intent(out), contiguous :: dydt(:)
    type(kf_error), intent(inout), optional :: error
    status = evaluate(c_source, state_of(reactor), y, "dydt", dydt, kf_reactor_size(reactor), error=error)
  end function

  ! Checks that y holds whole states, and that each has `rows` values in the output.
  integer(c_int) function check_states(reactor, y, name, values, rows, count, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in) :: y(..)
    character(*), intent(in) :: name
    type(*), intent(in) :: values(..)
    integer(c_int), intent(in) :: rows
    integer(c_size_t), intent(out) :: count
    type(kf_error), intent(inout), optional :: error
    count = size(y, kind=c_size_t)/kf_reactor_size(reactor)
    status = check_sizes([sized("y", y, kf_reactor_size(reactor), count=count), sized(name, values, rows, count=count)], error)
  end function

  integer(c_int) function kf_reactor_source_cells(reactor, y, dydt, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous :: y(..)
    real(c_double), intent(out), target, contiguous :: dydt(..)
    type(kf_error), intent(inout), optional :: error
    integer(c_size_t) :: count
    status = check_states(reactor, y, "dydt", dydt, kf_reactor_size(reactor), count, error)
    if (status == KF_OK) status = explained(c_source_cells(reactor, count, address_of(y), address_of(dydt)), error=error)
  end function

  integer(c_int) function kf_reactor_transport(reactor, y, properties, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous :: y(..)
    real(c_double), intent(out), target, contiguous :: properties(..)
    type(kf_error), intent(inout), optional :: error
    integer(c_size_t) :: count
    status = check_states(reactor, y, "properties", properties, kf_reactor_size(reactor) + 1_c_int, count, error)
    if (status == KF_OK) status = c_transport(reactor, count, address_of(y), address_of(properties), error)
    if (status == KF_SOLVE_FAILED) call count_from_one("state ", [int(count, c_int64_t)], error)
  end function

  integer(c_int) function kf_reactor_multicomponent(reactor, y, thermal, D, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous :: y(..)
    real(c_double), intent(out), target, contiguous, optional :: thermal(..), D(..)
    type(kf_error), intent(inout), optional :: error
    integer(c_size_t) :: count
    integer(c_int) :: n
    n = kf_reactor_size(reactor) - 1_c_int
    count = size(y, kind=c_size_t)/(n + 1)
    status = check_sizes([sized("y", y, n + 1_c_int, count=count), sized("thermal", thermal, n + 1_c_int, count=count), &
                          sized("D", D, n, n, count)], error)
    if (status == KF_OK) status = c_multicomponent(reactor, count, address_of(y), address_of(thermal), address_of(D), error)
    if (status == KF_SOLVE_FAILED) call count_from_one("state ", [int(count, c_int64_t)], error)
  end function

  ! The size of grad_X tells the number of directions.
  integer(c_int) function kf_reactor_diffusion_fluxes(reactor, y, grad_X, fluxes, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous :: y(..), grad_X(..)
    real(c_double), intent(out), target, contiguous :: fluxes(..)
    type(kf_error), intent(inout), optional :: error
    integer(c_size_t) :: count
    integer(c_int) :: n, directions
    n = kf_reactor_size(reactor) - 1_c_int
    count = size(y, kind=c_size_t)/(n + 1)
    directions = int(max(1_c_size_t, size(grad_X, kind=c_size_t)/max(1_c_size_t, n*count)), c_int)
    status = check_sizes([sized("y", y, n + 1_c_int, count=count), sized("grad_X", grad_X, n, directions, count), &
                          sized("fluxes", fluxes, n, directions, count)], error)
    if (status /= KF_OK) return
    status = c_fluxes(reactor, count, address_of(y), directions, address_of(grad_X), address_of(fluxes), error)
    if (status /= KF_OK) call count_from_one("state ", [int(count, c_int64_t)], error)
  end function

  integer(c_int) function kf_reactor_rates(reactor, y, production, progress, heat_release, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous :: y(:)
    real(c_double), intent(out), target, contiguous, optional :: production(:), progress(:)
    real(c_double), intent(out), target, optional :: heat_release
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, kf_reactor_size(reactor)), sized("progress", progress, reactions_in(reactor)), &
                          sized("production", production, kf_reactor_size(reactor) - 1_c_int)], error)
    if (status == KF_OK) status = explained(c_rates(reactor, address_of(y), address_of(production), address_of(progress), &
                                                    address_of(heat_release)), error=error)
  end function

  integer(c_int) function kf_reactor_jacobian(reactor, y, J, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous :: y(:)
    real(c_double), intent(out), contiguous :: J(:, :)
    type(kf_error), intent(inout), optional :: error
    status = evaluate(c_jacobian, state_of(reactor), y, "J", J, kf_reactor_size(reactor), kf_reactor_size(reactor), error)
  end function

  integer(c_int) function kf_reactor_species_jacobian(reactor, y, J, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous :: y(:)
    real(c_double), intent(out), contiguous :: J(:, :)
    type(kf_error), intent(inout), optional :: error
    integer(c_int) :: n
    n = kf_reactor_size(reactor) - 1_c_int
    status = evaluate(c_species_jacobian, state_of(reactor), y, "J", J, n, n, error)
  end function

  integer(c_int) function kf_reactor_pattern(reactor, row_starts, columns) result(entries)
    type(c_ptr), intent(in) :: reactor
    integer(c_int), allocatable, intent(out), optional :: row_starts(:), columns(:)
    entries = pattern_from(c_pattern, state_of(reactor), row_starts, columns)
  end function

  integer(c_int) function kf_reactor_jacobian_csr(reactor, y, values, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous :: y(:)
    real(c_double), intent(out), contiguous :: values(:)
    type(kf_error), intent(inout), optional :: error
    status = evaluate(c_jacobian_csr, state_of(reactor), y, "values", values, entry_count(c_pattern, reactor), error=error)
  end function

  integer(c_int) function kf_reactor_jacobian_times(reactor, y, v, Jv, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous, optional :: y(:)
    real(c_double), intent(in), contiguous :: v(:)
    real(c_double), intent(out), contiguous :: Jv(:)
    type(kf_error), intent(inout), optional :: error
    status = multiply(c_jacobian_times, state_of(reactor), y, v, Jv, error)
  end function

  integer(c_int) function kf_reactor_factor(reactor, y, shift, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), contiguous, optional :: y(:)
    real(c_double), intent(in) :: shift
    type(kf_error), intent(inout), optional :: error
    status = factor(c_factor, state_of(reactor), y, shift, error)
  end function

  integer(c_int) function kf_reactor_solve(reactor, x, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(inout), contiguous :: x(:)
    type(kf_error), intent(inout), optional :: error
    status = solve(c_solve, state_of(reactor), x, error)
  end function

  integer(c_int) function kf_reactor_add_rate_slope(reactor, y, reaction, sum, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous, optional :: y(:)
    class(*), intent(in) :: reaction
    real(c_double), intent(inout), target, contiguous :: sum(:)
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, kf_reactor_size(reactor)), sized("sum", sum, kf_reactor_size(reactor))], error)
    if (status == KF_OK) status = explained(c_add_rate_slope(reactor, address_of(y), index_of(reaction), address_of(sum)), &
                                            "the reaction must exist, "//NO_SENSITIVITY, error)
  end function

  integer(c_int) function kf_reactor_adjoint(reactor, y, v, by_state, by_rates, error) result(status)
    type(c_ptr), intent(in) :: reactor
    real(c_double), intent(in), target, contiguous, optional :: y(:)
    real(c_double), intent(in), target, contiguous :: v(:)
    real(c_double), intent(out), target, contiguous, optional :: by_state(:), by_rates(:)
    type(kf_error), intent(inout), optional :: error
    integer(c_int) :: n
    n = kf_reactor_size(reactor)
    status = check_sizes([sized("y", y, n), sized("v", v, n), sized("by_state", by_state, n), &
                          sized("by_rates", by_rates, reactions_in(reactor))], error)
    if (status == KF_OK) status = explained(c_adjoint(reactor, address_of(y), address_of(v), address_of(by_state), &
                                                      address_of(by_rates)), NO_SENSITIVITY, error)
  end function
end module
