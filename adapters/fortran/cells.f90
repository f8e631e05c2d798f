! kf_cells, and the form that it takes for one call of C.
module kinforge_cells
  use kinforge_arrays
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_fields
  use kinforge_grid
  use kinforge_structs
  implicit none
  private
  public :: kf_cells, cell_call, open_cells, output_to, check_call, close_cells, narrow_to_cell, cell_shape

  enum, bind(c)
    enumerator :: AT_SPECIES = 1, AT_SPECIES_FORCING, AT_TEMPERATURE, AT_ENERGY, AT_DENSITY, AT_PRESSURE, &
      AT_ENERGY_FORCING, AT_MASK, AT_DT, AT_STEP, AT_COST, AT_STATUS, AT_REMEDIES
  end enum

  ! One for each array of kf_cells, and for each output of kf_properties.
  integer, parameter :: MOST_COPIES = AT_REMEDIES + ceiling(real(storage_size(c_properties()))/real(storage_size(c_field())))

  ! The public components are C's, for a host that gives addresses. A host that gives arrays has `fields` instead.
  type :: kf_cells
    integer(c_size_t) :: struct_size = 0 ! the module fills it in
    integer(c_size_t) :: count = 0
    integer(c_int) :: basis = KF_CONCENTRATIONS
    type(c_ptr) :: species = c_null_ptr
    integer(c_ptrdiff_t) :: cell_stride = 0, species_stride = 0, scalar_stride = 0
    type(c_ptr) :: temperature = c_null_ptr, energy = c_null_ptr
    type(c_ptr) :: density = c_null_ptr, pressure = c_null_ptr
    type(c_ptr) :: species_forcing = c_null_ptr, energy_forcing = c_null_ptr
    type(c_ptr) :: mask = c_null_ptr ! of logical(c_bool)
    type(c_ptr) :: dt = c_null_ptr, step = c_null_ptr, cost = c_null_ptr
    type(c_ptr) :: status = c_null_ptr, remedies = c_null_ptr ! of integer(c_int)
    integer(c_int) :: set_by = KF_SET_BY_DENSITY
    real(c_double) :: uniform_pressure = 0
    integer(c_int) :: memory = KF_HOST_MEMORY
    type(c_ptr) :: stream = c_null_ptr

    logical, private :: has_arrays = .false.
    type(grid), private :: grid = grid()
    type(field), private :: fields(AT_REMEDIES) = field()
    ! Never set. In a type without a pointer, gfortran takes intent(in) to cover the arrays above too,
    ! and a host that passes cells through such an argument would go on with their old values.
    integer(c_int), pointer, private :: unused => null()
  end type

  interface kf_cells
    procedure cells_of_arrays
  end interface

  ! It must be a target, since `cells` may point into it.
  type :: cell_call
    type(c_cells) :: cells
    type(grid) :: grid
    logical :: out_of_memory = .false.
    logical(c_bool), allocatable :: mask(:)
    integer :: copy_count = 0
    type(field_copy) :: copies(MOST_COPIES)
    logical :: written(MOST_COPIES) = .false.
  end type

