! Where the elements of a host's array lie in memory.
module kinforge_arrays
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: host_array, MOST_DIMENSIONS, real_array, integer_array, logical_array, moved

  integer, parameter :: MOST_DIMENSIONS = 4

  type :: host_array
    logical :: given = .false.
    logical :: misplaced = .false. ! the compiler did not say where it starts
    type(c_ptr) :: first = c_null_ptr
    integer :: rank = 0
    integer(c_int64_t) :: element_bytes = 0, extents(MOST_DIMENSIONS) = 1
    integer(c_int64_t) :: strides(MOST_DIMENSIONS) = 0 ! in bytes
  end type

  interface
    integer(c_size_t) function kf_fortran_element_size(values) bind(c)
      import
      type(*), intent(in) :: values(..)
    end function
  end interface

contains

  type(c_ptr) function moved(address, bytes)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: bytes
    moved = transfer(transfer(address, 0_c_intptr_t) + bytes, address)
  end function

  ! All but the addresses. Given `gas%T` for a pointer dummy, gfortran passes the array `gas` itself, which shows
  ! in the size of its elements.
  type(host_array) function outline(values, bits) result(a)
    type(*), intent(in) :: values(..)
    integer, intent(in) :: bits
    a%given = .true.
    a%rank = rank(values)
    a%element_bytes = bits/8
    if (a%rank == 0 .or. a%rank > MOST_DIMENSIONS) return
    a%extents(:a%rank) = shape(values, c_int64_t)
    a%misplaced = kf_fortran_element_size(values) /= a%element_bytes
  end function

  logical function has_elements(a)
    type(host_array), intent(in) :: a
    has_elements = a%given .and. .not. a%misplaced .and. a%rank <= MOST_DIMENSIONS .and. all(a%extents > 0)
  end function

  ! The steps along each dimension from the first element to its neighbour along d, or none if d is 0.
  function neighbour(a, d) result(i)
    type(host_array), intent(in) :: a
    integer, intent(in) :: d
    integer :: i(MOST_DIMENSIONS)
    i = 0
    if (d > 0) i(d) = merge(1, 0, a%extents(d) > 1)
  end function

  subroutine note_address(a, d, address)
    type(host_array), intent(inout) :: a
    integer, intent(in) :: d
    type(c_ptr), intent(in) :: address
    if (d == 0) a%first = address
    if (d > 0) a%strides(d) = transfer(address, 0_c_intptr_t) - transfer(a%first, 0_c_intptr_t)
  end subroutine

  ! The next three differ only in their type. Each takes its elements in a procedure for the array's rank, since
  ! within `select rank` gfortran overlooks the gaps between the components of an array of derived type.

  type(host_array) function real_array(values) result(a)
    real(c_double), pointer, intent(in), optional :: values(..)
    real(c_double), pointer :: element
    integer :: d
    if (.not. present(values)) return
    if (.not. associated(values)) return
    a = outline(values, storage_size(element))
    do d = 0, merge(a%rank, -1, has_elements(a))
      select rank (values)
      rank (0)
        element => values
      rank (1)
        call take_1(values, neighbour(a, d))
      rank (2)
        call take_2(values, neighbour(a, d))
      rank (3)
        call take_3(values, neighbour(a, d))
      rank (4)
        call take_4(values, neighbour(a, d))
      rank default
        return
      end select
      call note_address(a, d, c_loc(element))
    end do
  contains
    subroutine take_1(array, i)
      real(c_double), pointer, intent(in) :: array(:)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1))
    end subroutine
    subroutine take_2(array, i)
      real(c_double), pointer, intent(in) :: array(:, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2))
    end subroutine
    subroutine take_3(array, i)
      real(c_double), pointer, intent(in) :: array(:, :, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2), lbound(array, 3) + i(3))
    end subroutine
    subroutine take_4(array, i)
      real(c_double), pointer, intent(in) :: array(:, :, :, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2), lbound(array, 3) + i(3), lbound(array, 4) + i(4))
    end subroutine
  end function

  type(host_array) function integer_array(values) result(a)
    integer(c_int), pointer, intent(in), optional :: values(..)
    integer(c_int), pointer :: element
    integer :: d
    if (.not. present(values)) return
    if (.not. associated(values)) return
    a = outline(values, storage_size(element))
    do d = 0, merge(a%rank, -1, has_elements(a))
      select rank (values)
      rank (0)
        element => values
      rank (1)
        call take_1(values, neighbour(a, d))
      rank (2)
        call take_2(values, neighbour(a, d))
      rank (3)
        call take_3(values, neighbour(a, d))
      rank default
        return
      end select
      call note_address(a, d, c_loc(element))
    end do
  contains
    subroutine take_1(array, i)
      integer(c_int), pointer, intent(in) :: array(:)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1))
    end subroutine
    subroutine take_2(array, i)
      integer(c_int), pointer, intent(in) :: array(:, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2))
    end subroutine
    subroutine take_3(array, i)
      integer(c_int), pointer, intent(in) :: array(:, :, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2), lbound(array, 3) + i(3))
    end subroutine
  end function

  type(host_array) function logical_array(values) result(a)
    logical, pointer, intent(in), optional :: values(..)
    logical, pointer :: element
    integer :: d
    if (.not. present(values)) return
    if (.not. associated(values)) return
    a = outline(values, storage_size(element))
    do d = 0, merge(a%rank, -1, has_elements(a))
      select rank (values)
      rank (0)
        element => values
      rank (1)
        call take_1(values, neighbour(a, d))
      rank (2)
        call take_2(values, neighbour(a, d))
      rank (3)
        call take_3(values, neighbour(a, d))
      rank default
        return
      end select
      call note_address(a, d, c_loc(element))
    end do
  contains
    subroutine take_1(array, i)
      logical, pointer, intent(in) :: array(:)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1))
    end subroutine
    subroutine take_2(array, i)
      logical, pointer, intent(in) :: array(:, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2))
    end subroutine
    subroutine take_3(array, i)
      logical, pointer, intent(in) :: array(:, :, :)
      integer, intent(in) :: i(:)
      element => array(lbound(array, 1) + i(1), lbound(array, 2) + i(2), lbound(array, 3) + i(3))
    end subroutine
  end function
end module
