! Kinforge's cells and solvers for Fortran. Names and meanings are those of the C
! headers, except that strings are Fortran's and species are counted from 1.
! Messages count cells from 0. Models, configs and solvers are each a type(c_ptr).
module kinforge
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: kf_error, kf_cells, kf_message, kf_cell_status_text
  public :: kf_model_load, kf_model_open, kf_model_free
  public :: kf_model_species_count, kf_model_species_index, kf_model_species_name, kf_model_molar_masses
  public :: kf_model_thermo_range
  public :: kf_config_create, kf_config_read, kf_config_set, kf_config_free
  public :: kf_solver_create, kf_solver_advance, kf_solver_save_failed, kf_solver_count, kf_solver_free
  public :: kf_solver_cell_reason

  real(c_double), parameter, public :: KF_GAS_CONSTANT = 1.380649e-23_c_double*6.02214076e26_c_double

  integer(c_int), parameter, public :: KF_OK = 0, KF_BAD_INPUT = 1, KF_UNAVAILABLE = 2, KF_NO_MEMORY = 3, &
                                       KF_WRITE_FAILED = 4, KF_SOLVE_FAILED = 5, KF_CELLS_FAILED = 6
  integer(c_int), parameter, public :: KF_CONSTANT_VOLUME = 0, KF_CONSTANT_PRESSURE = 1, &
                                       KF_CONSTANT_ENTHALPY_DENSITY = 2, KF_ISOTHERMAL = 3
  integer(c_int), parameter, public :: KF_CONCENTRATIONS = 0, KF_PARTIAL_DENSITIES = 1, KF_MASS_FRACTIONS = 2
  integer(c_int), parameter, public :: KF_CELL_OK = 0
  integer(c_int), parameter, public :: KF_CELL_RETRIED = 1, KF_CELL_CLIPPED = 2, KF_CELL_ATOMS_RESTORED = 4 ! bits
  integer(c_int), parameter, public :: KF_STEPS = 0, KF_REJECTED_STEPS = 1, KF_RHS_EVALUATIONS = 2, &
                                       KF_JACOBIAN_EVALUATIONS = 3, KF_EXTRAPOLATED_CELLS = 8, &
                                       KF_RETRIED_CELLS = 9, KF_CLIPPED_CELLS = 10, KF_RESTORED_CELLS = 11

  type, bind(c) :: kf_error
    integer(c_int) :: status = KF_OK
    character(kind=c_char) :: message(1020) = c_null_char
    integer(c_int) :: input = 0, place_length = 0 ! as in the C header
  end type

  ! Give each array as c_loc of its first cell. Strides count values, not bytes.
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
    ! Never set. In a type without a pointer, gfortran takes intent(in) to cover the arrays above too,
    ! and a host that passes cells through such an argument would go on with their old values.
    integer(c_int), pointer, private :: unused => null()
  end type

  type, bind(c) :: c_cells
    integer(c_size_t) :: struct_size, count
    integer(c_int) :: basis
    type(c_ptr) :: species
    integer(c_ptrdiff_t) :: cell_stride, species_stride, scalar_stride
    type(c_ptr) :: temperature, energy, density, pressure, species_forcing, energy_forcing
    type(c_ptr) :: mask, dt, step, cost, status, remedies
    integer(c_int) :: set_by = 0
    real(c_double) :: uniform_pressure = 0
  end type

  ! These take integers of either size, since the host may be compiled with -fdefault-integer-8.
  interface kf_cell_status_text
    procedure kf_cell_status_text, cell_status_text_64
  end interface

  interface kf_model_species_name
    procedure kf_model_species_name, model_species_name_64
  end interface

  interface kf_solver_create
    procedure kf_solver_create, solver_create_64
  end interface

  interface kf_solver_cell_reason
    procedure kf_solver_cell_reason, solver_cell_reason_64
  end interface

  interface
    pure integer(c_int) function kf_model_species_count(model) bind(c)
      import
      type(c_ptr), value :: model
    end function

    integer(c_int) function kf_config_create(config, error) bind(c)
      import
      type(c_ptr), intent(out) :: config
      type(kf_error), intent(inout) :: error
    end function

    integer(c_int) function kf_solver_create(model, kind, config, solver, error) bind(c)
      import
      type(c_ptr), value :: model, config
      integer(c_int), value :: kind
      type(c_ptr), intent(out) :: solver
      type(kf_error), intent(inout) :: error
    end function

    integer(c_long_long) function kf_solver_count(solver, counter) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: counter
    end function

    subroutine kf_model_thermo_range(model, range) bind(c)
      import
      type(c_ptr), value :: model
      real(c_double), intent(out) :: range(2)
    end subroutine

    subroutine kf_model_free(model) bind(c)
      import
      type(c_ptr), value :: model
    end subroutine

    subroutine kf_config_free(config) bind(c)
      import
      type(c_ptr), value :: config
    end subroutine

    subroutine kf_solver_free(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end subroutine
  end interface

  abstract interface
    integer(c_int) function from_file(path, made, error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: made
      type(kf_error), intent(inout) :: error
    end function
  end interface

  ! The C functions that the module's procedures wrap.
  procedure(from_file), bind(c, name="kf_model_load") :: model_load
  procedure(from_file), bind(c, name="kf_model_open") :: model_open
  procedure(from_file), bind(c, name="kf_config_read") :: config_read

  interface
    integer(c_int) function config_set(config, key, text, error) bind(c, name="kf_config_set")
      import
      type(c_ptr), value :: config
      character(kind=c_char), intent(in) :: key(*), text(*)
      type(kf_error), intent(inout) :: error
    end function

    integer(c_int) function species_index(model, name) bind(c, name="kf_model_species_index")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
    end function

    type(c_ptr) function species_name(model, species) bind(c, name="kf_model_species_name")
      import
      type(c_ptr), value :: model
      integer(c_int), value :: species
    end function

    type(c_ptr) function molar_masses(model) bind(c, name="kf_model_molar_masses")
      import
      type(c_ptr), value :: model
    end function

    type(c_ptr) function status_text(status) bind(c, name="kf_cell_status_text")
      import
      integer(c_int), value :: status
    end function

    integer(c_int) function solver_advance(solver, cells, dt, error) bind(c, name="kf_solver_advance")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      real(c_double), value :: dt
      type(kf_error), intent(inout) :: error
    end function

    type(c_ptr) function cell_reason(solver, cells, dt, cell) bind(c, name="kf_solver_cell_reason")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      real(c_double), value :: dt
      integer(c_size_t), value :: cell
    end function

    integer(c_int) function save_failed(solver, cells, dt, path, error) bind(c, name="kf_solver_save_failed")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      real(c_double), value :: dt
      character(kind=c_char), intent(in) :: path(*)
      type(kf_error), intent(inout) :: error
    end function

    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  ! Strings come back padded with blanks: gfortran keeps a deferred length in a variable that threads share.
  function text_at(address) result(text)
    type(c_ptr), intent(in) :: address
    character(1020) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    text = ""
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [strlen(address)])
    do i = 1, min(size(letters), len(text))
      text(i:i) = letters(i)
    end do
  end function

  character(1020) function kf_message(error)
    type(kf_error), intent(in), target :: error
    kf_message = text_at(c_loc(error%message))
  end function

  character(80) function kf_cell_status_text(status)
    integer(c_int), intent(in) :: status
    kf_cell_status_text = trim(text_at(status_text(status)))
  end function

  character(80) function cell_status_text_64(status)
    integer(c_int64_t), intent(in) :: status
    cell_status_text_64 = kf_cell_status_text(int(status, c_int))
  end function

  integer(c_int) function kf_model_load(path, model, error)
    character(*), intent(in) :: path
    type(c_ptr), intent(out) :: model
    type(kf_error), intent(inout) :: error
    kf_model_load = model_load(trim(path)//c_null_char, model, error)
  end function

  integer(c_int) function kf_model_open(library, model, error)
    character(*), intent(in) :: library
    type(c_ptr), intent(out) :: model
    type(kf_error), intent(inout) :: error
    kf_model_open = model_open(trim(library)//c_null_char, model, error)
  end function

  ! 0 if there is no such species.
  integer function kf_model_species_index(model, name)
    type(c_ptr), intent(in) :: model
    character(*), intent(in) :: name
    kf_model_species_index = species_index(model, trim(name)//c_null_char) + 1
  end function

  character(256) function kf_model_species_name(model, species)
    type(c_ptr), intent(in) :: model
    integer(c_int), intent(in) :: species
    kf_model_species_name = trim(text_at(species_name(model, species - 1_c_int)))
  end function

  character(256) function model_species_name_64(model, species)
    type(c_ptr), intent(in) :: model
    integer(c_int64_t), intent(in) :: species
    model_species_name_64 = kf_model_species_name(model, int(species, c_int))
  end function

  function kf_model_molar_masses(model) result(masses)
    type(c_ptr), intent(in) :: model
    real(c_double), allocatable :: masses(:)
    real(c_double), pointer :: own(:)
    call c_f_pointer(molar_masses(model), own, [kf_model_species_count(model)])
    masses = own
  end function

  integer(c_int) function kf_config_read(path, config, error)
    character(*), intent(in) :: path
    type(c_ptr), intent(out) :: config
    type(kf_error), intent(inout) :: error
    kf_config_read = config_read(trim(path)//c_null_char, config, error)
  end function

  integer(c_int) function kf_config_set(config, key, text, error)
    type(c_ptr), intent(in) :: config
    character(*), intent(in) :: key, text
    type(kf_error), intent(inout) :: error
    kf_config_set = config_set(config, trim(key)//c_null_char, trim(text)//c_null_char, error)
  end function

  integer(c_int) function solver_create_64(model, kind, config, solver, error)
    type(c_ptr), intent(in) :: model, config
    integer(c_int64_t), intent(in) :: kind
    type(c_ptr), intent(out) :: solver
    type(kf_error), intent(inout) :: error
    solver_create_64 = kf_solver_create(model, int(kind, c_int), config, solver, error)
  end function

  type(c_cells) function in_c(cells)
    type(kf_cells), intent(in) :: cells
    in_c = c_cells(c_sizeof(in_c), cells%count, cells%basis, cells%species, &
                   cells%cell_stride, cells%species_stride, cells%scalar_stride, &
                   cells%temperature, cells%energy, cells%density, cells%pressure, &
                   cells%species_forcing, cells%energy_forcing, &
                   cells%mask, cells%dt, cells%step, cells%cost, cells%status, cells%remedies)
  end function

  integer(c_int) function kf_solver_advance(solver, cells, dt, error)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    type(kf_error), intent(inout) :: error
    kf_solver_advance = solver_advance(solver, in_c(cells), dt, error)
  end function

  ! The cell is counted from 1, as in the status array. The text is blank if there is no such cell, or no status.
  character(256) function kf_solver_cell_reason(solver, cells, dt, cell)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    integer(c_int), intent(in) :: cell
    kf_solver_cell_reason = solver_cell_reason_64(solver, cells, dt, int(cell, c_int64_t))
  end function

  character(256) function solver_cell_reason_64(solver, cells, dt, cell)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    integer(c_int64_t), intent(in) :: cell
    solver_cell_reason_64 = trim(text_at(cell_reason(solver, in_c(cells), dt, int(cell - 1, c_size_t))))
  end function

  integer(c_int) function kf_solver_save_failed(solver, cells, dt, path, error)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    character(*), intent(in) :: path
    type(kf_error), intent(inout) :: error
    kf_solver_save_failed = save_failed(solver, in_c(cells), dt, trim(path)//c_null_char, error)
  end function
end module
