! The shape that all the arrays of one call must share, and the first way in which one of them does not.
module kinforge_grid
  use, intrinsic :: iso_c_binding
  use kinforge_arrays
  use kinforge_errors
  use kinforge_fields
  implicit none
  private
  public :: grid, grid_of, cell_field, species_field, matrix_field, note_fault

  type :: grid
    integer :: rank = 0, species_dim = 1
    integer(c_int64_t) :: extents(3) = 1, species = 0
    character(240) :: fault = ""
  end type

contains

  subroutine note_fault(g, fault)
    type(grid), intent(inout) :: g
    character(*), intent(in) :: fault
    if (g%fault == "") g%fault = fault
  end subroutine

  pure function shape_with_species(g, species_dim, species) result(extents)
    type(grid), intent(in) :: g
    integer, intent(in) :: species_dim
    integer(c_int64_t), intent(in) :: species
    integer(c_int64_t) :: extents(g%rank + 1)
    extents = [g%extents(:species_dim - 1), species, g%extents(species_dim:g%rank)]
  end function

  pure logical function has_shape(a, extents)
    type(host_array), intent(in) :: a
    integer(c_int64_t), intent(in) :: extents(:)
    has_shape = a%rank == size(extents)
    if (has_shape) has_shape = all(a%extents(:a%rank) == extents)
  end function

  character(400) function shape_text(name, a)
    character(*), intent(in) :: name
    type(host_array), intent(in) :: a
    shape_text = name//" has too many dimensions"
    if (a%rank <= MOST_DIMENSIONS) shape_text = name//" has the shape "//listed(a%extents(:a%rank))
  end function

  ! The species run along the first or the last dimension, whichever leaves the cells' shape.
  subroutine find_species_dim(g, species)
    type(grid), intent(inout) :: g
    type(host_array), intent(in) :: species
    logical :: first, last
    first = has_shape(species, shape_with_species(g, 1, species%extents(1)))
    last = has_shape(species, shape_with_species(g, g%rank + 1, species%extents(g%rank + 1)))
    if (.not. first) g%species_dim = g%rank + 1
    if (first .and. last .and. g%rank > 0 .and. species%extents(1) > 1) &
      call note_fault(g, trim(shape_text("species", species))//", so give species_dim to say which dimension holds them")
    if (.not. (first .or. last)) &
      call note_fault(g, trim(shape_text("species", species))//", but needs temperature's "// &
                      trim(listed(g%extents(:g%rank)))//" and a first or last dimension for the species")
  end subroutine

  type(grid) function grid_of(species, temperature, species_dim) result(g)
    type(host_array), intent(in) :: species, temperature
    integer(c_int), intent(in) :: species_dim ! 0 if it is not given
    if (.not. (species%given .and. temperature%given)) call note_fault(g, "species or temperature is not allocated")
    if (temperature%rank > 3) call note_fault(g, "temperature may have at most 3 dimensions")
    if (species_dim < 0 .or. species_dim > temperature%rank + 1) call note_fault(g, "species_dim is no dimension of species")
    if (g%fault /= "") return
    g%rank = temperature%rank
    g%extents = temperature%extents(:3)
    if (species_dim == 0) call find_species_dim(g, species)
    if (species_dim > 0) g%species_dim = species_dim
    g%species = species%extents(g%species_dim)
  end function

  type(field) function checked_field(g, name, a, extents, species_dim) result(f)
    type(grid), intent(inout) :: g
    character(*), intent(in) :: name
    type(host_array), intent(in) :: a
    integer(c_int64_t), intent(in) :: extents(:)
    integer, intent(in) :: species_dim
    if (.not. a%given) return
    if (a%misplaced) call note_fault(g, name//" is a component of an array of derived type, which this compiler passes "// &
                                     "wrongly; give a pointer to it instead")
    if (.not. has_shape(a, extents)) call note_fault(g, trim(shape_text(name, a))//", but needs "//listed(extents))
    if (g%fault == "") f = field_of(a, species_dim)
  end function

  type(field) function cell_field(g, name, a)
    type(grid), intent(inout) :: g
    character(*), intent(in) :: name
    type(host_array), intent(in) :: a
    cell_field = checked_field(g, name, a, [g%extents(:g%rank)], 0)
  end function

  type(field) function species_field(g, name, a)
    type(grid), intent(inout) :: g
    character(*), intent(in) :: name
    type(host_array), intent(in) :: a
    species_field = checked_field(g, name, a, shape_with_species(g, g%species_dim, g%species), (g%species_dim))
  end function

  ! A cell's matrix takes the place of its species, as one dimension.
  type(field) function matrix_field(g, name, a)
    type(grid), intent(inout) :: g
    character(*), intent(in) :: name
    type(host_array), intent(in) :: a
    matrix_field = checked_field(g, name, a, shape_with_species(g, g%species_dim, g%species**2), (g%species_dim))
  end function
end module
