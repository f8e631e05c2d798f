! What reactors and blocks do alike. A reactor has one state of n values, and a block has `count` of them.
! Every array that comes here is contiguous.
module kinforge_linear_algebra
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_structs
  implicit none
  private
  public :: states, pattern_from, entry_count, set_from, evaluate, multiply, factor, solve, NO_JACOBIAN

  character(*), parameter :: NO_JACOBIAN = "y is needed, since there is no Jacobian to reuse"

  type :: states
    type(c_ptr) :: handle
    integer(c_int) :: n
    integer(c_size_t) :: count = 1
  end type

contains

  integer(c_int) function entry_count(pattern, handle)
    procedure(on_two_arrays) :: pattern
    type(c_ptr), intent(in) :: handle
    entry_count = pattern(handle, c_null_ptr, c_null_ptr)
  end function

  integer(c_int) function pattern_from(pattern, s, row_starts, columns) result(entries)
    procedure(on_two_arrays) :: pattern
    type(states), intent(in) :: s
    integer(c_int), allocatable, target, intent(out), optional :: row_starts(:), columns(:)
    type(c_ptr) :: addresses(2)
    addresses = c_null_ptr
    if (present(row_starts)) allocate (row_starts(s%n + 1))
    if (present(row_starts)) addresses(1) = c_loc(row_starts)
    if (present(columns)) allocate (columns(entry_count(pattern, s%handle)))
    if (present(columns)) addresses(2) = c_loc(columns)
    entries = pattern(s%handle, addresses(1), addresses(2))
    if (present(row_starts)) row_starts = row_starts + 1_c_int
    if (present(columns)) columns = columns + 1_c_int
  end function

  integer(c_int) function set_from(setter, s, name, values, error) result(status)
    procedure(set_array) :: setter
    type(states), intent(in) :: s
    character(*), intent(in) :: name
    real(c_double), intent(in), target, optional :: values(..)
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized(name, values, s%n, count=s%count)], error)
    if (status == KF_OK) call setter(s%handle, address_of(values))
  end function

  ! Each state gives `rows` by `columns` values.
  integer(c_int) function evaluate(evaluator, s, y, name, values, rows, columns, error) result(status)
    procedure(on_two_arrays) :: evaluator
    type(states), intent(in) :: s
    real(c_double), intent(in), target :: y(..)
    character(*), intent(in) :: name
    real(c_double), intent(out), target :: values(..)
    integer(c_int), intent(in) :: rows
    integer(c_int), intent(in), optional :: columns
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, s%n, count=s%count), sized(name, values, rows, columns, s%count)], error)
    if (status == KF_OK) status = explained(evaluator(s%handle, address_of(y), address_of(values)), error=error)
  end function

  integer(c_int) function multiply(multiplier, s, y, v, Jv, error) result(status)
    procedure(on_three_arrays) :: multiplier
    type(states), intent(in) :: s
    real(c_double), intent(in), target, optional :: y(..)
    real(c_double), intent(in), target :: v(..)
    real(c_double), intent(out), target :: Jv(..)
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, s%n, count=s%count), sized("v", v, s%n, count=s%count), &
                          sized("Jv", Jv, s%n, count=s%count)], error)
    if (status == KF_OK) status = explained(multiplier(s%handle, address_of(y), address_of(v), address_of(Jv)), NO_JACOBIAN, error)
  end function

  integer(c_int) function factor(factoriser, s, y, shift, error) result(status)
    procedure(factor_shifted) :: factoriser
    type(states), intent(in) :: s
    real(c_double), intent(in), target, optional :: y(..)
    real(c_double), intent(in) :: shift
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, s%n, count=s%count)], error)
    if (status == KF_OK) status = explained(factoriser(s%handle, address_of(y), shift), NO_JACOBIAN, error)
  end function

  integer(c_int) function solve(solver, s, x, error) result(status)
    procedure(on_one_array) :: solver
    type(states), intent(in) :: s
    real(c_double), intent(inout), target :: x(..)
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("x", x, s%n, count=s%count)], error)
    if (status == KF_OK) status = explained(solver(s%handle, address_of(x)), "no matrix has been factored", error)
  end function
end module
