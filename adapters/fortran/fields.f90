! A field is a host's array that has a value, or one for each species, in every cell of a grid.
! C can describe it only if one stride leads through all its cells. Otherwise C works on a copy without gaps.
module kinforge_fields
  use, intrinsic :: iso_c_binding
  use kinforge_arrays
  implicit none
  private
  public :: field, field_copy, field_of, cell_count, one_cell, is_regular, strides_of, copy_in, copy_out, copy_mask

  type :: field
    logical :: given = .false.
    type(c_ptr) :: first = c_null_ptr
    integer(c_int64_t) :: element_bytes = 8, extents(3) = 1, species = 1
    integer(c_int64_t) :: strides(3) = 0, species_stride = 0 ! in bytes
  end type

  ! Each cell's species lie together.
  type :: field_copy
    type(field) :: host
    real(c_double), allocatable :: reals(:, :)
    integer(c_int), allocatable :: integers(:)
  end type

contains

  ! species_dim is 0 for an array with one value in each cell.
  type(field) function field_of(a, species_dim) result(f)
    type(host_array), intent(in) :: a
    integer, intent(in) :: species_dim
    integer :: d, grid(3)
    if (.not. a%given) return
    grid = [(merge(d + 1, d, species_dim > 0 .and. d >= species_dim), d=1, 3)]
    f = field(.true., a%first, a%element_bytes, a%extents(grid), 1, a%strides(grid), 0)
    if (species_dim == 0) return
    f%species = a%extents(species_dim)
    f%species_stride = a%strides(species_dim)
  end function

  pure integer(c_int64_t) function cell_count(f)
    type(field), intent(in) :: f
    cell_count = product(f%extents)
  end function

  ! Cells are counted from 1, in array element order.
  type(c_ptr) function cell_address(f, cell)
    type(field), intent(in) :: f
    integer(c_int64_t), intent(in) :: cell
    integer(c_int64_t) :: row, plane
    row = (cell - 1)/f%extents(1)
    plane = row/f%extents(2)
    cell_address = moved(f%first, sum(f%strides*[cell - 1 - row*f%extents(1), row - plane*f%extents(2), plane]))
  end function

  impure elemental type(field) function one_cell(f, cell)
    type(field), intent(in) :: f
    integer(c_int64_t), intent(in) :: cell
    one_cell = f
    if (f%given) one_cell%first = cell_address(f, cell)
    one_cell%extents = 1
  end function

  ! From one cell to the next and from one species to the next, in elements. Where there is no next, it is as in a copy.
  pure function strides_of(f) result(strides)
    type(field), intent(in) :: f
    integer(c_int64_t) :: strides(2)
    integer :: d
    strides = [f%species, 1_c_int64_t]
    do d = 3, 1, -1
      if (f%extents(d) > 1) strides(1) = f%strides(d)/f%element_bytes
    end do
    if (f%species > 1) strides(2) = f%species_stride/f%element_bytes
  end function

  ! Whether these two strides lead through all its elements.
  pure logical function is_regular(f, strides)
    type(field), intent(in) :: f
    integer(c_int64_t), intent(in) :: strides(2)
    integer :: d
    is_regular = f%species == 1 .or. f%species_stride == strides(2)*f%element_bytes
    do d = 1, 3
      if (f%extents(d) > 1 .and. f%strides(d) /= strides(1)*f%element_bytes*product(f%extents(:d - 1))) is_regular = .false.
    end do
  end function

  subroutine copy_cell(copy, cell, to_host)
    type(field_copy), intent(inout) :: copy
    integer(c_int64_t), intent(in) :: cell
    logical, intent(in) :: to_host
    real(c_double), pointer :: real_value
    integer(c_int), pointer :: integer_value
    type(c_ptr) :: address
    integer(c_int64_t) :: k
    address = cell_address(copy%host, cell)
    if (allocated(copy%integers)) then
      call c_f_pointer(address, integer_value)
      if (to_host) integer_value = copy%integers(cell)
      if (.not. to_host) copy%integers(cell) = integer_value
      return
    end if
    do k = 1, copy%host%species
      call c_f_pointer(moved(address, (k - 1)*copy%host%species_stride), real_value)
      if (to_host) real_value = copy%reals(k, cell)
      if (.not. to_host) copy%reals(k, cell) = real_value
    end do
  end subroutine

  ! Cells that are masked out are not touched, since another thread may be at work on them.
  subroutine copy_cells(copy, mask, to_host)
    type(field_copy), intent(inout) :: copy
    logical(c_bool), intent(in), optional :: mask(:)
    logical, intent(in) :: to_host
    integer(c_int64_t) :: cell
    do cell = 1, cell_count(copy%host)
      if (present(mask)) then
        if (.not. mask(cell)) cycle
      end if
      call copy_cell(copy, cell, to_host)
    end do
  end subroutine

  ! Returns the copy's address, or NULL if there is no memory.
  type(c_ptr) function copy_in(f, mask, copy) result(address)
    type(field), intent(in) :: f
    logical(c_bool), intent(in), optional :: mask(:)
    type(field_copy), intent(out), target :: copy
    integer :: failure
    address = c_null_ptr
    copy%host = f
    if (f%element_bytes == c_sizeof(0.0_c_double)) then
      allocate (copy%reals(f%species, cell_count(f)), source=0.0_c_double, stat=failure)
      if (failure == 0) address = c_loc(copy%reals)
    else
      allocate (copy%integers(cell_count(f)), source=0_c_int, stat=failure)
      if (failure == 0) address = c_loc(copy%integers)
    end if
    if (failure == 0) call copy_cells(copy, mask, to_host=.false.)
  end function

  subroutine copy_out(copy, mask)
    type(field_copy), intent(inout) :: copy
    logical(c_bool), intent(in), optional :: mask(:)
    call copy_cells(copy, mask, to_host=.true.)
  end subroutine

  ! `mask` stays unallocated if there is no memory.
  subroutine copy_mask(f, mask)
    type(field), intent(in) :: f
    logical(c_bool), allocatable, intent(out) :: mask(:)
    logical, pointer :: active
    integer(c_int64_t) :: cell
    integer :: failure
    allocate (mask(cell_count(f)), stat=failure)
    do cell = 1, merge(cell_count(f), 0_c_int64_t, failure == 0)
      call c_f_pointer(cell_address(f, cell), active)
      mask(cell) = logical(active, c_bool)
    end do
  end subroutine
end module
