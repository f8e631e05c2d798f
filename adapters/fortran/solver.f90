! Making solvers, and the calls of kinforge/solver.h and properties.h that take cells.
module kinforge_solver
  use kinforge_arrays
  use kinforge_cells
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_grid
  use kinforge_model
  use kinforge_structs
  implicit none
  private
  public :: kf_solver_create, kf_solver_free, kf_solver_count, kf_solver_model, kf_solver_size, species_in
  public :: kf_solver_advance, kf_solver_properties, kf_solver_cell_reason, kf_solver_save_failed, kf_cell_status_text
  public :: kf_solver_save_sample, kf_solver_set_interrupt, kf_solver_device, interruption, relay_interruption

  abstract interface
    logical function interruption()
    end function
  end interface

  interface kf_solver_cell_reason
    procedure reason_by_number, reason_by_subscripts
  end interface

  procedure(advance_cells), bind(c, name="kf_solver_advance") :: c_advance

  interface
    integer(c_int) function c_create(model, kind, config, solver, error) bind(c, name="kf_solver_create")
      import
      type(c_ptr), value :: model, config
      integer(c_int), value :: kind
      type(c_ptr), intent(out) :: solver
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine kf_solver_free(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end subroutine

    type(c_ptr) function kf_solver_model(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    pure integer(c_int) function kf_solver_size(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    type(c_ptr) function c_device(solver) bind(c, name="kf_solver_device")
      import
      type(c_ptr), value :: solver
    end function

    subroutine c_set_interrupt(solver, interrupt, data) bind(c, name="kf_solver_set_interrupt")
      import
      type(c_ptr), value :: solver
      type(c_funptr), value :: interrupt, data
    end subroutine

    integer(c_long_long) function c_count(solver, counter) bind(c, name="kf_solver_count")
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: counter
    end function

    integer(c_int) function c_evaluate(solver, cells, wanted, error) bind(c, name="kf_solver_properties")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      type(c_properties) :: wanted
      type(kf_error), intent(inout), optional :: error
    end function

    type(c_ptr) function c_cell_reason(solver, cells, dt, cell) bind(c, name="kf_solver_cell_reason")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      real(c_double), value :: dt
      integer(c_size_t), value :: cell
    end function

    integer(c_int) function c_save_failed(solver, cells, dt, path, error) bind(c, name="kf_solver_save_failed")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      real(c_double), value :: dt
      character(kind=c_char), intent(in) :: path(*)
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_save_sample(solver, cells, dt, count, path, error) bind(c, name="kf_solver_save_sample")
      import
      type(c_ptr), value :: solver
      type(c_cells) :: cells
      real(c_double), value :: dt
      integer(c_size_t), value :: count
      character(kind=c_char), intent(in) :: path(*)
      type(kf_error), intent(inout), optional :: error
    end function

    type(c_ptr) function c_status_text(status) bind(c, name="kf_cell_status_text")
      import
      integer(c_int), value :: status
    end function
  end interface

contains

  integer(c_int) function kf_solver_create(model, kind, config, solver, error) result(status)
    type(c_ptr), intent(in) :: model
    class(*), intent(in) :: kind
    type(c_ptr), intent(in), optional :: config
    type(c_ptr), intent(out) :: solver
    type(kf_error), intent(inout), optional :: error
    status = c_create(model, int_of(kind), handle_or_null(config), solver, error)
  end function

  integer(c_long_long) function kf_solver_count(solver, counter)
    type(c_ptr), intent(in) :: solver
    class(*), intent(in) :: counter
    kf_solver_count = c_count(solver, int_of(counter))
  end function

  character(400) function kf_solver_device(solver)
    type(c_ptr), intent(in) :: solver
    kf_solver_device = trim(text_at(c_device(solver)))
  end function

  integer(c_int) function relay_interruption(address) bind(c, name="")
    type(c_funptr), value :: address
    procedure(interruption), pointer :: interrupt
    call c_f_procpointer(address, interrupt)
    relay_interruption = merge(1_c_int, 0_c_int, interrupt())
  end function

  ! The host's function is C's `data`, so the module need not keep it.
  subroutine kf_solver_set_interrupt(solver, interrupt)
    type(c_ptr), intent(in) :: solver
    procedure(interruption), optional :: interrupt
    if (present(interrupt)) then
      call c_set_interrupt(solver, c_funloc(relay_interruption), c_funloc(interrupt))
    else
      call c_set_interrupt(solver, c_null_funptr, c_null_funptr)
    end if
  end subroutine

  ! 0 if the solver has no model.
  integer(c_int) function species_in(solver)
    type(c_ptr), intent(in) :: solver
    species_in = 0
    if (c_associated(kf_solver_model(solver))) species_in = kf_model_species_count(kf_solver_model(solver))
  end function

  integer(c_int) function kf_solver_advance(solver, cells, dt, error) result(status)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    type(kf_error), intent(inout), optional :: error
    type(cell_call), target :: job
    call open_cells(job, cells, species_in(solver))
    status = check_call(job, error)
    if (status /= KF_OK) return
    status = c_advance(solver, job%cells, dt, error)
    call close_cells(job, status, error)
  end function

  ! The outputs are intent(inout), since a cell that fails or is masked out keeps its values.
  integer(c_int) function kf_solver_properties(solver, cells, density, pressure, molar_mass, cp, cv, entropy, enthalpy, &
                                               internal_energy, sound_speed, heat_release, viscosity, conductivity, &
                                               time_scale, mole_fractions, mass_fractions, concentrations, &
                                               species_enthalpies, species_cp, production_rates, diffusion, error, &
                                               multicomponent_conductivity, thermal_diffusion, multicomponent_diffusion) &
    result(status)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(inout), target, optional, dimension(..) :: &
      density, pressure, molar_mass, cp, cv, entropy, enthalpy, internal_energy, sound_speed, heat_release, viscosity, &
      conductivity, time_scale, mole_fractions, mass_fractions, concentrations, species_enthalpies, species_cp, &
      production_rates, diffusion, multicomponent_conductivity, thermal_diffusion, multicomponent_diffusion
    type(kf_error), intent(inout), optional :: error
    type(cell_call), target :: job
    type(c_properties) :: wanted
    wanted%struct_size = c_sizeof(wanted)
    call open_cells(job, cells, species_in(solver))
    if (species_in(solver) == 0) then ! no output has a shape to fit, and C says what the solver lacks
      status = c_evaluate(solver, job%cells, wanted, error)
      return
    end if
    call by_cell(wanted%density, "density", density)
    call by_cell(wanted%pressure, "pressure", pressure)
    call by_cell(wanted%molar_mass, "molar_mass", molar_mass)
    call by_cell(wanted%cp, "cp", cp)
    call by_cell(wanted%cv, "cv", cv)
    call by_cell(wanted%entropy, "entropy", entropy)
    call by_cell(wanted%enthalpy, "enthalpy", enthalpy)
    call by_cell(wanted%internal_energy, "internal_energy", internal_energy)
    call by_cell(wanted%sound_speed, "sound_speed", sound_speed)
    call by_cell(wanted%heat_release, "heat_release", heat_release)
    call by_cell(wanted%viscosity, "viscosity", viscosity)
    call by_cell(wanted%conductivity, "conductivity", conductivity)
    call by_cell(wanted%time_scale, "time_scale", time_scale)
    call by_species(wanted%mole_fractions, "mole_fractions", mole_fractions)
    call by_species(wanted%mass_fractions, "mass_fractions", mass_fractions)
    call by_species(wanted%concentrations, "concentrations", concentrations)
    call by_species(wanted%species_enthalpies, "species_enthalpies", species_enthalpies)
    call by_species(wanted%species_cp, "species_cp", species_cp)
    call by_species(wanted%production_rates, "production_rates", production_rates)
    call by_species(wanted%diffusion, "diffusion", diffusion)
    call by_cell(wanted%multicomponent_conductivity, "multicomponent_conductivity", multicomponent_conductivity)
    call by_species(wanted%thermal_diffusion, "thermal_diffusion", thermal_diffusion)
    if (present(multicomponent_diffusion)) wanted%multicomponent_diffusion = &
      output_to(job, matrix_field(job%grid, "multicomponent_diffusion", real_array(multicomponent_diffusion)))
    status = check_call(job, error)
    if (status /= KF_OK) return
    status = c_evaluate(solver, job%cells, wanted, error)
    call close_cells(job, status, error)

  contains

    subroutine by_cell(output, name, values)
      type(c_field), intent(inout) :: output
      character(*), intent(in) :: name
      real(c_double), target, optional :: values(..)
      if (present(values)) output = output_to(job, cell_field(job%grid, name, real_array(values)))
    end subroutine

    subroutine by_species(output, name, values)
      type(c_field), intent(inout) :: output
      character(*), intent(in) :: name
      real(c_double), target, optional :: values(..)
      if (present(values)) output = output_to(job, species_field(job%grid, name, real_array(values)))
    end subroutine
  end function

  character(80) function kf_cell_status_text(status)
    class(*), intent(in) :: status
    kf_cell_status_text = trim(text_at(c_status_text(int_of(status))))
  end function

  ! The cell is counted from 1, in array element order. The text is blank if there is no such cell, or no status.
  character(256) function reason_by_number(solver, cells, dt, cell) result(reason)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    class(*), intent(in) :: cell
    type(cell_call), target :: job
    type(kf_cells) :: narrowed
    integer(c_int64_t) :: place
    narrowed = cells
    place = long_of(cell)
    call narrow_to_cell(narrowed, place)
    call open_cells(job, narrowed, species_in(solver))
    reason = ""
    if (check_call(job) == KF_OK) reason = trim(text_at(c_cell_reason(solver, job%cells, dt, int(place - 1, c_size_t))))
  end function

  character(256) function reason_by_subscripts(solver, cells, dt, cell) result(reason)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    class(*), intent(in) :: cell(:)
    integer(c_int64_t) :: extents(3), i(3)
    integer :: d
    reason = ""
    if (size(cell) > 3) return
    extents = cell_shape(cells)
    i = 1
    do d = 1, size(cell)
      i(d) = long_of(cell(d))
    end do
    if (any(i < 1 .or. i > extents)) return
    reason = reason_by_number(solver, cells, dt, i(1) + extents(1)*(i(2) - 1 + extents(2)*(i(3) - 1)))
  end function

  integer(c_int) function kf_solver_save_failed(solver, cells, dt, path, error) result(status)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    character(*), intent(in) :: path
    type(kf_error), intent(inout), optional :: error
    type(cell_call), target :: job
    call open_cells(job, cells, species_in(solver))
    status = check_call(job, error)
    if (status == KF_OK) status = c_save_failed(solver, job%cells, dt, c_text(path), error)
  end function

  integer(c_int) function kf_solver_save_sample(solver, cells, dt, count, path, error) result(status)
    type(c_ptr), intent(in) :: solver
    type(kf_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt
    class(*), intent(in) :: count
    character(*), intent(in) :: path
    type(kf_error), intent(inout), optional :: error
    type(cell_call), target :: job
    call open_cells(job, cells, species_in(solver))
    if (long_of(count) < 0) then
      status = failure(KF_BAD_INPUT, "count must be an integer, and 0 or more", error)
    else
      status = check_call(job, error)
    end if
    if (status == KF_OK) status = c_save_sample(solver, job%cells, dt, int(long_of(count), c_size_t), c_text(path), error)
  end function
end module
