! Reading a kf_error, and reporting the faults that only the module can see.
module kinforge_errors
  use kinforge_constants
  use kinforge_conversions
  use kinforge_structs
  implicit none
  private
  public :: kf_message, failure, explained, listed, sized, check_sizes, count_from_one

  ! An array argument, and the shape that it should have.
  type :: argument
    character(16) :: name = ""
    logical :: fits = .true.
    integer :: rank = 0, wanted_rank = 0
    integer(c_int64_t) :: extents(15) = 0, wanted(3) = 0
  end type

contains

  character(LONGEST_TEXT) function kf_message(error)
    type(kf_error), intent(in), target :: error
    kf_message = text_at(c_loc(error%message))
  end function

  ! Fills in the error, and returns the status.
  integer(c_int) function failure(status, message, error)
    integer(c_int), intent(in) :: status
    character(*), intent(in) :: message
    type(kf_error), intent(inout), optional :: error
    integer :: length
    failure = status
    if (.not. present(error)) return
    length = min(len_trim(message), LONGEST_TEXT - 1)
    error = kf_error(status)
    error%message(:length) = transfer(message, error%message, length)
  end function

  ! Adds a message to the status of a C function that has no error argument. `misuse` is the one for KF_BAD_INPUT.
  integer(c_int) function explained(status, misuse, error)
    integer(c_int), intent(in) :: status
    character(*), intent(in), optional :: misuse
    type(kf_error), intent(inout), optional :: error
    explained = status
    if (status == KF_NO_MEMORY) explained = failure(status, "out of memory", error)
    if (status == KF_SOLVE_FAILED) explained = failure(status, "a result is not finite", error)
    if (status == KF_BAD_INPUT .and. present(misuse)) explained = failure(status, misuse, error)
  end function

  ! Such as "(53, 200)".
  character(340) function listed(numbers)
    integer(c_int64_t), intent(in) :: numbers(:)
    listed = ""
    if (size(numbers) > 0) write (listed, "(*(i0, :, ', '))") numbers
    listed = "("//trim(listed)//")"
  end function

  ! The array should hold `count` sets of `rows` by `columns` values. It may have any rank, but unless that is 1
  ! its first extent must be `rows`, so that a transposed array is refused.
  type(argument) function sized(name, values, rows, columns, count) result(a)
    character(*), intent(in) :: name
    type(*), intent(in), optional :: values(..)
    integer(c_int), intent(in) :: rows
    integer(c_int), intent(in), optional :: columns
    integer(c_size_t), intent(in), optional :: count
    if (.not. present(values)) return
    a%name = name
    a%rank = rank(values)
    a%extents(:a%rank) = shape(values, c_int64_t)
    call want(int(rows, c_int64_t))
    if (present(columns)) call want(int(columns, c_int64_t))
    if (present(count)) then
      if (count /= 1) call want(int(count, c_int64_t))
    end if
    a%fits = product(a%extents(:a%rank)) == product(a%wanted(:a%wanted_rank)) .and. (a%rank <= 1 .or. a%extents(1) == rows)
  contains
    subroutine want(extent)
      integer(c_int64_t), intent(in) :: extent
      a%wanted_rank = a%wanted_rank + 1
      a%wanted(a%wanted_rank) = extent
    end subroutine
  end function

  integer(c_int) function check_sizes(arguments, error) result(status)
    type(argument), intent(in) :: arguments(:)
    type(kf_error), intent(inout), optional :: error
    integer :: i
    status = KF_OK
    do i = 1, size(arguments)
      if (arguments(i)%fits) cycle
      associate (a => arguments(i))
        status = failure(KF_BAD_INPUT, trim(a%name)//" has the shape "//trim(listed(a%extents(:a%rank)))// &
                         ", but needs "//listed(a%wanted(:a%wanted_rank)), error)
      end associate
      return
    end do
  end function

  ! C's messages count from 0. This replaces the number after `words` by its subscripts in an array of that shape.
  subroutine count_from_one(words, extents, error)
    character(*), intent(in) :: words
    integer(c_int64_t), intent(in) :: extents(:)
    type(kf_error), intent(inout), optional :: error
    character(LONGEST_TEXT) :: message, subscripts
    integer(c_int64_t) :: place
    integer :: first, after, d
    if (.not. present(error)) return
    message = kf_message(error)
    first = index(message, words) + len(words)
    after = first + verify(message(first:), "0123456789") - 1
    if (first == len(words) .or. after == first) return
    read (message(first:after - 1), *) place
    write (subscripts, "(i0)") place + 1
    if (size(extents) > 1) subscripts = listed([(mod(place/product(extents(:d - 1)), extents(d)) + 1, d=1, size(extents))])
    error%status = failure((error%status), message(:first - 1)//trim(subscripts)//message(after:), error)
  end subroutine
end module
