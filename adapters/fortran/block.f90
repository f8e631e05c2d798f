! kinforge/block.h
module kinforge_block
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_linear_algebra
  use kinforge_structs
  implicit none
  private
  public :: kf_block_create, kf_block_free, kf_block_count, kf_block_cell_size, kf_block_set_forcing, kf_block_set_trace
  public :: kf_block_source, kf_block_jacobian, kf_block_pattern, kf_block_jacobian_csr, kf_block_linearise
  public :: kf_block_jacobian_times, kf_block_factor, kf_block_solve, kf_block_solve_transposed, kf_block_norm

  procedure(set_array), bind(c, name="kf_block_set_forcing") :: c_set_forcing
  procedure(on_two_arrays), bind(c, name="kf_block_source") :: c_source
  procedure(on_two_arrays), bind(c, name="kf_block_jacobian") :: c_jacobian
  procedure(on_two_arrays), bind(c, name="kf_block_pattern") :: c_pattern
  procedure(on_two_arrays), bind(c, name="kf_block_jacobian_csr") :: c_jacobian_csr
  procedure(on_one_array), bind(c, name="kf_block_linearise") :: c_linearise
  procedure(on_three_arrays), bind(c, name="kf_block_jacobian_times") :: c_jacobian_times
  procedure(factor_shifted), bind(c, name="kf_block_factor") :: c_factor
  procedure(on_one_array), bind(c, name="kf_block_solve") :: c_solve
  procedure(on_one_array), bind(c, name="kf_block_solve_transposed") :: c_solve_transposed

  interface
    integer(c_int) function c_create(model, kind, basis, count, block, error) bind(c, name="kf_block_create")
      import
      type(c_ptr), value :: model
      integer(c_int), value :: kind, basis
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: block
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine kf_block_free(block) bind(c)
      import
      type(c_ptr), value :: block
    end subroutine

    subroutine kf_block_set_trace(block, concentration) bind(c)
      import
      type(c_ptr), value :: block
      real(c_double), value :: concentration
    end subroutine

    pure integer(c_size_t) function kf_block_count(block) bind(c)
      import
      type(c_ptr), value :: block
    end function

    pure integer(c_int) function kf_block_cell_size(block) bind(c)
      import
      type(c_ptr), value :: block
    end function

    real(c_double) function c_norm(block, x, weights) bind(c, name="kf_block_norm")
      import
      type(c_ptr), value :: block, x, weights
    end function
  end interface

contains

  type(states) function states_of(block)
    type(c_ptr), intent(in) :: block
    states_of = states(block, kf_block_cell_size(block), kf_block_count(block))
  end function

  integer(c_int) function kf_block_create(model, kind, basis, count, block, error) result(status)
    type(c_ptr), intent(in) :: model
    class(*), intent(in) :: kind, basis, count
    type(c_ptr), intent(out) :: block
    type(kf_error), intent(inout), optional :: error
    block = c_null_ptr
    if (long_of(count) < 0) then
      status = failure(KF_BAD_INPUT, "the count must be an integer that is not negative", error)
    else
      status = c_create(model, int_of(kind), int_of(basis), int(long_of(count), c_size_t), block, error)
    end if
  end function

  integer(c_int) function kf_block_set_forcing(block, forcing, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), contiguous, optional :: forcing(..)
    type(kf_error), intent(inout), optional :: error
    status = set_from(c_set_forcing, states_of(block), "forcing", forcing, error)
  end function

  integer(c_int) function kf_block_source(block, y, dydt, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), contiguous :: y(..)
    real(c_double), intent(out), contiguous :: dydt(..)
    type(kf_error), intent(inout), optional :: error
    status = evaluate(c_source, states_of(block), y, "dydt", dydt, kf_block_cell_size(block), error=error)
  end function

  integer(c_int) function kf_block_jacobian(block, y, J, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), contiguous :: y(..)
    real(c_double), intent(out), contiguous :: J(..)
    type(kf_error), intent(inout), optional :: error
    status = evaluate(c_jacobian, states_of(block), y, "J", J, kf_block_cell_size(block), kf_block_cell_size(block), error)
  end function

  integer(c_int) function kf_block_pattern(block, row_starts, columns) result(entries)
    type(c_ptr), intent(in) :: block
    integer(c_int), allocatable, intent(out), optional :: row_starts(:), columns(:)
    entries = pattern_from(c_pattern, states_of(block), row_starts, columns)
  end function

  integer(c_int) function kf_block_jacobian_csr(block, y, values, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), contiguous :: y(..)
    real(c_double), intent(out), contiguous :: values(..)
    type(kf_error), intent(inout), optional :: error
    status = evaluate(c_jacobian_csr, states_of(block), y, "values", values, entry_count(c_pattern, block), error=error)
  end function

  integer(c_int) function kf_block_linearise(block, y, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), target, contiguous :: y(..)
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, kf_block_cell_size(block), count=kf_block_count(block))], error)
    if (status == KF_OK) status = explained(c_linearise(block, address_of(y)), error=error)
  end function

  integer(c_int) function kf_block_jacobian_times(block, y, v, Jv, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), contiguous, optional :: y(..)
    real(c_double), intent(in), contiguous :: v(..)
    real(c_double), intent(out), contiguous :: Jv(..)
    type(kf_error), intent(inout), optional :: error
    status = multiply(c_jacobian_times, states_of(block), y, v, Jv, error)
  end function

  integer(c_int) function kf_block_factor(block, y, shift, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), contiguous, optional :: y(..)
    real(c_double), intent(in) :: shift
    type(kf_error), intent(inout), optional :: error
    status = factor(c_factor, states_of(block), y, shift, error)
  end function

  integer(c_int) function kf_block_solve(block, x, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(inout), contiguous :: x(..)
    type(kf_error), intent(inout), optional :: error
    status = solve(c_solve, states_of(block), x, error)
  end function

  integer(c_int) function kf_block_solve_transposed(block, x, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(inout), contiguous :: x(..)
    type(kf_error), intent(inout), optional :: error
    status = solve(c_solve_transposed, states_of(block), x, error)
  end function

  ! The norm is an argument, since the arrays may be refused.
  integer(c_int) function kf_block_norm(block, x, weights, norm, error) result(status)
    type(c_ptr), intent(in) :: block
    real(c_double), intent(in), target, contiguous :: x(..), weights(..)
    real(c_double), intent(out) :: norm
    type(kf_error), intent(inout), optional :: error
    type(states) :: s
    s = states_of(block)
    status = check_sizes([sized("x", x, s%n, count=s%count), sized("weights", weights, s%n, count=s%count)], error)
    if (status == KF_OK) norm = c_norm(block, address_of(x), address_of(weights))
  end function
end module