contains

  ! The addresses outlive this call, so the compiler must not pass a temporary copy. It refuses an expression or an
  ! array without `target` for a pointer, and gfortran refuses a vector subscript only if that is `asynchronous`.
  type(kf_cells) function cells_of_arrays(species, temperature, basis, energy, density, pressure, uniform_pressure, &
                                          set_by, species_forcing, energy_forcing, mask, dt, step, cost, status, &
                                          remedies, species_dim, memory, stream) result(cells)
    real(c_double), pointer, asynchronous, intent(in) :: species(..), temperature(..)
    real(c_double), pointer, asynchronous, intent(in), optional :: energy(..), density(..), pressure(..), &
                                                                   species_forcing(..), energy_forcing(..), &
                                                                   dt(..), step(..), cost(..)
    logical, pointer, asynchronous, intent(in), optional :: mask(..)
    integer(c_int), pointer, asynchronous, intent(in), optional :: status(..), remedies(..)
    class(*), intent(in), optional :: basis, set_by, species_dim, memory
    type(c_ptr), intent(in), optional :: stream
    real(c_double), intent(in), optional :: uniform_pressure
    type(grid) :: g
    g = grid_of(real_array(species), real_array(temperature), int_of(species_dim))
    cells%fields(AT_SPECIES) = species_field(g, "species", real_array(species))
    cells%fields(AT_SPECIES_FORCING) = species_field(g, "species_forcing", real_array(species_forcing))
    cells%fields(AT_TEMPERATURE) = cell_field(g, "temperature", real_array(temperature))
    cells%fields(AT_ENERGY) = cell_field(g, "energy", real_array(energy))
    cells%fields(AT_DENSITY) = cell_field(g, "density", real_array(density))
    cells%fields(AT_PRESSURE) = cell_field(g, "pressure", real_array(pressure))
    cells%fields(AT_ENERGY_FORCING) = cell_field(g, "energy_forcing", real_array(energy_forcing))
    cells%fields(AT_MASK) = cell_field(g, "mask", logical_array(mask))
    cells%fields(AT_DT) = cell_field(g, "dt", real_array(dt))
    cells%fields(AT_STEP) = cell_field(g, "step", real_array(step))
    cells%fields(AT_COST) = cell_field(g, "cost", real_array(cost))
    cells%fields(AT_STATUS) = cell_field(g, "status", integer_array(status))
    cells%fields(AT_REMEDIES) = cell_field(g, "remedies", integer_array(remedies))
    cells%grid = g
    cells%has_arrays = .true.
    cells%count = product(g%extents)
    cells%basis = int_of(basis)
    cells%set_by = int_of(set_by)
    if (present(uniform_pressure)) cells%uniform_pressure = uniform_pressure
    cells%memory = int_of(memory)
    cells%stream = handle_or_null(stream)
  end function

  ! That of temperature, padded with ones.
  function cell_shape(cells) result(extents)
    type(kf_cells), intent(in) :: cells
    integer(c_int64_t) :: extents(3)
    extents = [integer(c_int64_t) :: cells%count, 1, 1]
    if (cells%has_arrays) extents = cells%grid%extents
  end function

  ! Spares a call on one cell from copying all the others. `cell` counts from 1, and becomes the cell's new place.
  subroutine narrow_to_cell(cells, cell)
    type(kf_cells), intent(inout) :: cells
    integer(c_int64_t), intent(inout) :: cell
    if (.not. cells%has_arrays .or. cell < 1 .or. cell > product(cells%grid%extents)) return
    cells%fields = one_cell(cells%fields, cell)
    cells%fields(AT_MASK) = field()
    cells%grid%extents = 1
    cells%count = 1
    cell = 1
  end subroutine

  ! The field's own address if it has these strides, and else that of a copy.
  type(c_ptr) function placed(job, f, strides, written) result(address)
    type(cell_call), intent(inout), target :: job
    type(field), intent(in) :: f
    integer(c_int64_t), intent(in) :: strides(2)
    logical, intent(in) :: written
    address = f%first
    if (.not. f%given .or. cell_count(f) == 0 .or. is_regular(f, strides)) return
    if (job%cells%memory == KF_DEVICE_MEMORY) then
      call note_fault(job%grid, "arrays in KF_DEVICE_MEMORY cannot be copied, so their cells must be evenly spaced")
      return
    end if
    job%copy_count = job%copy_count + 1
    job%written(job%copy_count) = written
    address = copy_in(f, job%mask, job%copies(job%copy_count))
    if (.not. c_associated(address)) job%out_of_memory = .true.
  end function

  ! For fields that share their strides in C: the first one's if those suit them all, and else a copy's.
  function shared_strides(fields) result(strides)
    type(field), intent(in) :: fields(:)
    integer(c_int64_t) :: strides(2)
    integer :: i
    strides = strides_of(fields(1))
    if (.not. all([(is_regular(fields(i), strides), i=1, size(fields))])) strides = [fields(1)%species, 1_c_int64_t]
  end function

  subroutine place_fields(job, f)
    type(cell_call), intent(inout), target :: job
    type(field), intent(in) :: f(:)
    integer(c_int64_t), parameter :: gapless(2) = 1
    integer(c_int64_t) :: by_species(2), by_cell(2)
    by_species = shared_strides(f(AT_SPECIES:AT_SPECIES_FORCING))
    by_cell = shared_strides(f(AT_TEMPERATURE:AT_PRESSURE))
    job%cells%cell_stride = by_species(1)
    job%cells%species_stride = by_species(2)
    job%cells%scalar_stride = by_cell(1)
    job%cells%species = placed(job, f(AT_SPECIES), by_species, written=.true.)
    job%cells%species_forcing = placed(job, f(AT_SPECIES_FORCING), by_species, written=.false.)
    job%cells%temperature = placed(job, f(AT_TEMPERATURE), by_cell, written=.true.)
    job%cells%energy = placed(job, f(AT_ENERGY), by_cell, written=.true.)
    job%cells%density = placed(job, f(AT_DENSITY), by_cell, written=.true.)
    job%cells%pressure = placed(job, f(AT_PRESSURE), by_cell, written=.true.)
    job%cells%energy_forcing = placed(job, f(AT_ENERGY_FORCING), gapless, written=.false.)
    job%cells%dt = placed(job, f(AT_DT), gapless, written=.false.)
    job%cells%step = placed(job, f(AT_STEP), gapless, written=.true.)
    job%cells%cost = placed(job, f(AT_COST), gapless, written=.true.)
    job%cells%status = placed(job, f(AT_STATUS), gapless, written=.true.)
    job%cells%remedies = placed(job, f(AT_REMEDIES), gapless, written=.true.)
  end subroutine

  logical function has_addresses(c)
    type(c_cells), intent(in) :: c
    type(c_ptr) :: addresses(AT_REMEDIES)
    integer :: i
    addresses = [c%species, c%species_forcing, c%temperature, c%energy, c%density, c%pressure, c%energy_forcing, &
                 c%mask, c%dt, c%step, c%cost, c%status, c%remedies]
    has_addresses = any([(c_associated(addresses(i)), i=1, size(addresses))]) .or. &
                    any([c%cell_stride, c%species_stride, c%scalar_stride] /= 0)
  end function

  subroutine open_arrays(job, cells, species)
    type(cell_call), intent(inout), target :: job
    type(kf_cells), intent(in) :: cells
    integer(c_int), intent(in) :: species
    character(100) :: fault
    job%grid = cells%grid
    if (has_addresses(job%cells) .or. cells%count /= product(job%grid%extents)) &
      call note_fault(job%grid, "cells that are made of arrays cannot also be given addresses, strides or a count")
    if (job%grid%species /= species) then
      write (fault, "(3(a, i0))") "species has ", job%grid%species, " values along its dimension ", job%grid%species_dim, &
        ", but the model has ", species
      call note_fault(job%grid, fault)
    end if
    if (cells%fields(AT_MASK)%given .and. cells%memory == KF_DEVICE_MEMORY) &
      call note_fault(job%grid, "a mask in KF_DEVICE_MEMORY must be logical(c_bool), in cells that are made of addresses")
    if (job%grid%fault /= "" .or. cells%count == 0) return
    if (cells%fields(AT_MASK)%given) then
      call copy_mask(cells%fields(AT_MASK), job%mask)
      job%out_of_memory = .not. allocated(job%mask)
      if (allocated(job%mask)) job%cells%mask = c_loc(job%mask)
    end if
    call place_fields(job, cells%fields)
  end subroutine

  ! `species` is the model's number of them, or 0 if there is no model, which C then reports.
  subroutine open_cells(job, cells, species)
    type(cell_call), intent(out), target :: job
    type(kf_cells), intent(in) :: cells
    integer(c_int), intent(in) :: species
    job%cells = c_cells(c_sizeof(job%cells), cells%count, cells%basis, cells%species, &
                        cells%cell_stride, cells%species_stride, cells%scalar_stride, &
                        cells%temperature, cells%energy, cells%density, cells%pressure, &
                        cells%species_forcing, cells%energy_forcing, cells%mask, cells%dt, cells%step, cells%cost, &
                        cells%status, cells%remedies, cells%uniform_pressure, cells%set_by, cells%memory, cells%stream)
    job%grid = grid(1, merge(2, 1, abs(cells%species_stride) > max(1_c_ptrdiff_t, abs(cells%cell_stride))), &
                    cell_shape(cells), species)
    if (cells%has_arrays .and. species > 0) call open_arrays(job, cells, species)
  end subroutine

  type(c_field) function output_to(job, f) result(output)
    type(cell_call), intent(inout), target :: job
    type(field), intent(in) :: f
    integer(c_int64_t) :: strides(2)
    if (.not. f%given) return
    strides = shared_strides([f])
    output = c_field(placed(job, f, strides, written=.true.), strides(1), strides(2))
  end function

  integer(c_int) function check_call(job, error) result(status)
    type(cell_call), intent(in) :: job
    type(kf_error), intent(inout), optional :: error
    status = KF_OK
    if (job%out_of_memory) status = explained(KF_NO_MEMORY, error=error)
    if (job%grid%fault /= "") status = failure(KF_BAD_INPUT, job%grid%fault, error)
  end function

  ! After a call of C that writes to the cells, and has returned this status.
  subroutine close_cells(job, status, error)
    type(cell_call), intent(inout), target :: job
    integer(c_int), intent(in) :: status
    type(kf_error), intent(inout), optional :: error
    integer :: i
    do i = 1, job%copy_count
      if (job%written(i)) call copy_out(job%copies(i), job%mask)
    end do
    if (status == KF_CELLS_FAILED) call count_from_one("the first is cell ", job%grid%extents(:job%grid%rank), error)
  end subroutine
end module
